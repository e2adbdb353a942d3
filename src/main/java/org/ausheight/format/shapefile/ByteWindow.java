package org.ausheight.format.shapefile;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ausheight.io.FileBytes;

/** A small, movable view of a file, so that its numbers are read and patched in any order with few system calls. */
final class ByteWindow implements Closeable {
    /** The most that one view holds. It is more than a dBase record can be. */
    static final int BYTES = 1 << 16;

    /** What is read after a jump, as in a file whose records are out of order. */
    private static final int AFTER_JUMP = 1 << 10;

    final long size;

    private final FileChannel channel;
    private final ByteBuffer bytes = ByteBuffer.allocate(BYTES).limit(0);
    private long start;
    private boolean isChanged;

    ByteWindow(Path file, StandardOpenOption... options) throws IOException {
        channel = FileChannel.open(file, options);
        size = channel.size();
    }

    /** Little-endian, and good until the next view is taken. */
    ByteBuffer view(long position, int length) throws IOException {
        if (position < start || position + length > start + bytes.limit()) {
            flush();
            boolean isNext = position >= start && position <= start + 2 * BYTES;
            bytes.clear().limit((int) Math.max(length, Math.min(isNext ? BYTES : AFTER_JUMP, size - position)));
            FileBytes.fill(channel, position, bytes);
            start = position;
        }
        return bytes.slice((int) (position - start), length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The same, for changing. */
    ByteBuffer patch(long position, int length) throws IOException {
        ByteBuffer view = view(position, length);
        isChanged = true;
        return view;
    }

    private void flush() throws IOException {
        ByteBuffer rest = bytes.duplicate();
        while (isChanged && rest.hasRemaining()) {
            channel.write(rest, start + rest.position());
        }
        isChanged = false;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            flush();
        }
    }
}
