package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.io.FileBytes;

/** The public header block of LAS 1.0 to 1.4. Whatever is not set keeps its bytes. */
final class LasHeader {
    static final int SHORTEST = 227;
    static final int LONGEST = 375;

    private static final int ENCODING = 6;
    private static final int VERSION = 24;
    private static final int SIZE = 94;
    private static final int POINTS_AT = 96;
    private static final int RECORD_COUNT = 100;
    private static final int FORMAT = 104;
    private static final int LENGTH = 105;
    private static final int OLD_COUNTS = 107;
    private static final int STEPS = 131;
    private static final int OFFSETS = 155;
    private static final int BOUNDS = 179;
    private static final int WAVEFORM_AT = 227;
    private static final int EXTENDED_AT = 235;
    private static final int EXTENDED_COUNT = 243;
    private static final int COUNTS = 247;

    private static final int OLD_RETURNS = 5;
    private static final int EXTERNAL_WAVEFORM = 4;
    private static final int WKT = 16;
    private static final int COMPRESSED = 0x80;

    private final ByteBuffer bytes;

    private LasHeader(ByteBuffer bytes) {
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    }

    static LasHeader read(FileChannel file) throws IOException {
        ByteBuffer start = FileBytes.read(file, 0, SHORTEST, ByteOrder.LITTLE_ENDIAN);
        int minor = start.get(VERSION + 1) & 0xff;
        int size = start.getChar(SIZE);
        if (start.get(VERSION) != 1 || minor > 4) {
            throw new IOException(
                    "it is of version " + (start.get(VERSION) & 0xff) + "." + minor + ", and only 1.0 to 1.4 are read");
        } else if (size < (minor == 4 ? LONGEST : SHORTEST)) {
            throw new IOException("its header has " + size + " bytes, which is too few for LAS 1." + minor);
        }
        LasHeader header = new LasHeader(FileBytes.read(file, 0, size, ByteOrder.LITTLE_ENDIAN));
        for (Ruler ruler : header.rulers()) {
            if (!(ruler.step() >= 1e-20 && ruler.step() <= 1e6 && Math.abs(ruler.offset()) <= 1e12)) {
                throw new IOException(
                        "its header has the impossible scale " + ruler.step() + " and offset " + ruler.offset());
            }
        }
        return header;
    }

    LasHeader copy() {
        return new LasHeader(ByteBuffer.allocate(size()).put(0, bytes, 0, size()));
    }

    /** A copy as LAS 1.4 with no bytes of a user's own, as COPC needs. Its counts are still to be set. */
    LasHeader asLatest() {
        ByteBuffer latest = ByteBuffer.allocate(LONGEST).put(0, bytes, 0, minorVersion() == 4 ? LONGEST : SHORTEST);
        LasHeader header = new LasHeader(latest);
        latest.put(VERSION + 1, (byte) 4).putShort(SIZE, (short) LONGEST).putShort(ENCODING, (short) encoding());
        return header;
    }

    ByteBuffer bytes() {
        return bytes.duplicate();
    }

    int size() {
        return bytes.capacity();
    }

    int minorVersion() {
        return bytes.get(VERSION + 1);
    }

    /** Reserved before LAS 1.2. */
    private int encoding() {
        return minorVersion() < 2 ? 0 : bytes.getChar(ENCODING);
    }

    boolean hasExternalWaveform() {
        return (encoding() & EXTERNAL_WAVEFORM) != 0;
    }

    /** Whether the CRS is its WKT, and not its GeoTIFF keys. */
    boolean usesWkt() {
        return (minorVersion() == 4 && (encoding() & WKT) != 0) || format() >= PointLayout.FIRST_EXTENDED;
    }

    void useWkt() {
        if (minorVersion() == 4) {
            bytes.putShort(ENCODING, (short) (encoding() | WKT));
        }
    }

    boolean isCompressed() {
        return (bytes.get(FORMAT) & 0xc0) != 0;
    }

    private int format() {
        return bytes.get(FORMAT) & 0x3f;
    }

    PointLayout layout() throws IOException {
        return PointLayout.checked(format(), bytes.getChar(LENGTH));
    }

    void setLayout(PointLayout layout, boolean compressed) {
        bytes.put(FORMAT, (byte) (layout.format() | (compressed ? COMPRESSED : 0)))
                .putShort(LENGTH, (short) layout.length());
    }

    long pointsAt() {
        return unsigned(POINTS_AT);
    }

    long recordCount() {
        return unsigned(RECORD_COUNT);
    }

    void setRecords(int count, int pointsAt) {
        bytes.putInt(RECORD_COUNT, count).putInt(POINTS_AT, pointsAt);
    }

    /** LAS 1.4 has two counts, of which writers may leave either at 0. */
    long count() throws IOException {
        long old = unsigned(OLD_COUNTS);
        long count = minorVersion() == 4 ? bytes.getLong(COUNTS) : 0;
        if (count < 0 || (count != 0 && old != 0 && count != old && count >>> Integer.SIZE == 0)) {
            throw new IOException("its header counts both " + old + " and " + Long.toUnsignedString(count) + " points");
        }
        return count != 0 ? count : old;
    }

    /** The old counts stay 0 in an extended format, or where they cannot hold the number. */
    void setCounts(CloudSummary summary) {
        boolean hasOld =
                minorVersion() < 4 || (format() < PointLayout.FIRST_EXTENDED && summary.count() >>> Integer.SIZE == 0);
        for (int number = 0; number < PointLayout.RETURNS; number++) {
            long count = number == 0 ? summary.count() : summary.returns(number);
            if (number <= OLD_RETURNS) {
                bytes.putInt(OLD_COUNTS + Integer.BYTES * number, hasOld ? (int) count : 0);
            }
            if (minorVersion() == 4) {
                bytes.putLong(COUNTS + Long.BYTES * number, count);
            }
        }
    }

    List<Ruler> rulers() {
        return IntStream.rangeClosed(Ruler.X, Ruler.Z)
                .mapToObj(axis -> new Ruler(
                        bytes.getDouble(STEPS + Double.BYTES * axis), bytes.getDouble(OFFSETS + Double.BYTES * axis)))
                .toList();
    }

    void setAxis(int axis, Ruler ruler, CloudSummary summary) {
        boolean any = summary.count() > 0;
        bytes.putDouble(STEPS + Double.BYTES * axis, ruler.step())
                .putDouble(OFFSETS + Double.BYTES * axis, ruler.offset())
                .putDouble(BOUNDS + 2 * Double.BYTES * axis, any ? ruler.rounded(summary.most(axis)) : 0)
                .putDouble(BOUNDS + Double.BYTES * (2 * axis + 1), any ? ruler.rounded(summary.least(axis)) : 0);
    }

    /** 0 if it has none. Some writers give LAS 1.3 the header of 1.2. */
    long waveformAt() {
        return minorVersion() >= 3 && size() >= EXTENDED_AT ? bytes.getLong(WAVEFORM_AT) : 0;
    }

    void setWaveformAt(long position) {
        bytes.putLong(WAVEFORM_AT, position);
    }

    long extendedAt() {
        return bytes.getLong(EXTENDED_AT);
    }

    long extendedCount() {
        return minorVersion() == 4 ? unsigned(EXTENDED_COUNT) : 0;
    }

    void setExtended(int count, long position) {
        if (count > 0 || extendedCount() > 0) {
            bytes.putInt(EXTENDED_COUNT, count).putLong(EXTENDED_AT, count > 0 ? position : 0);
        }
    }

    private long unsigned(int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }
}
