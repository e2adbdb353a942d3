package org.ausheight.format.las;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Takes converted points in their order, and stores them in one of the three ways. For one thread. */
interface PointOutput extends Closeable {
    /** The block is then the output's own. */
    void add(PointBlock points) throws IOException;

    /**
     * Writes the rest of the points, and ends them.
     *
     * @return an extended record that describes them, or null
     */
    @Nullable
    ByteBuffer finish(CloudSummary summary) throws IOException;

    @Override
    default void close() throws IOException {}

    /** Uncompressed. */
    record Plain(LasWriter writer, PointLayout layout) implements PointOutput {
        @Override
        public void add(PointBlock points) throws IOException {
            writer.append(ByteBuffer.wrap(points.bytes(), 0, points.count() * layout.length()));
        }

        @Override
        public @Nullable ByteBuffer finish(CloudSummary summary) {
            return null;
        }
    }
}
