package org.ausheight.format.las.laz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What the codec needs from the header and records of a real LAZ file. */
record LazSample(Path path, byte[] bytes, byte[] payload, LazCoding coding, int pointsAt, long limit, long count) {
    static LazSample of(Path path) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = header.getChar(94);
        while (header.getChar(at + 18) != 22204) {
            at += 54 + header.getChar(at + 20);
        }
        byte[] payload = Arrays.copyOfRange(bytes, at + 54, at + 54 + header.getChar(at + 20));
        boolean extended = bytes[25] >= 4;
        return new LazSample(
                path,
                bytes,
                payload,
                LazCoding.parse(payload, bytes[104] & 63, header.getChar(105)),
                header.getInt(96),
                extended && header.getInt(243) > 0 ? header.getLong(235) : bytes.length,
                extended ? header.getLong(247) : header.getInt(107));
    }

    List<Chunk> chunks() throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            return ChunkTable.read(file, coding, pointsAt, limit, count);
        }
    }

    byte[] records(Chunk chunk) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            byte[] records = new byte[(int) chunk.count() * coding.recordLength()];
            new ChunkDecoder(coding, file, chunk).read(records, (int) chunk.count());
            return records;
        }
    }

    byte[] records() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Chunk chunk : chunks()) {
            all.write(records(chunk));
        }
        return all.toByteArray();
    }

    /** The chunks and then their table, as we code them. */
    byte[] recoded() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Chunk chunk : chunks()) {
            all.write(coding.encode(records(chunk), (int) chunk.count()));
        }
        if (coding.isChunked()) {
            all.write(ChunkTable.encode(chunks(), coding));
        }
        return all.toByteArray();
    }

    /** The chunks and then their table, as the file has them. */
    byte[] coded() {
        return Arrays.copyOfRange(bytes, pointsAt + (coding.isChunked() ? Long.BYTES : 0), (int) limit);
    }
}
