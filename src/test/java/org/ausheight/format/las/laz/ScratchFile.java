package org.ausheight.format.las.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One open file whose content the tests replace. */
final class ScratchFile implements AutoCloseable {
    final FileChannel channel;

    ScratchFile(Path folder) throws IOException {
        channel = FileChannel.open(
                folder.resolve("points"), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** A file's point data, as if it started at byte 0: the pointer, chunks of these counts, and the table. */
    static byte[] pointData(LazCoding coding, byte[] records, int... counts) {
        ByteBuffer data = ByteBuffer.allocate(3 * records.length + 10_000).order(ByteOrder.LITTLE_ENDIAN);
        data.putLong(0);
        List<Chunk> chunks = new ArrayList<>();
        int at = 0;
        for (int count : counts) {
            byte[] chunk = coding.encode(Arrays.copyOfRange(records, at, records.length), count);
            chunks.add(new Chunk(data.position(), chunk.length, count));
            data.put(chunk);
            at += count * coding.recordLength();
        }
        data.putLong(0, data.position()).put(ChunkTable.encode(chunks, coding));
        return Arrays.copyOf(data.array(), data.position());
    }

    FileChannel holding(byte[] bytes) throws IOException {
        channel.write(ByteBuffer.wrap(bytes), 0);
        return channel.truncate(bytes.length);
    }

    byte[] decode(LazCoding coding, byte[] chunk, int count) throws IOException {
        byte[] records = new byte[count * coding.recordLength()];
        new ChunkDecoder(coding, holding(chunk), new Chunk(0, chunk.length, count)).read(records, count);
        return records;
    }

    HeightLayer heights(LazCoding coding, byte[] chunk, int count) throws IOException {
        return HeightLayer.read(coding, holding(chunk), new Chunk(0, chunk.length, count));
    }

    List<Chunk> table(LazCoding coding, byte[] pointData, long count) throws IOException {
        return ChunkTable.read(holding(pointData), coding, 0, pointData.length, count);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
