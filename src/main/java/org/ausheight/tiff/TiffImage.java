package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ausheight.io.FileBytes;
import org.ausheight.io.Window;

/** Reads any window of one band, decoding only the tiles or strips (chunks) under it. Thread-safe. */
final class TiffImage {
    private static final long MAX_CHUNK_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);
    private static final int MAX_SIDE = 1 << 24;

    private final ByteOrder order;
    private final int width;
    private final int height;

    private final int interleaved;
    private final SampleType type;
    private final Codec codec;
    private final int chunkWidth;
    private final int chunkHeight;
    private final int across;
    private final int down;
    private final int rowBytes;
    private final TiffField offsets;
    private final TiffField byteCounts;
    private final double sparseValue;
    private final long cachedChunks;

    /** Chunks that a window used only in part, kept for its neighbours; least recently used first. */
    private final Map<Integer, ByteBuffer> cache = new LinkedHashMap<>(16, 0.75f, true);

    /** Checks the layout against the file's size, so that a truncated file is refused before any cell is read. */
    TiffImage(TiffDirectory directory, long cacheBytes, double sparseValue) throws IOException {
        order = directory.order;
        width = within(directory.integer(Tag.WIDTH, 0), MAX_SIDE, "columns");
        height = within(directory.integer(Tag.HEIGHT, 0), MAX_SIDE, "rows");
        int bands = within(directory.integer(Tag.SAMPLES_PER_PIXEL, 1), 16, "bands");
        interleaved = directory.integer(Tag.PLANAR_CONFIGURATION, 1) == 2 ? 1 : bands;
        type = SampleType.of(directory.integer(Tag.SAMPLE_FORMAT, 1), directory.integer(Tag.BITS_PER_SAMPLE, 1));
        boolean tiled = directory.field(Tag.TILE_WIDTH) != null;
        chunkWidth = within(directory.integer(Tag.TILE_WIDTH, width), MAX_SIDE, "columns in a tile");
        codec = new Codec(directory, type, chunkWidth, interleaved);
        long strip = Math.min(height, directory.integer(Tag.ROWS_PER_STRIP, height));
        chunkHeight = within(directory.integer(Tag.TILE_HEIGHT, strip), MAX_SIDE, "rows in a tile or strip");
        across = (width - 1) / chunkWidth + 1;
        down = (height - 1) / chunkHeight + 1;
        rowBytes = within(((long) chunkWidth * interleaved * type.bits() + 7) / 8, MAX_CHUNK_BYTES, "bytes in a row");
        if (codec.compresses() && (long) rowBytes * chunkHeight > MAX_CHUNK_BYTES) {
            throw new IOException("one of its compressed blocks is over the limit of " + (MAX_CHUNK_BYTES >> 20)
                    + " MB, an eighth of Java's memory; rewrite it with gdal_translate -co TILED=YES");
        }
        long chunks = (long) across * down * (bands / interleaved);
        offsets = index(directory, tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS, chunks);
        byteCounts = index(directory, tiled ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS, chunks);
        directory.requireWhole();
        this.sparseValue = sparseValue;
        cachedChunks = Math.max(1, cacheBytes / ((long) rowBytes * chunkHeight));
    }

    private static int within(long value, long limit, String what) throws IOException {
        if (value < 1 || value > limit) {
            throw new IOException("its header claims " + value + " " + what + ", outside the limits of 1 to " + limit);
        }
        return (int) value;
    }

    private static TiffField index(TiffDirectory directory, int tag, long chunks) throws IOException {
        TiffField field = directory.field(tag);
        if (field == null || field.count() < chunks) {
            throw new IOException("its header claims " + chunks + " blocks of cells, and lists fewer");
        }
        return field;
    }

    /** Reads a window that lies inside the image, row by row, into the start of {@code cells}. */
    void read(FileChannel channel, int band, Window window, double[] cells) throws IOException {
        int firstRow = window.y() / chunkHeight;
        int rows = (window.bottom() - 1) / chunkHeight - firstRow + 1;
        // Threads on neighbouring windows start at different strips, and so share the decoding.
        int stagger = window.x() / window.width() % 4 * rows / 4;
        for (int i = 0; i < rows; i++) {
            int row = firstRow + (i + stagger) % rows;
            for (int column = window.x() / chunkWidth; column <= (window.right() - 1) / chunkWidth; column++) {
                copyChunk(channel, band, column, row, window, cells);
            }
        }
    }

    private void copyChunk(FileChannel channel, int band, int column, int row, Window window, double[] cells)
            throws IOException {
        int chunk = (band / interleaved * down + row) * across + column;
        Window whole = new Window(column * chunkWidth, row * chunkHeight, chunkWidth, chunkHeight)
                .intersect(new Window(0, 0, width, height));
        Window part = whole.intersect(window);
        int first = (part.x() - whole.x()) * interleaved + band % interleaved;
        int at = (part.y() - window.y()) * window.width() + part.x() - window.x();
        long skipped = (long) (part.y() - whole.y()) * rowBytes;
        if (byteCounts.integer(chunk) == 0) {
            for (int y = 0; y < part.height(); y++, at += window.width()) {
                Arrays.fill(cells, at, at + part.width(), sparseValue);
            }
            return;
        }
        ByteBuffer bytes;
        int start = 0;
        int stride = rowBytes;
        if (!codec.compresses()) {
            if (byteCounts.integer(chunk) < (long) whole.height() * rowBytes) {
                throw new IOException("one of its blocks of cells is too short");
            }
            // Of long rows, fetch only the stretch that is wanted.
            boolean stretch = rowBytes > 8192 && !type.isPacked();
            int lead = stretch ? first * type.bytes() : 0;
            stride = stretch ? ((part.width() - 1) * interleaved + 1) * type.bytes() : rowBytes;
            first = stretch ? 0 : first;
            bytes = ByteBuffer.allocate(stride * part.height()).order(order);
            int length = stretch ? stride : bytes.capacity();
            for (int y = 0; y * length < bytes.capacity(); y++) {
                long position = offsets.integer(chunk) + skipped + (long) y * rowBytes + lead;
                FileBytes.fill(channel, position, bytes.slice(y * length, length));
            }
        } else {
            bytes = part.equals(whole)
                    ? decode(channel, chunk, whole.height())
                    : cached(channel, chunk, whole.height());
            start = (int) skipped;
        }
        for (int y = 0; y < part.height(); y++) {
            type.read(bytes, start + y * stride, first, interleaved, cells, at + y * window.width(), part.width());
        }
    }

    private ByteBuffer cached(FileChannel channel, int chunk, int rows) throws IOException {
        synchronized (cache) {
            ByteBuffer known = cache.get(chunk);
            if (known != null) {
                return known;
            }
        }
        ByteBuffer decoded = decode(channel, chunk, rows);
        synchronized (cache) {
            cache.put(chunk, decoded);
            if (cache.size() > cachedChunks) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
        return decoded;
    }

    private ByteBuffer decode(FileChannel channel, int chunk, int rows) throws IOException {
        int length = within(byteCounts.integer(chunk), 2L * rowBytes * chunkHeight + 4096, "bytes in a block");
        byte[] packed =
                FileBytes.read(channel, offsets.integer(chunk), length, order).array();
        return codec.decode(packed, rowBytes, chunkHeight, rows);
    }
}
