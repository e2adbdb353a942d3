package org.ausheight.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads that get every byte asked for, or say that the file is truncated, and writes that leave none. */
public final class FileBytes {
    private FileBytes() {}

    public static ByteBuffer read(FileChannel channel, long position, int length, ByteOrder order) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
        fill(channel, position, bytes);
        return bytes;
    }

    /** Fills a buffer whose position is 0 up to its limit, and rewinds it. */
    public static void fill(FileChannel channel, long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            if (position < 0 || position > 1L << 42 || channel.read(bytes, position + bytes.position()) < 0) {
                throw truncated(channel.size(), position + bytes.limit());
            }
        }
        bytes.rewind();
    }

    /** Writes all that remains of a buffer, at the channel's position. */
    public static void write(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    public static IOException truncated(long size, long needed) {
        return new EOFException("it is truncated: it has " + size + " bytes, and its header calls for "
                + Long.toUnsignedString(needed));
    }
}
