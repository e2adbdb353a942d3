package org.ausheight.format.las;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.ausheight.io.FileBytes;
import org.ausheight.io.PendingFile;
import org.jspecify.annotations.Nullable;

/** Point records that wait their turn: in memory while they are few, and then in a hidden file. They are read once. */
final class Spool implements Closeable {
    private static final int BUFFER_BYTES = 1 << 18;

    private final PointLayout layout;
    private final Path output;
    private @Nullable ByteBuffer buffer;
    private @Nullable PendingFile file;
    private @Nullable FileChannel channel;
    private long count;

    /** Its file lies beside the output, since the folder for temporary files is often small, or is memory. */
    Spool(PointLayout layout, Path output) {
        this.layout = layout;
        this.output = output;
    }

    long count() {
        return count;
    }

    /** Takes the record that starts at a byte of a block. */
    void add(PointBlock points, int at) throws IOException {
        if (buffer == null) {
            buffer = ByteBuffer.allocate(BUFFER_BYTES / layout.length() * layout.length());
        } else if (!buffer.hasRemaining()) {
            spill(buffer);
        }
        buffer.put(points.bytes(), at, layout.length());
        count++;
    }

    private void spill(ByteBuffer full) throws IOException {
        if (channel == null) {
            file = new PendingFile(output);
            channel = FileChannel.open(file.path(), StandardOpenOption.READ, StandardOpenOption.WRITE);
        }
        FileBytes.write(channel, full.flip());
        full.clear();
    }

    /** Gives the records in blocks of a size, and then frees their space. */
    void drain(int size, IOConsumer<PointBlock> taker) throws IOException {
        if (buffer != null && channel != null) {
            spill(buffer);
        }
        for (long done = 0; done < count; done += size) {
            PointBlock points = PointBlock.empty(layout, (int) Math.min(size, count - done));
            if (channel != null) {
                FileBytes.fill(channel, done * layout.length(), points.records());
            } else {
                points.records()
                        .put(
                                0,
                                Objects.requireNonNull(buffer),
                                (int) done * layout.length(),
                                points.records().capacity());
            }
            taker.accept(points);
        }
        close();
    }

    @Override
    public void close() throws IOException {
        buffer = null;
        try {
            IOUtils.close(channel, file);
        } finally {
            channel = null;
            file = null;
        }
    }
}
