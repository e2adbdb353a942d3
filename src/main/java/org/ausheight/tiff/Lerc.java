package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.DataFormatException;

/**
 * Esri's Limited Error Raster Compression, in version 2.4, which is the one that TIFF uses. A blob is little-endian: a
 * header, a mask of the cells that have values, each band's range, then the values. Those are stored as they are, or
 * Huffman-coded, or in small squares, each as a base and whole numbers of steps above it.
 *
 * <p>Nothing is allocated on the blob's word. One that ends early throws an unchecked exception.
 */
final class Lerc {
    private static final ByteBuffer MAGIC = StandardCharsets.US_ASCII.encode("Lerc2 ");
    private static final int VERSION = 4;
    private static final int LARGEST_SQUARE = 32;

    private static final SampleType INT8 = new SampleType(SampleType.SIGNED, 8);
    private static final SampleType UINT8 = new SampleType(SampleType.UNSIGNED, 8);
    private static final SampleType INT16 = new SampleType(SampleType.SIGNED, 16);
    private static final SampleType UINT16 = new SampleType(SampleType.UNSIGNED, 16);
    private static final SampleType INT32 = new SampleType(SampleType.SIGNED, 32);
    private static final SampleType UINT32 = new SampleType(SampleType.UNSIGNED, 32);

    /** By the header's code for a type: that type, then the narrower ones in which a square may give its base. */
    private static final List<List<SampleType>> TYPES = List.of(
            List.of(INT8),
            List.of(UINT8),
            List.of(INT16, UINT8, INT8),
            List.of(UINT16, UINT8),
            List.of(INT32, UINT16, INT16, UINT8),
            List.of(UINT32, UINT16, UINT8),
            List.of(SampleType.FLOAT32, INT16, UINT8),
            List.of(SampleType.FLOAT64, SampleType.FLOAT32, INT32, INT16));

    private record Header(
            int rows,
            int columns,
            int bands,
            int valued,
            int side,
            int bytes,
            int typeCode,
            double step,
            double least,
            double most) {
        static Header read(ByteBuffer in) {
            return new Header(
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    2 * in.getDouble(),
                    in.getDouble(),
                    in.getDouble());
        }
    }

    private final ByteBuffer in;
    private final Header header;
    private final SampleType type;
    private final ByteBuffer out;
    private final int cellBytes;
    private final int cells;
    private final BitSet valued;

    private Lerc(ByteBuffer in, Header header, SampleType type, ByteBuffer out, int cellBytes)
            throws DataFormatException {
        this.in = in;
        this.header = header;
        this.type = type;
        // libtiff hands over the file's bytes as if they were little-endian, whatever their order.
        this.out = out.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        this.cellBytes = cellBytes;
        cells = header.rows * header.columns;
        valued = readMask();
    }

    /** Decodes into zeroed rows of {@code columns} cells of {@code bands} samples, and returns how many bytes that gave. */
    static int decode(ByteBuffer in, SampleType type, int columns, int bands, ByteBuffer out)
            throws IOException, DataFormatException {
        in.order(ByteOrder.LITTLE_ENDIAN);
        check(in.slice(0, MAGIC.limit()).equals(MAGIC), "signature");
        int version = in.position(MAGIC.limit()).getInt();
        if (version != VERSION) {
            throw Codec.unsupported("LERC version, 2." + version + ",");
        }
        check(in.getInt() == checksum(in.slice()), "checksum");
        Header header = Header.read(in);
        int cellBytes = bands * type.bytes();
        boolean maskIsAlpha = type.equals(UINT8) && bands > 1 && header.bands == bands - 1;
        check(header.bytes == in.limit(), "length");
        check(TYPES.get(header.typeCode).get(0).equals(type), "type");
        check(header.columns == columns && (header.bands == bands || maskIsAlpha), "width");
        check(header.rows > 0 && header.rows <= out.capacity() / cellBytes / columns, "height");
        Lerc blob = new Lerc(in, header, type, out, cellBytes);
        if (header.valued > 0) {
            blob.readValues();
        }
        blob.applyMask(out, maskIsAlpha);
        return blob.cells * cellBytes;
    }

    static void check(boolean sound, String what) throws DataFormatException {
        if (!sound) {
            throw new DataFormatException("Wrong LERC " + what);
        }
    }

    /** Fletcher's, over big-endian pairs of bytes, with 65535 in place of 0. */
    static int checksum(ByteBuffer bytes) {
        long sum = 0;
        long sumOfSums = 0;
        while (bytes.hasRemaining()) {
            int high = Byte.toUnsignedInt(bytes.get());
            sum += (high << 8) + (bytes.hasRemaining() ? Byte.toUnsignedInt(bytes.get()) : 0);
            sumOfSums += sum;
            if (sumOfSums > 1L << 60) {
                sumOfSums %= 65_535;
            }
        }
        return ((Math.floorMod(sumOfSums - 1, 65_535) + 1) << 16) | (Math.floorMod(sum - 1, 65_535) + 1);
    }

    /** A bit a cell, in runs of bytes: a positive count of literal ones, or a negative count of one repeated. */
    private BitSet readMask() throws DataFormatException {
        int length = in.getInt();
        ByteBuffer runs = in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        in.position(in.position() + length);
        BitSet mask = new BitSet(cells);
        if (length == 0) {
            mask.set(0, header.valued == 0 ? 0 : cells);
        } else {
            ByteBuffer bits = ByteBuffer.allocate((cells + 7) / 8);
            for (int count = runs.getShort(); count != Short.MIN_VALUE; count = runs.getShort()) {
                byte eight = 0;
                for (int i = 0; i < Math.abs(count); i++) {
                    eight = i == 0 || count > 0 ? runs.get() : eight;
                    bits.put((byte) (Integer.reverse(eight) >>> 24));
                }
            }
            mask.or(BitSet.valueOf(bits.flip()));
            mask.clear(cells, cells + 8);
        }
        check(mask.cardinality() == header.valued, "mask");
        return mask;
    }

    /** As in libtiff, a mask is the alpha band of bytes or the NaNs of floats, and other integers have none. */
    private void applyMask(ByteBuffer inFileOrder, boolean isAlpha) throws IOException {
        if (isAlpha) {
            valued.stream().forEach(cell -> put(cell, header.bands, 255));
        } else if (type.format() == SampleType.FLOAT) {
            for (int cell = valued.nextClearBit(0); cell < cells; cell = valued.nextClearBit(cell + 1)) {
                for (int band = 0; band < header.bands; band++) {
                    type.put(inFileOrder, position(cell, band), Double.NaN);
                }
            }
        } else if (header.valued < cells) {
            throw new IOException(
                    "its LERC blocks mask integer cells, which TIFF cannot express; export it again with a nodata value");
        }
    }

    private void readValues() throws DataFormatException {
        boolean flat = header.least == header.most;
        double[] least = new double[header.bands];
        double[] most = new double[header.bands];
        for (double[] bounds : List.of(least, most)) {
            for (int band = 0; band < header.bands; band++) {
                bounds[band] = flat ? header.least : next(type);
            }
        }
        if (Arrays.equals(least, most)) {
            for (int band = 0; band < header.bands; band++) {
                for (int cell = valued.nextSetBit(0); cell >= 0; cell = valued.nextSetBit(cell + 1)) {
                    put(cell, band, least[band]);
                }
            }
        } else if (in.get() != 0) {
            for (int cell = valued.nextSetBit(0); cell >= 0; cell = valued.nextSetBit(cell + 1)) {
                for (int band = 0; band < header.bands; band++) {
                    copy(cell, band);
                }
            }
        } else {
            // Only lossless bytes have a choice of coding.
            switch (type.bits() == 8 && header.step == 1 ? in.get() : 0) {
                case 0 -> readSquares(most);
                case 1 -> readCodedDifferences(new LercHuffman(in));
                case 2 -> readCoded(new LercHuffman(in));
                default -> check(false, "coding");
            }
        }
    }

    private void readSquares(double[] most) throws DataFormatException {
        int side = header.side;
        check(side > 0 && side <= LARGEST_SQUARE, "square");
        int[] members = new int[side * side];
        for (int top = 0; top < header.rows; top += side) {
            for (int left = 0; left < header.columns; left += side) {
                int count = 0;
                for (int row = top; row < Math.min(top + side, header.rows); row++) {
                    for (int column = left; column < Math.min(left + side, header.columns); column++) {
                        members[count] = row * header.columns + column;
                        count += valued.get(members[count]) ? 1 : 0;
                    }
                }
                for (int band = 0; band < header.bands; band++) {
                    readSquare(left, members, count, band, most[band]);
                }
            }
        }
    }

    /** Its first byte has the form in two bits, four bits of its column as a check, and the type of its base. */
    private void readSquare(int left, int[] members, int count, int band, double most) throws DataFormatException {
        int first = Byte.toUnsignedInt(in.get());
        check((first >> 2) % 16 == (left >> 3) % 16, "order of squares");
        int form = first & 3;
        if (form == 0) {
            for (int i = 0; i < count; i++) {
                copy(members[i], band);
            }
        } else if (form != 2) { // Form 2 is all zeros, and form 3 is the base throughout.
            double base = next(TYPES.get(header.typeCode).get(first >> 6));
            int[] steps = form == 1 ? LercIntegers.read(in, count) : null;
            for (int i = 0; i < count; i++) {
                put(members[i], band, steps == null ? base : Math.min(base + steps[i] * header.step, most));
            }
        }
    }

    private void readCoded(LercHuffman code) throws DataFormatException {
        for (int cell = valued.nextSetBit(0); cell >= 0; cell = valued.nextSetBit(cell + 1)) {
            for (int band = 0; band < header.bands; band++) {
                put(cell, band, nextByte(code));
            }
        }
    }

    /** Each is from the last cell, or from the one above if only that is a neighbour with a value. */
    private void readCodedDifferences(LercHuffman code) throws DataFormatException {
        int columns = header.columns;
        for (int band = 0; band < header.bands; band++) {
            byte last = 0;
            for (int cell = valued.nextSetBit(0); cell >= 0; cell = valued.nextSetBit(cell + 1)) {
                boolean beside = cell % columns > 0 && valued.get(cell - 1);
                boolean above = !beside && cell >= columns && valued.get(cell - columns);
                last = (byte) (nextByte(code) + (above ? out.get(position(cell - columns, band)) : last));
                put(cell, band, last);
            }
        }
    }

    private int nextByte(LercHuffman code) throws DataFormatException {
        return code.next() - (type.format() == SampleType.SIGNED ? 128 : 0);
    }

    private double next(SampleType stored) {
        int at = in.position();
        return stored.get(in.position(at + stored.bytes()), at);
    }

    private void copy(int cell, int band) {
        for (int i = 0; i < type.bytes(); i++) {
            out.put(position(cell, band) + i, in.get());
        }
    }

    private void put(int cell, int band, double value) {
        type.put(out, position(cell, band), value);
    }

    private int position(int cell, int band) {
        return cell * cellBytes + band * type.bytes();
    }
}
