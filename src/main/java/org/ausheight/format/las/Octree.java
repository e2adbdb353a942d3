package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.ausheight.format.Job;
import org.ausheight.format.las.laz.Chunk;
import org.ausheight.format.las.laz.LazCoding;
import org.ausheight.io.InOrder;

/**
 * Stores points as COPC: one LAZ chunk for each node of an octree, and a hierarchy that lists them.
 *
 * <p>The cube is not known until every point has been converted, so they wait in a {@link Spool}. It is then built from the
 * top. A node with many points keeps the first in each cell of a lattice, and deals the rest to its children's spools. One
 * with few keeps them all. So memory is constant, and each level is an even sample of those below.
 */
final class Octree implements PointOutput {
    static final int INFO_BYTES = 160;

    private static final int CELL_BITS = 7;
    private static final int CELLS = 1 << CELL_BITS;
    /** Enough to be worth a request, and few enough for a browser to decode at once. */
    private static final int LEAF_POINTS = 100_000;
    /** A key's indices are 32-bit numbers. */
    private static final int DEEPEST = 30;

    private static final int ENTRY_BYTES = 32;

    private final LasWriter writer;
    private final PointLayout layout;
    private final LazCoding coding;
    private final List<Ruler> rulers;
    private final Job job;
    private final int capacity;
    private final Spool all;
    private final InOrder<Encoded> encoders;
    private final List<Entry> hierarchy = new ArrayList<>();
    private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    private final double[] corner = new double[3];
    private double side;
    private long stored;

    private record Key(int level, int x, int y, int z) {
        Key child(int octant) {
            return new Key(level + 1, 2 * x + (octant >> 2), 2 * y + (octant >> 1 & 1), 2 * z + (octant & 1));
        }
    }

    private record Encoded(Key key, ByteBuffer bytes, int count) {}

    private record Entry(Key key, Chunk chunk) {}

    Octree(LasWriter writer, PointLayout layout, LazCoding coding, List<Ruler> rulers, Job job) {
        this.writer = writer;
        this.layout = layout;
        this.coding = coding;
        this.rulers = rulers;
        this.job = job;
        capacity = PointBlock.MOST_BYTES / layout.length();
        all = newSpool();
        encoders = new InOrder<>(job.threads(), job.threads(), this::store);
    }

    private Spool newSpool() {
        return new Spool(layout, job.output());
    }

    @Override
    public void add(PointBlock points) throws IOException {
        for (int i = 0; i < points.count(); i++) {
            double time = PointLayout.gpsTime(points.records(), i * layout.length());
            if (Double.isFinite(time)) {
                times.accept(time);
            }
            all.add(points, i * layout.length());
        }
    }

    @Override
    public ByteBuffer finish(CloudSummary summary) throws IOException {
        Key root = new Key(0, 0, 0, 0);
        if (summary.count() == 0) {
            side = 1;
            hierarchy.add(new Entry(root, new Chunk(0, 0, 0)));
        } else {
            for (int axis = Ruler.X; axis <= Ruler.Z; axis++) {
                Ruler ruler = rulers.get(axis);
                // The margin keeps points off the faces, where a reader's rounding could lose them.
                corner[axis] = ruler.rounded(summary.least(axis)) - ruler.step();
                side = Math.max(side, ruler.rounded(summary.most(axis)) + ruler.step() - corner[axis]);
            }
            build(root, all);
        }
        encoders.finish();
        long pageAt = writer.endPoints() + LasRecord.EXTENDED_HEAD;
        writer.rewrite(LasHeader.LONGEST + LasRecord.HEAD, info(pageAt));
        return page();
    }

    private void build(Key key, Spool points) throws IOException {
        if (points.count() <= Math.min(LEAF_POINTS, capacity)) {
            points.drain(capacity, leaf -> encode(key, leaf));
            return;
        } else if (key.level == DEEPEST) {
            throw new IOException(job.name()
                    + " has too many points at one place for an octree. Remove the duplicates, or write plain .laz.");
        }
        Spool[] children = new Spool[8];
        Arrays.setAll(children, octant -> newSpool());
        try {
            encode(key, sample(key, points, children));
            for (int octant = 0; octant < children.length; octant++) {
                build(key.child(octant), children[octant]);
            }
        } finally {
            IOUtils.close(children);
        }
    }

    private PointBlock sample(Key key, Spool points, Spool[] children) throws IOException {
        double cell = Math.scalb(side, -key.level - CELL_BITS);
        // Where cells are finer than the steps, only duplicates share one, and thinning them would never end.
        boolean isThinned = cell > rulers.get(Ruler.X).step() && key.level < DEEPEST - CELL_BITS;
        BitSet taken = new BitSet(CELLS * CELLS * CELLS);
        ByteBuffer kept = PointBlock.empty(layout, capacity).records();
        points.drain(PointBlock.usualCount(layout), block -> {
            for (int i = 0, at = 0; i < block.count(); i++, at += layout.length()) {
                int x = cellOf(block, at, Ruler.X, cell, key.x);
                int y = cellOf(block, at, Ruler.Y, cell, key.y);
                int z = cellOf(block, at, Ruler.Z, cell, key.z);
                int index = (z * CELLS + y) * CELLS + x;
                if (kept.hasRemaining() && !(isThinned && taken.get(index))) {
                    taken.set(index);
                    kept.put(block.bytes(), at, layout.length());
                } else {
                    children[x / (CELLS / 2) * 4 + y / (CELLS / 2) * 2 + z / (CELLS / 2)].add(block, at);
                }
            }
        });
        return new PointBlock(kept, kept.position() / layout.length());
    }

    private int cellOf(PointBlock block, int at, int axis, double cell, int node) {
        long index = (long) ((rulers.get(axis).value(block.steps(at, axis)) - corner[axis]) / cell);
        return (int) Math.max(0, Math.min(CELLS - 1, index - (long) node * CELLS));
    }

    private void encode(Key key, PointBlock points) throws IOException {
        encoders.submit(
                () -> new Encoded(key, ByteBuffer.wrap(coding.encode(points.bytes(), points.count())), points.count()));
    }

    private void store(Encoded node) throws IOException {
        hierarchy.add(new Entry(node.key, writer.appendChunk(node.bytes, node.count)));
        stored += node.count;
        job.progress(0.5 + 0.5 * stored / all.count());
    }

    private ByteBuffer info(long pageAt) {
        ByteBuffer info = ByteBuffer.allocate(INFO_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(corner).forEach(least -> info.putDouble(least + side / 2));
        boolean isTimed = times.getCount() > 0;
        return info.putDouble(side / 2)
                .putDouble(side / CELLS)
                .putLong(pageAt)
                .putLong((long) ENTRY_BYTES * hierarchy.size())
                .putDouble(isTimed ? times.getMin() : 0)
                .putDouble(isTimed ? times.getMax() : 0)
                .clear();
    }

    private ByteBuffer page() {
        int length = ENTRY_BYTES * hierarchy.size();
        ByteBuffer page = ByteBuffer.allocate(LasRecord.EXTENDED_HEAD + length).order(ByteOrder.LITTLE_ENDIAN);
        page.put(RecordId.COPC_HIERARCHY.head(LasRecord.EXTENDED_HEAD, "COPC hierarchy"))
                .putLong(LasRecord.LENGTH_AT, length);
        for (Entry entry : hierarchy) {
            page.putInt(entry.key.level)
                    .putInt(entry.key.x)
                    .putInt(entry.key.y)
                    .putInt(entry.key.z)
                    .putLong(entry.chunk.start())
                    .putInt((int) entry.chunk.length())
                    .putInt((int) entry.chunk.count());
        }
        return page.flip();
    }

    @Override
    public void close() throws IOException {
        encoders.close();
        all.close();
    }
}
