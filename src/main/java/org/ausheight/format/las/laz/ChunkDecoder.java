package org.ausheight.format.las.laz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.Objects;

/**
 * Decodes one chunk to LAS point records, in memory that does not depend on the chunk's size. It is for one thread, but
 * reads by position, so several can share a file.
 */
public final class ChunkDecoder {
    private final byte[] first;
    private final RangeDecoder[] streams;
    private final RecordCoder coder;
    private final long total;
    private long done;

    /** Opens a chunk. */
    public ChunkDecoder(LazCoding coding, FileChannel file, Chunk chunk) throws IOException {
        ChunkLayout layout = new ChunkLayout(coding, file, chunk);
        first = layout.first();
        streams = new RangeDecoder[coding.streams()];
        for (int i = 0; i < streams.length; i++) {
            streams[i] = layout.open(i);
        }
        coder = new RecordCoder(coding.items(), streams, first);
        total = chunk.count();
    }

    /**
     * Decodes the next points to the start of the array. LAZ has no checksum, and damage often shows only at the
     * chunk's last point, so trust none of them until that has been read.
     */
    public void read(byte[] records, int count) throws IOException {
        Objects.checkFromIndexSize(done, count, total);
        int from = 0;
        if (done == 0 && count > 0) {
            System.arraycopy(first, 0, records, 0, first.length);
            from = 1;
        }
        try {
            for (int i = from; i < count; i++) {
                coder.decode(records, i * first.length);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        done += count;
        if (done == total) {
            for (RangeDecoder stream : streams) {
                stream.finish();
            }
        }
    }
}
