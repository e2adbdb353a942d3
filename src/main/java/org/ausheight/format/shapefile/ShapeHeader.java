package org.ausheight.format.shapefile;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import org.ausheight.format.Extent;

/**
 * The 100 bytes that start both the .shp and its index. Big-endian: 9994 at 0, and the file's length in 16-bit words at 24.
 * Little-endian: 1000 at 28, the type of its shapes at 32, then the ranges of x and y at 36, z at 68 and M at 84.
 *
 * @param length in bytes
 */
record ShapeHeader(int type, long length) {
    static final int BYTES = 100;
    static final int LENGTH_AT = 24;
    static final int BOX_AT = 36;
    static final int Z_RANGE_AT = 68;

    static final int POINT = 1;
    static final int MULTIPOINT = 8;
    static final int MULTIPATCH = 31;

    private static final Set<Integer> TYPES = Set.of(0, 1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, MULTIPATCH);

    static ShapeHeader read(ByteWindow file, String name) throws IOException {
        if (file.size < BYTES || file.view(0, 4).order(ByteOrder.BIG_ENDIAN).getInt() != 9994) {
            throw new DamagedShapefileException(name, "it does not start with a shapefile's header");
        }
        int type = file.view(32, 4).getInt();
        long length = words(file, LENGTH_AT);
        if (!TYPES.contains(type)) {
            throw new DamagedShapefileException(name, "its shapes have the unknown type " + type);
        } else if (length > file.size) {
            throw new DamagedShapefileException(
                    name, "it has " + file.size + " bytes, and its header calls for " + length);
        }
        return new ShapeHeader(type, length);
    }

    /** A length or a position, in bytes. */
    static long words(ByteWindow file, long position) throws IOException {
        return 2
                * Integer.toUnsignedLong(
                        file.view(position, 4).order(ByteOrder.BIG_ENDIAN).getInt());
    }

    boolean hasZ() {
        return type / 10 == 1 || type == MULTIPATCH;
    }

    /** Writes a range of x and y, if there is one. */
    static void putBox(ByteWindow file, long position, Extent box) throws IOException {
        if (!box.isEmpty()) {
            file.patch(position, 32)
                    .putDouble(box.low[0])
                    .putDouble(box.low[1])
                    .putDouble(box.high[0])
                    .putDouble(box.high[1]);
        }
    }

    /** Writes a range of z, which is 0 to 0 if there is none. */
    static void putZRange(ByteWindow file, long position, Extent box) throws IOException {
        boolean any = box.hasHeights();
        file.patch(position, 16).putDouble(any ? box.low[2] : 0).putDouble(any ? box.high[2] : 0);
    }
}
