package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.LayeredCoreCoder.PLAN_LAYER;
import static org.ausheight.format.las.laz.LayeredCoreCoder.Z_LAYER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;

/**
 * A layered chunk of which only x, y and z are decoded, so that its heights can be replaced (README 8). The other
 * layers are copied, and damage in them is not noticed. It holds the chunk's bytes, and 14 more for each point.
 */
public final class HeightLayer {
    private static final int MOST_POINTS = 1_000_000;
    private static final int MOST_BYTES = 64 << 20;

    private final LazCoding coding;
    private final byte[] first;
    private final byte[][] layers;
    private final int[] x;
    private final int[] y;
    private final int[] z;
    private final char[] keys;

    private HeightLayer(LazCoding coding, ChunkLayout layout, int count) throws IOException {
        this.coding = coding;
        first = layout.first();
        layers = new byte[coding.streams()][];
        for (int i = 0; i < layers.length; i++) {
            layers[i] = layout.copy(i);
        }
        x = new int[count];
        y = new int[count];
        z = new int[count];
        keys = new char[count];
        decodePlan(layout.open(PLAN_LAYER));
        decodeHeights(layout.open(Z_LAYER));
    }

    /** Reads a chunk of a layered coding, of up to a million points and 64 MiB. */
    public static HeightLayer read(LazCoding coding, FileChannel file, Chunk chunk) throws IOException {
        if (!coding.isLayered()) {
            throw new IllegalArgumentException("The coding has no layers");
        }
        ChunkLayout layout = new ChunkLayout(coding, file, chunk);
        if (chunk.count() > MOST_POINTS || chunk.length() > MOST_BYTES) {
            throw new IOException("its chunk at byte " + chunk.start() + " has " + chunk.count() + " points in "
                    + chunk.length() + " bytes, and the limits are " + MOST_POINTS + " and " + MOST_BYTES);
        }
        try {
            return new HeightLayer(coding, layout, (int) chunk.count());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Each point's x as it is stored. The array is not copied. */
    public int[] x() {
        return x;
    }

    /** Each point's y as it is stored. The array is not copied. */
    public int[] y() {
        return y;
    }

    /** Each point's z as it is stored. The array is not copied, and may be changed and passed to {@link #with}. */
    public int[] z() {
        return z;
    }

    /** The whole chunk with these heights. If the rest was coded as LASzip codes it, so is the result. */
    public byte[] with(int[] heights) {
        byte[] newFirst = first.clone();
        Words.putInt(newFirst, CoreFields.Z, heights[0]);
        RangeEncoder stream = new RangeEncoder();
        LayeredHeightCoder coder = new LayeredHeightCoder(stream, newFirst);
        for (int i = 1; i < keys.length; i++) {
            coder.code(keys[i], heights[i]);
        }
        byte[][] newLayers = layers.clone();
        newLayers[Z_LAYER] = stream.finish();
        return ChunkLayout.join(coding, newFirst, keys.length, newLayers);
    }

    private void decodePlan(RangeDecoder stream) throws IOException {
        PlanCoder plan = new PlanCoder(stream, first);
        x[0] = Words.getInt(first, CoreFields.X);
        y[0] = Words.getInt(first, CoreFields.Y);
        for (int i = 1; i < keys.length; i++) {
            plan.code(first, 0);
            x[i] = Words.getInt(plan.point(), CoreFields.X);
            y[i] = Words.getInt(plan.point(), CoreFields.Y);
            keys[i] = plan.heightKey();
        }
        stream.finish();
    }

    private void decodeHeights(RangeDecoder stream) throws IOException {
        LayeredHeightCoder coder = new LayeredHeightCoder(stream, first);
        z[0] = Words.getInt(first, CoreFields.Z);
        for (int i = 1; i < keys.length; i++) {
            z[i] = coder.code(keys[i], 0);
        }
        stream.finish();
    }
}
