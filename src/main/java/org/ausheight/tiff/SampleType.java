package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one cell of one band is stored: TIFF's sample format, and a number of bits. */
record SampleType(int format, int bits) {
    static final int UNSIGNED = 1;
    static final int SIGNED = 2;
    static final int FLOAT = 3;

    static final SampleType FLOAT32 = new SampleType(FLOAT, 32);
    static final SampleType FLOAT64 = new SampleType(FLOAT, 64);

    static SampleType of(long format, long bits) throws IOException {
        boolean word = bits == 8 || bits == 16 || bits == 32 || bits == 64;
        if ((format == UNSIGNED && (word || (bits >= 1 && bits < 32)))
                || (format == SIGNED && word)
                || (format == FLOAT && bits != 8 && (word || bits == 24))) {
            return new SampleType((int) format, (int) bits);
        }
        throw new IOException("its " + bits + "-bit cells of sample format " + format
                + " are not supported; rewrite it with gdal_translate -ot Float32");
    }

    /** Whether samples share bytes. */
    boolean isPacked() {
        return bits % 8 != 0;
    }

    int bytes() {
        return bits / 8;
    }

    /** Reads {@code count} samples that lie {@code step} samples apart, from sample {@code first} of a row. */
    void read(ByteBuffer row, int rowStart, int first, int step, double[] into, int at, int count) {
        int stride = step * bytes();
        int start = rowStart + first * bytes();
        if (format == FLOAT && bits == 32) {
            for (int i = 0; i < count; i++) {
                into[at + i] = row.getFloat(start + i * stride);
            }
        } else if (isPacked()) {
            for (int i = 0; i < count; i++) {
                into[at + i] = unpack(row, 8L * rowStart + (first + (long) i * step) * bits);
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[at + i] = get(row, start + i * stride);
            }
        }
    }

    /** The most significant bit comes first, in either byte order. */
    private int unpack(ByteBuffer row, long firstBit) {
        long end = firstBit + bits;
        long held = 0;
        for (int at = (int) (firstBit >> 3); 8L * at < end; at++) {
            held = (held << 8) | Byte.toUnsignedLong(row.get(at));
        }
        return (int) ((held >> (-end & 7)) & ((1L << bits) - 1));
    }

    /** The sample at a byte position. */
    double get(ByteBuffer row, int at) {
        boolean bigEndian = row.order() == ByteOrder.BIG_ENDIAN;
        if (format == FLOAT) {
            return switch (bits) {
                case 16 -> shortFloat(row.getShort(at), 5, 10);
                case 24 -> shortFloat(threeBytes(row, at, bigEndian), 7, 16);
                case 32 -> row.getFloat(at);
                default -> row.getDouble(at);
            };
        }
        long value =
                switch (bits) {
                    case 8 -> row.get(at);
                    case 16 -> row.getShort(at);
                    // GDAL orders the bytes of these against the file's own order.
                    case 24 -> threeBytes(row, at, !bigEndian);
                    case 32 -> row.getInt(at);
                    default -> row.getLong(at);
                };
        if (format == SIGNED || value >= 0) {
            return (double) value;
        }
        return bits == 64 ? 2.0 * (double) ((value >>> 1) | (value & 1)) : (double) (value + (1L << bits));
    }

    /** Stores a value that a whole-byte type of up to 32 bits, or float64, can hold. */
    void put(ByteBuffer row, int at, double value) {
        switch (bits) {
            case 8 -> row.put(at, (byte) (long) value);
            case 16 -> row.putShort(at, (short) (long) value);
            case 32 -> row.putInt(at, format == FLOAT ? Float.floatToRawIntBits((float) value) : (int) (long) value);
            default -> row.putDouble(at, value);
        }
    }

    private static int threeBytes(ByteBuffer row, int at, boolean bigEndian) {
        return (Byte.toUnsignedInt(row.get(bigEndian ? at : at + 2)) << 16)
                | (Byte.toUnsignedInt(row.get(at + 1)) << 8)
                | Byte.toUnsignedInt(row.get(bigEndian ? at + 2 : at));
    }

    /** IEEE 754's layout, with fewer bits. */
    private static double shortFloat(int stored, int exponentBits, int fractionBits) {
        int fraction = stored & ((1 << fractionBits) - 1);
        int highest = (1 << exponentBits) - 1;
        int exponent = (stored >> fractionBits) & highest;
        double size;
        if (exponent == highest) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            double digits = exponent == 0 ? fraction : fraction + (1 << fractionBits);
            size = Math.scalb(digits, Math.max(exponent, 1) - highest / 2 - fractionBits);
        }
        return ((stored >> (exponentBits + fractionBits)) & 1) == 0 ? size : -size;
    }
}
