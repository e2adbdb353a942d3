package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Where the fields of a point record are. X, y and z are its first three 32-bit integers in every format.
 *
 * @param length of a record, with any extra bytes
 */
record PointLayout(int format, int length) {
    static final int FIRST_EXTENDED = 6;
    /** Return numbers have four bits. */
    static final int RETURNS = 16;

    private static final int[] LENGTHS = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    private static final int GROUND = 2;
    private static final double DEGREES_PER_SCAN_STEP = 0.006;

    static PointLayout checked(int format, int length) throws IOException {
        if (format >= LENGTHS.length) {
            throw new IOException("its point format is " + format + ", and only 0 to 10 exist");
        } else if (length < LENGTHS[format]) {
            throw new IOException(
                    "its records have " + length + " bytes, and point format " + format + " needs " + LENGTHS[format]);
        }
        return new PointLayout(format, length);
    }

    boolean isExtended() {
        return format >= FIRST_EXTENDED;
    }

    boolean hasWaveform() {
        return format == 4 || format == 5 || format >= 9;
    }

    int returnNumber(ByteBuffer records, int at) {
        return records.get(at + 14) & (isExtended() ? 15 : 7);
    }

    boolean isGround(ByteBuffer records, int at) {
        return (isExtended() ? records.get(at + 16) : records.get(at + 15) & 31) == GROUND;
    }

    boolean isWithheld(ByteBuffer records, int at) {
        return (records.get(at + 15) & withheldBit()) != 0;
    }

    void withhold(ByteBuffer records, int at) {
        records.put(at + 15, (byte) (records.get(at + 15) | withheldBit()));
    }

    private int withheldBit() {
        return isExtended() ? 4 : 128;
    }

    /** In an extended format. */
    static double gpsTime(ByteBuffer records, int at) {
        return records.getDouble(at + 22);
    }

    /** The extended format that holds the same fields, for one with no waveform. */
    PointLayout extended() {
        int wider = isExtended() ? format : format < 2 ? 6 : 7;
        return new PointLayout(wider, LENGTHS[wider] + length - LENGTHS[format]);
    }

    /** The same points in {@link #extended}. Those that had no time get 0. */
    PointBlock extend(PointBlock points) {
        if (isExtended()) {
            return points;
        }
        PointLayout wider = extended();
        ByteBuffer from = points.records();
        PointBlock result = PointBlock.empty(wider, points.count());
        ByteBuffer to = result.records();
        int time = format % 2 * Double.BYTES;
        for (int i = 0, in = 0, out = 0; i < points.count(); i++, in += length, out += wider.length) {
            int returns = from.get(in + 14) & 0xff;
            int classification = from.get(in + 15) & 0xff;
            to.put(out, from, in, 14)
                    .put(out + 14, (byte) ((returns & 7) | (returns >> 3 & 7) << 4))
                    .put(out + 15, (byte) (classification >> 5 | (returns & 0xc0)))
                    .put(out + 16, (byte) (classification & 31))
                    .put(out + 17, from.get(in + 17))
                    .putShort(out + 18, (short) Math.round(from.get(in + 16) / DEGREES_PER_SCAN_STEP))
                    .putShort(out + 20, from.getShort(in + 18))
                    .put(out + 22, from, in + 20, time)
                    .put(out + 30, from, in + 20 + time, length - 20 - time);
        }
        return result;
    }
}
