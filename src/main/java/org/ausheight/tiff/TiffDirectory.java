package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ausheight.io.CellSource;
import org.ausheight.io.FileBytes;
import org.jspecify.annotations.Nullable;

/** The tags of one image in a TIFF or BigTIFF file. Immutable. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped.
public final class TiffDirectory {
    private static final int MAX_IMAGES = 64;
    private static final int MAX_TAGS = 512;
    private static final long MAX_HEADER_BYTES = 32L << 20;

    final Path file;
    final ByteOrder order;
    private final Map<Integer, TiffField> fields;

    private TiffDirectory(Path file, ByteOrder order, Map<Integer, TiffField> fields) {
        this.file = file;
        this.order = order;
        this.fields = fields;
    }

    /** Whether the first bytes of a file are a TIFF's. */
    public static boolean matches(byte[] start) {
        return start.length >= 4
                && ((start[0] == 'I' && start[1] == 'I' && (start[2] | 1) == 43 && start[3] == 0)
                        || (start[0] == 'M' && start[1] == 'M' && start[2] == 0 && (start[3] | 1) == 43));
    }

    /** The main image, followed by its overviews, masks and any further images. */
    static List<TiffDirectory> readAll(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer header = FileBytes.read(channel, 0, 16, ByteOrder.BIG_ENDIAN);
            if (!matches(header.array())) {
                throw new IOException("it is not a TIFF file");
            }
            header.order(header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int word = header.getShort(2) == 43 ? 8 : 4;
            List<TiffDirectory> directories = new ArrayList<>();
            long next = word(header, word, word);
            long budget = Math.min(MAX_HEADER_BYTES, 2 * channel.size());
            while (next != 0 && directories.size() < MAX_IMAGES) {
                int countSize = word == 8 ? 8 : 2;
                long tags = word(FileBytes.read(channel, next, countSize, header.order()), 0, countSize);
                if (tags < 1 || tags > MAX_TAGS) {
                    throw new IOException("its list of tags is damaged");
                }
                int entrySize = 4 + 2 * word;
                int end = (int) tags * entrySize;
                ByteBuffer entries = FileBytes.read(channel, next + countSize, end + word, header.order());
                Map<Integer, TiffField> fields = new HashMap<>();
                for (int at = 0; at < end; at += entrySize) {
                    budget -= readField(channel, entries, at, word, budget, fields);
                }
                directories.add(new TiffDirectory(file, header.order(), fields));
                next = word(entries, end, word);
            }
            if (directories.isEmpty()) {
                throw new IOException("it holds no image");
            }
            return directories;
        }
    }

    private static int readField(
            FileChannel channel, ByteBuffer entries, int at, int word, long budget, Map<Integer, TiffField> into)
            throws IOException {
        int tag = (int) word(entries, at, 2);
        int type = (int) word(entries, at + 2, 2);
        long count = word(entries, at + 4, word);
        int size = TiffField.sizeOf(type);
        if (!TiffField.isWanted(tag, type) || count == 0) {
            return 0;
        }
        if (count < 0 || count > budget / size) {
            throw new IOException("tag " + tag + " claims " + Long.toUnsignedString(count)
                    + " values, so the file is truncated or damaged, or its header is over the limit of 32 MB");
        }
        int length = (int) count * size;
        int valueAt = at + 4 + word;
        ByteBuffer values = length <= word
                ? ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), valueAt, valueAt + length))
                : FileBytes.read(channel, word(entries, valueAt, word), length, entries.order());
        into.put(tag, new TiffField(tag, type, values.order(entries.order())));
        return length;
    }

    private static long word(ByteBuffer bytes, int at, int size) {
        return switch (size) {
            case 2 -> Short.toUnsignedLong(bytes.getShort(at));
            case 4 -> Integer.toUnsignedLong(bytes.getInt(at));
            default -> bytes.getLong(at);
        };
    }

    @Nullable
    TiffField field(int tag) {
        return fields.get(tag);
    }

    long integer(int tag, long fallback) {
        TiffField field = fields.get(tag);
        return field == null ? fallback : field.integer(0);
    }

    double[] reals(int tag) {
        TiffField field = fields.get(tag);
        return field == null ? new double[0] : field.reals();
    }

    /** A text tag, or the empty string. */
    String text(int tag) {
        TiffField field = fields.get(tag);
        return field == null ? "" : field.text();
    }

    /** The image description, or the empty string. */
    public String description() {
        return text(Tag.DESCRIPTION);
    }

    public int width() {
        return (int) integer(Tag.WIDTH, 0);
    }

    public int height() {
        return (int) integer(Tag.HEIGHT, 0);
    }

    public int bands() {
        return (int) integer(Tag.SAMPLES_PER_PIXEL, 1);
    }

    /** Whether float32 would lose digits that the cells have. It holds any other type's heights to a fraction of a millimetre. */
    public boolean hasDoubles() {
        return integer(Tag.SAMPLE_FORMAT, 1) == 3 && integer(Tag.BITS_PER_SAMPLE, 1) == 64;
    }

    /** Whether GeoTools' reader knows its type of cell and its compression. It may take other types for integers. */
    public boolean hasCommonEncoding() {
        long bits = integer(Tag.BITS_PER_SAMPLE, 1);
        long format = integer(Tag.SAMPLE_FORMAT, 1);
        long compression = integer(Tag.COMPRESSION, 1);
        return compression != Codec.LERC
                && compression != Codec.LZMA
                && (format == SampleType.FLOAT
                        ? bits >= 32
                        : bits == 16 || bits == 32 || (bits == 8 && format == SampleType.UNSIGNED));
    }

    /** What a stored value reads as to a program that has no unsigned 32-bit integers, as Java's images have none. */
    public double signed(double value) {
        return integer(Tag.SAMPLE_FORMAT, 1) == SampleType.UNSIGNED
                        && integer(Tag.BITS_PER_SAMPLE, 1) == 32
                        && value > Integer.MAX_VALUE
                ? (int) (long) value
                : value;
    }

    /** What a value, such as a nodata tag's, reads as once a cell has held it. */
    public double stored(double value) {
        return integer(Tag.SAMPLE_FORMAT, 1) == 3 && !hasDoubles() ? CellSource.asFloat(value) : value;
    }

    /**
     * The stored values of one band. The file is opened for each window, so there is nothing to close.
     * Blocks that were never written read as {@code sparseValue}.
     *
     * @throws IOException if the layout is not supported, or the file is truncated
     */
    CellSource band(int index, long cacheBytes, double sparseValue) throws IOException {
        TiffImage image = new TiffImage(this, cacheBytes, sparseValue);
        return (window, cells) -> {
            try (FileChannel channel = FileChannel.open(file)) {
                image.read(channel, index, window, cells);
            }
        };
    }

    /** Throws if a block of cells lies beyond the end of the file. */
    void requireWhole() throws IOException {
        boolean tiled = field(Tag.TILE_WIDTH) != null;
        TiffField offsets = field(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        TiffField byteCounts = field(tiled ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
        long fileSize = Files.size(file);
        for (int chunk = 0;
                offsets != null && byteCounts != null && chunk < Math.min(offsets.count(), byteCounts.count());
                chunk++) {
            long start = offsets.integer(chunk);
            long length = byteCounts.integer(chunk);
            if (start < 0 || length < 0 || length > fileSize - start) {
                throw FileBytes.truncated(fileSize, start + length);
            }
        }
    }

    boolean isOverview() {
        return (integer(Tag.SUBFILE_TYPE, 0) & 1) != 0;
    }

    boolean isMask() {
        return (integer(Tag.SUBFILE_TYPE, 0) & 4) != 0;
    }

    /** Whether the cells are colours: RGB, a palette and the like. */
    public boolean isPicture() {
        return integer(Tag.PHOTOMETRIC, 1) > 1;
    }

    /** Whether the band after the colours or values is an alpha band. */
    public boolean hasAlpha() {
        return integer(Tag.EXTRA_SAMPLES, 0) != 0;
    }

    /** GDAL's nodata value. */
    public OptionalDouble nodata() throws IOException {
        String text = text(Tag.GDAL_NODATA);
        return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(GdalMetadata.number(text));
    }

    /** The tag that declares a nodata value. */
    static TiffField nodataField(double nodata) {
        return TiffField.text(Tag.GDAL_NODATA, Double.isNaN(nodata) ? "nan" : Double.toString(nodata));
    }
}
