package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;

/** How one cell of one band is stored. */
enum SampleType {
    BIT(1, 1),
    UINT8(1, 8),
    INT8(2, 8),
    UINT16(1, 16),
    INT16(2, 16),
    UINT32(1, 32),
    INT32(2, 32),
    FLOAT32(3, 32),
    FLOAT64(3, 64);

    final int format;
    final int bits;

    SampleType(int format, int bits) {
        this.format = format;
        this.bits = bits;
    }

    static SampleType of(long format, long bits) throws IOException {
        for (SampleType type : values()) {
            if (type.format == format && type.bits == bits) {
                return type;
            }
        }
        throw new IOException("its " + bits + "-bit cells of sample format " + format
                + " are not supported; rewrite it with gdal_translate -ot Float32");
    }

    /** Reads {@code count} samples that lie {@code step} samples apart, from sample {@code first} of a row. */
    void read(ByteBuffer bytes, int rowStart, int first, int step, double[] into, int at, int count) {
        int stride = step * (bits / 8);
        int start = rowStart + first * (bits / 8);
        if (this == FLOAT32) {
            for (int i = 0; i < count; i++) {
                into[at + i] = bytes.getFloat(start + i * stride);
            }
        } else if (this == BIT) {
            for (int i = 0; i < count; i++) {
                int bit = first + i * step;
                into[at + i] = (bytes.get(rowStart + (bit >> 3)) >> (7 - (bit & 7))) & 1;
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[at + i] = sample(bytes, start + i * stride);
            }
        }
    }

    private double sample(ByteBuffer bytes, int at) {
        return switch (this) {
            case BIT, UINT8 -> Byte.toUnsignedInt(bytes.get(at));
            case INT8 -> bytes.get(at);
            case UINT16 -> Short.toUnsignedInt(bytes.getShort(at));
            case INT16 -> bytes.getShort(at);
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case INT32 -> bytes.getInt(at);
            case FLOAT32 -> bytes.getFloat(at);
            case FLOAT64 -> bytes.getDouble(at);
        };
    }
}
