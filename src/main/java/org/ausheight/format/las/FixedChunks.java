package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.ausheight.format.las.laz.LazCoding;
import org.ausheight.io.InOrder;
import org.jspecify.annotations.Nullable;

/** Stores points as LAZ chunks of one size, which other threads encode. */
final class FixedChunks implements PointOutput {
    private final LasWriter writer;
    private final PointLayout layout;
    private final LazCoding coding;
    private final InOrder<Encoded> encoders;
    private @Nullable PointBlock partial;
    private int filled;

    private record Encoded(ByteBuffer bytes, int count) {}

    FixedChunks(LasWriter writer, PointLayout layout, LazCoding coding, int threads) {
        this.writer = writer;
        this.layout = layout;
        this.coding = coding;
        encoders = new InOrder<>(threads, threads, chunk -> writer.appendChunk(chunk.bytes, chunk.count));
    }

    @Override
    public void add(PointBlock points) throws IOException {
        int size = coding.chunkSize();
        if (filled == 0 && points.count() == size) {
            encode(points, size);
            return;
        }
        for (int done = 0; done < points.count(); ) {
            PointBlock chunk = partial == null ? PointBlock.empty(layout, size) : partial;
            int count = Math.min(size - filled, points.count() - done);
            chunk.records()
                    .put(filled * layout.length(), points.records(), done * layout.length(), count * layout.length());
            done += count;
            filled = (filled + count) % size;
            partial = filled == 0 ? null : chunk;
            if (filled == 0) {
                encode(chunk, size);
            }
        }
    }

    private void encode(PointBlock points, int count) throws IOException {
        encoders.submit(() -> new Encoded(ByteBuffer.wrap(coding.encode(points.bytes(), count)), count));
    }

    @Override
    public @Nullable ByteBuffer finish(CloudSummary summary) throws IOException {
        if (partial != null) {
            encode(partial, filled);
        }
        encoders.finish();
        writer.endPoints();
        return null;
    }

    @Override
    public void close() {
        encoders.close();
    }
}
