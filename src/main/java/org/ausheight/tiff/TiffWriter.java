package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ausheight.io.CellSource;
import org.ausheight.io.CellSource.Image;
import org.ausheight.io.InOrder;
import org.ausheight.io.Window;

/**
 * Writes one floating-point band as a tiled TIFF, or a BigTIFF when it might pass 4 GB. Every core reads and encodes
 * tiles while the caller's thread writes them in order, so memory does not grow with the image.
 */
public final class TiffWriter {
    static final int TILE = 256;
    private static final int TILES_PER_TASK = 4;

    private final SampleType type;
    private final Compression compression;
    private final double nodata;
    private final int threads;
    private final List<TiffField> fields = new ArrayList<>();

    /**
     * A writer of unlabelled cells.
     *
     * @param doubles whether the cells are float64, and not float32
     * @param nodata what NaN cells are written as
     */
    public TiffWriter(boolean doubles, Compression compression, double nodata, int threads) {
        this.type = doubles ? SampleType.FLOAT64 : SampleType.FLOAT32;
        this.compression = compression;
        this.nodata = nodata;
        this.threads = threads;
    }

    /** Adds the tags that say where the image is, and what it holds. */
    public TiffWriter label(Placement placement, GeoKeys keys, GdalMetadata metadata) {
        fields.addAll(placement.toFields(keys));
        fields.add(metadata.toField());
        return this;
    }

    /** Adds the tags of another image that credit and describe it. */
    public TiffWriter credit(TiffDirectory original) {
        for (int tag : Tag.DESCRIPTIVE) {
            TiffField field = original.field(tag);
            if (field != null) {
                fields.add(field.littleEndian());
            }
        }
        return this;
    }

    /** Adds a description, and a copyright notice unless that is empty. */
    public TiffWriter credit(String description, String copyright) {
        fields.add(TiffField.text(Tag.DESCRIPTION, description));
        if (!copyright.isEmpty()) {
            fields.add(TiffField.text(Tag.COPYRIGHT, copyright));
        }
        return this;
    }

    static int tiles(Image image) {
        return Math.multiplyExact((image.width() - 1) / TILE + 1, (image.height() - 1) / TILE + 1);
    }

    /** Writes the file in place: give it a temporary one. */
    public void write(Path file, Image image) throws IOException {
        write(file, List.of(image), false);
    }

    /** The same, as a Cloud-Optimized GeoTIFF with overviews of averages. */
    public void writeCloudOptimized(Path file, Image image) throws IOException {
        try (Pyramid pyramid = new Pyramid()) {
            write(
                    file,
                    pyramid.build(
                            file, image, new TiffWriter(type.bits() == 64, Compression.NONE, Double.NaN, threads)),
                    true);
        }
    }

    private void write(Path file, List<Image> levels, boolean cloudOptimized) throws IOException {
        long tiles = levels.stream().mapToLong(TiffWriter::tiles).sum();
        boolean big = tiles * TILE * TILE * type.bytes() > 4_000_000_000L;
        List<TileIndex> indexes =
                levels.stream().map(level -> new TileIndex(tiles(level))).toList();

        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.WRITE, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING)) {
            channel.position(header(levels, indexes, big, cloudOptimized).capacity());
            for (int level = levels.size() - 1; level >= 0; level--) {
                writeTiles(channel, levels.get(level), indexes.get(level), cloudOptimized);
            }
            writeFully(channel.position(0), header(levels, indexes, big, cloudOptimized));
        }
    }

    private void writeTiles(FileChannel channel, Image image, TileIndex index, boolean framed) throws IOException {
        Window whole = new Window(0, 0, image.width(), image.height());
        ThreadLocal<double[]> buffers = ThreadLocal.withInitial(() -> new double[TILES_PER_TASK * TILE * TILE]);
        try (InOrder<List<byte[]>> work =
                new InOrder<>(threads, 2 * threads, tiles -> append(channel, tiles, index, framed))) {
            for (int y = 0; y < image.height(); y += TILE) {
                for (int x = 0; x < image.width(); x += TILES_PER_TASK * TILE) {
                    Window window = new Window(x, y, TILES_PER_TASK * TILE, TILE).intersect(whole);
                    work.submit(() -> encode(image.cells(), window, buffers.get()));
                }
            }
            work.finish();
        }
    }

    private List<byte[]> encode(CellSource source, Window window, double[] cells) throws IOException {
        source.read(window, cells);
        int size = type.bytes();
        List<byte[]> tiles = new ArrayList<>();
        for (int x = 0; x < window.width(); x += TILE) {
            ByteBuffer tile = ByteBuffer.allocate(TILE * TILE * size).order(ByteOrder.LITTLE_ENDIAN);
            for (int y = 0; y < window.height(); y++) {
                putRow(cells, y * window.width() + x, Math.min(TILE, window.width() - x), tile, y * TILE * size);
            }
            if (compression != Compression.NONE) {
                Predictor.applyFloatingPoint(tile.array(), TILE * size, size);
            }
            tiles.add(compression.encode(tile.array()));
        }
        return tiles;
    }

    private void putRow(double[] cells, int from, int count, ByteBuffer tile, int at) {
        for (int i = 0; i < count; i++) {
            double value = Double.isNaN(cells[from + i]) ? nodata : cells[from + i];
            if (type.bits() == 32) {
                tile.putFloat(at + 4 * i, (float) value);
            } else {
                tile.putDouble(at + 8 * i, value);
            }
        }
    }

    private static void append(FileChannel channel, List<byte[]> tiles, TileIndex index, boolean framed)
            throws IOException {
        for (byte[] tile : tiles) {
            if (framed) {
                writeFully(
                        channel,
                        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, tile.length));
            }
            index.add(channel.position(), tile.length);
            writeFully(channel, ByteBuffer.wrap(tile));
            if (framed) {
                writeFully(channel, ByteBuffer.wrap(tile, tile.length - 4, 4));
            }
        }
    }

    private static void writeFully(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private ByteBuffer header(List<Image> levels, List<TileIndex> indexes, boolean big, boolean cloudOptimized) {
        List<List<TiffField>> directories = new ArrayList<>();
        for (int level = 0; level < levels.size(); level++) {
            List<TiffField> tags =
                    new ArrayList<>(level == 0 ? fields : List.of(TiffField.longs(Tag.SUBFILE_TYPE, false, 1)));
            Collections.addAll(
                    tags,
                    TiffField.longs(Tag.WIDTH, false, levels.get(level).width()),
                    TiffField.longs(Tag.HEIGHT, false, levels.get(level).height()),
                    TiffField.shorts(Tag.BITS_PER_SAMPLE, type.bits()),
                    TiffField.shorts(Tag.COMPRESSION, compression.code),
                    TiffField.shorts(Tag.PHOTOMETRIC, 1),
                    TiffField.shorts(Tag.SAMPLES_PER_PIXEL, 1),
                    TiffField.shorts(Tag.PLANAR_CONFIGURATION, 1),
                    TiffField.shorts(Tag.TILE_WIDTH, TILE),
                    TiffField.shorts(Tag.TILE_HEIGHT, TILE),
                    TiffField.longs(Tag.TILE_OFFSETS, big, indexes.get(level).offsets),
                    TiffField.longs(Tag.TILE_BYTE_COUNTS, false, indexes.get(level).lengths),
                    TiffField.shorts(Tag.SAMPLE_FORMAT, type.format()),
                    TiffDirectory.nodataField(nodata));
            if (compression != Compression.NONE) {
                tags.add(TiffField.shorts(Tag.PREDICTOR, Predictor.FLOATING_POINT));
            }
            directories.add(tags);
        }
        return TiffHeader.encode(directories, big, cloudOptimized);
    }

    private static final class TileIndex {
        final long[] offsets;
        final long[] lengths;
        private int written;

        TileIndex(int tiles) {
            offsets = new long[tiles];
            lengths = new long[tiles];
        }

        void add(long offset, int length) {
            offsets[written] = offset;
            lengths[written++] = length;
        }
    }
}
