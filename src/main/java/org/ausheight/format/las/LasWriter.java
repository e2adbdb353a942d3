package org.ausheight.format.las;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.format.las.laz.Chunk;
import org.ausheight.format.las.laz.ChunkTable;
import org.ausheight.format.las.laz.LazCoding;
import org.ausheight.io.FileBytes;
import org.jspecify.annotations.Nullable;

/** Writes a file's parts in order, and its header last. For one thread. */
final class LasWriter implements Closeable {
    private final FileChannel out;
    private final LasHeader header;
    private final @Nullable LazCoding coding;
    private final List<Chunk> chunks = new ArrayList<>();

    /** @param coding null for plain records */
    LasWriter(Path file, LasHeader header, @Nullable LazCoding coding) throws IOException {
        this.header = header;
        this.coding = coding;
        out = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    /** Writes all that comes before the points. */
    void start(List<LasRecord> records, byte[] padding) throws IOException {
        out.position(header.size());
        for (LasRecord each : records) {
            append(ByteBuffer.wrap(each.bytes()));
        }
        append(ByteBuffer.wrap(padding));
        header.setRecords(records.size(), (int) out.position());
        if (coding != null) {
            append(ByteBuffer.allocate(Long.BYTES));
        }
    }

    void append(ByteBuffer bytes) throws IOException {
        FileBytes.write(out, bytes);
    }

    /** Returns where it was put. */
    Chunk appendChunk(ByteBuffer bytes, int count) throws IOException {
        Chunk chunk = new Chunk(out.position(), bytes.remaining(), count);
        append(bytes);
        chunks.add(chunk);
        return chunk;
    }

    /** Returns the position after the points and their table. */
    long endPoints() throws IOException {
        if (coding != null) {
            rewrite(
                    header.pointsAt(),
                    ByteBuffer.allocate(Long.BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putLong(0, out.position()));
            append(ByteBuffer.wrap(ChunkTable.encode(chunks, coding)));
        }
        return out.position();
    }

    void rewrite(long position, ByteBuffer bytes) throws IOException {
        long end = out.position();
        FileBytes.write(out.position(position), bytes);
        out.position(end);
    }

    /** @param leading a whole extended record, to go before the trailer's */
    void finish(FileChannel input, Trailer trailer, @Nullable ByteBuffer leading) throws IOException {
        trailer.copy(input, out, header, leading);
        rewrite(0, header.bytes());
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
