package org.ausheight.format.las.laz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.io.FileBytes;

/** The list of a file's chunks, which follows them (README 1.3). */
public final class ChunkTable {
    private static final int MOST_CHUNKS = 1_000_000;
    private static final int POINTER_BYTES = 8;
    private static final int HEAD_BYTES = 8;
    private static final String NAME = "its chunk table";

    private ChunkTable() {}

    /**
     * The chunks that hold points, checked against the file and the header's count. An unchunked file gives one, and an
     * empty file none. The limit is a million chunks.
     *
     * @param pointsAt the header's offset to the point data
     * @param limit nothing of the points or their table lies at or after this position
     * @param count the header's number of points
     */
    public static List<Chunk> read(FileChannel file, LazCoding coding, long pointsAt, long limit, long count)
            throws IOException {
        long end = Math.min(limit, file.size());
        if (count < 0 || pointsAt < 0 || pointsAt > end) {
            throw Damage.in("its header", "it has " + Long.toUnsignedString(count) + " points at byte " + pointsAt);
        }
        if (count == 0 && end - pointsAt <= POINTER_BYTES) {
            return List.of();
        }
        if (!coding.isChunked()) {
            if (count == 0) {
                throw miscount(count, "more");
            }
            return List.of(new Chunk(pointsAt, end - pointsAt, count));
        }
        long tableAt = locate(file, pointsAt, end);
        ByteBuffer head = FileBytes.read(file, tableAt, HEAD_BYTES, ByteOrder.LITTLE_ENDIAN);
        if (head.getInt() != 0) {
            throw Damage.in(NAME, "it does not start with version 0");
        }
        long size = Integer.toUnsignedLong(head.getInt());
        if (size > MOST_CHUNKS) {
            throw new IOException(NAME + " lists " + size + " chunks, and the limit is " + MOST_CHUNKS);
        }
        long streamLength = size == 0 ? 0 : end - tableAt - HEAD_BYTES;
        Entries entries = new Entries(new RangeDecoder(file, tableAt + HEAD_BYTES, streamLength, NAME), coding);
        try {
            return decode(
                    entries,
                    size,
                    coding,
                    new Chunk(pointsAt + POINTER_BYTES, tableAt - pointsAt - POINTER_BYTES, count));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** The table alone, without the pointer to it. */
    public static byte[] encode(List<Chunk> chunks, LazCoding coding) {
        RangeEncoder stream = new RangeEncoder();
        Entries entries = new Entries(stream, coding);
        for (Chunk chunk : chunks) {
            if ((chunk.length() | chunk.count()) >>> Integer.SIZE != 0) {
                throw new IllegalArgumentException(chunk + " is too large for a chunk table");
            }
            entries.code(chunk.count(), chunk.length());
        }
        byte[] coded = chunks.isEmpty() ? new byte[0] : stream.finish();
        return ByteBuffer.allocate(HEAD_BYTES + coded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putInt(chunks.size())
                .put(coded)
                .array();
    }

    private static long locate(FileChannel file, long pointsAt, long end) throws IOException {
        long tableAt = pointer(file, pointsAt);
        if (tableAt == -1) {
            tableAt = pointer(file, file.size() - POINTER_BYTES);
        }
        if (tableAt == pointsAt) {
            throw new IOException("it has no chunk table, because the program that wrote it did not finish");
        }
        if (tableAt > file.size() - HEAD_BYTES) {
            throw new IOException(NAME + " lies beyond the end of the file");
        }
        if (tableAt < pointsAt + POINTER_BYTES || tableAt > end - HEAD_BYTES) {
            throw new IOException(NAME + " is said to be at byte " + tableAt + ", which is outside the point data");
        }
        return tableAt;
    }

    private static long pointer(FileChannel file, long at) throws IOException {
        return FileBytes.read(file, at, POINTER_BYTES, ByteOrder.LITTLE_ENDIAN).getLong();
    }

    /** Divides the whole, which is all the bytes before the table and all the header's points. */
    private static List<Chunk> decode(Entries entries, long size, LazCoding coding, Chunk whole) throws IOException {
        List<Chunk> chunks = new ArrayList<>();
        long bytes = 0;
        long points = 0;
        for (long i = 0; i < size; i++) {
            entries.code(0, 0);
            long left = whole.count() - points;
            long count = entries.vary ? entries.count : Math.min(coding.pointsInChunk(), left);
            if (entries.length > whole.length() - bytes) {
                throw Damage.in(NAME, "its chunks take up more bytes than there are");
            }
            // Some writers end with a chunk of no points, which is too short for a record.
            boolean holdsPoints = entries.length >= ChunkLayout.leastLength(coding);
            if (count > left || (left == 0 && holdsPoints && !entries.vary)) {
                throw miscount(whole.count(), "more");
            }
            if (count > 0) {
                if (!holdsPoints) {
                    throw Damage.in(NAME, "it has " + count + " points in a chunk of " + entries.length + " bytes");
                }
                chunks.add(new Chunk(whole.start() + bytes, entries.length, count));
            }
            bytes += entries.length;
            points += count;
        }
        if (points < whole.count()) {
            throw miscount(whole.count(), "fewer");
        }
        return chunks;
    }

    private static IOException miscount(long count, String comparison) {
        return new IOException("its header counts " + count + " points, and its chunks hold " + comparison);
    }

    /** Codes each chunk's count, if those vary, and its length. */
    private static final class Entries {
        final boolean vary;
        private final IntegerCoder coder;
        long count;
        long length;

        Entries(RangeCoder stream, LazCoding coding) {
            vary = coding.chunkSize() == LazCoding.VARIABLE;
            coder = new IntegerCoder(stream, 32, 2);
        }

        void code(long nextCount, long nextLength) {
            if (vary) {
                count = Integer.toUnsignedLong(coder.code(0, (int) count, (int) nextCount));
            }
            length = Integer.toUnsignedLong(coder.code(1, (int) length, (int) nextLength));
        }
    }
}
