package org.ausheight.format.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.ausheight.io.InOrder;

/**
 * A file as a zip holds it, ready to be copied in.
 *
 * @param size of the file, unpacked
 */
record PackedFile(Path bytes, int method, long size, long checksum) {
    private static final int BLOCK = 1 << 20;

    /** On grids of heights this is about three times as fast as the usual 6, and a tenth larger. */
    private static final int LEVEL = 4;

    /** Blocks are deflated apart, by several threads. Each ends on a whole byte, so together they are one stream. */
    static PackedFile pack(Path file, Path into, boolean deflates, int threads) throws IOException {
        CRC32 checksum = new CRC32();
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(into);
                InOrder<byte[]> work = new InOrder<>(threads, threads + 1, out::write)) {
            boolean hasMore = true;
            while (hasMore) {
                byte[] block = in.readNBytes(BLOCK);
                boolean isLast = block.length < BLOCK;
                checksum.update(block);
                work.submit(() -> deflates ? deflate(block, isLast) : block);
                hasMore = !isLast;
            }
            work.finish();
        }
        return new PackedFile(
                into, deflates ? ZipEntry.DEFLATED : ZipEntry.STORED, Files.size(file), checksum.getValue());
    }

    private static byte[] deflate(byte[] block, boolean isLast) {
        Deflater deflater = new Deflater(LEVEL, true);
        try {
            deflater.setInput(block);
            if (isLast) {
                deflater.finish();
            }
            ByteArrayOutputStream packed = new ByteArrayOutputStream(block.length / 2);
            byte[] buffer = new byte[1 << 16];
            int count;
            do {
                count = deflater.deflate(buffer, 0, buffer.length, isLast ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
                packed.write(buffer, 0, count);
            } while (isLast ? !deflater.finished() : count == buffer.length);
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }
}
