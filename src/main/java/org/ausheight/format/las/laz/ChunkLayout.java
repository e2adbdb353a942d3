package org.ausheight.format.las.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.ausheight.io.FileBytes;

/** Where a chunk's first record and its streams lie (README 4.1 and 4.2). */
final class ChunkLayout {
    private final FileChannel file;
    private final String name;
    private final byte[] first;

    /** The position in the file of each stream, and then of the chunk's end. */
    private final long[] starts;

    /** Reads the start of a chunk, and checks it against the chunk's length and count. */
    ChunkLayout(LazCoding coding, FileChannel file, Chunk chunk) throws IOException {
        this.file = file;
        name = "its chunk at byte " + chunk.start();
        if (chunk.start() < 0 || chunk.length() > file.size() - chunk.start()) {
            throw new IOException(name + " runs beyond the end of the file");
        }
        if (chunk.count() < 1 || chunk.length() < leastLength(coding)) {
            throw Damage.in(name, "it cannot have " + chunk.count() + " points in " + chunk.length() + " bytes");
        }
        ByteBuffer head = FileBytes.read(file, chunk.start(), headLength(coding), ByteOrder.LITTLE_ENDIAN);
        first = new byte[coding.recordLength()];
        head.get(first);
        starts = new long[coding.streams() + 1];
        starts[0] = chunk.start() + head.limit();
        long end = chunk.start() + chunk.length();
        if (!coding.isLayered()) {
            starts[1] = end;
            return;
        }
        long count = Integer.toUnsignedLong(head.getInt());
        if (count != chunk.count()) {
            throw Damage.in(name, "it says that it has " + count + " points, where " + chunk.count() + " are expected");
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + Integer.toUnsignedLong(head.getInt());
        }
        if (starts[starts.length - 1] != end) {
            throw Damage.in(name, "its layers do not add up to its length");
        }
    }

    /** The length of the shortest chunk that holds a point: the head, and a stream of no values. */
    static int leastLength(LazCoding coding) {
        return headLength(coding) + Integer.BYTES;
    }

    /** Puts a chunk together. */
    static byte[] join(LazCoding coding, byte[] first, int count, byte[][] streams) {
        long length = headLength(coding);
        for (byte[] stream : streams) {
            length += stream.length;
        }
        ByteBuffer chunk = ByteBuffer.allocate(Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
        chunk.put(first);
        if (coding.isLayered()) {
            chunk.putInt(count);
            for (byte[] stream : streams) {
                chunk.putInt(stream.length);
            }
        }
        for (byte[] stream : streams) {
            chunk.put(stream);
        }
        return chunk.array();
    }

    /** A copy of the first record. */
    byte[] first() {
        return first.clone();
    }

    RangeDecoder open(int stream) throws IOException {
        return new RangeDecoder(file, starts[stream], length(stream), name);
    }

    /** A stream's bytes as they are. */
    byte[] copy(int stream) throws IOException {
        return FileBytes.read(file, starts[stream], Math.toIntExact(length(stream)), ByteOrder.LITTLE_ENDIAN)
                .array();
    }

    private long length(int stream) {
        return starts[stream + 1] - starts[stream];
    }

    private static int headLength(LazCoding coding) {
        return coding.recordLength() + (coding.isLayered() ? Integer.BYTES * (1 + coding.streams()) : 0);
    }
}
