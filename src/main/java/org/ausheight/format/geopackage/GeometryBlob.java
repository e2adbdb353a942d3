package org.ausheight.format.geopackage;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ausheight.format.Extent;
import org.ausheight.format.FeatureOutline;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/**
 * One GeoPackage geometry, converted in place: a header and well-known binary. Only ordinates change, so curves and
 * measures survive, which they would not through JTS. A height without a value becomes NaN.
 */
final class GeometryBlob {
    private static final int MAX_DEPTH = 64;
    private static final int ENVELOPE_AT = 8;

    /** The number of doubles in each kind of envelope: none, xy, xyz, xym, xyzm. */
    private static final int[] ENVELOPE_SIZES = {0, 4, 6, 6, 8};

    private static final int POINT = 1;
    private static final int LINE_STRING = 2;
    private static final int POLYGON = 3;
    private static final int CIRCULAR_STRING = 8;
    private static final int TRIANGLE = 17;

    private final ByteBuffer bytes;
    private final Change change;
    private final FeatureOutline outline;
    private final Point point = new Point();
    private final Extent bounds = new Extent();
    private boolean curved;
    private @Nullable String reason;

    /** What is done to each position. */
    interface Change {
        /** Returns why the point has lost its height, if it has. */
        @Nullable
        String apply(Point point) throws IOException;
    }

    /** Changes {@code blob}, labels it with {@code srsId}, and traces where it lay. The message of a failure continues "the geometry". */
    GeometryBlob(byte[] blob, Change change, int srsId, FeatureOutline outline) throws IOException {
        this.outline = outline;
        outline.clear();
        this.bytes = ByteBuffer.wrap(blob);
        this.change = change;
        int flags = blob.length > ENVELOPE_AT && blob[0] == 'G' && blob[1] == 'P' && blob[2] == 0 ? blob[3] : -1;
        int envelope = (flags >> 1) & 7;
        if ((flags & 0x20) != 0 || envelope >= ENVELOPE_SIZES.length) {
            throw new IOException("is not a standard GeoPackage geometry");
        }
        try {
            bytes.position(Math.min(blob.length, ENVELOPE_AT + Double.BYTES * ENVELOPE_SIZES[envelope]));
            geometry(0);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IOException("is cut short", e);
        }
        bytes.order((flags & 1) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt(4, srsId);
        if (envelope > 0 && !bounds.isEmpty()) {
            renewEnvelope(envelope == 2 || envelope == 4);
        }
    }

    Extent bounds() {
        return bounds;
    }

    /** Why a position has lost its height; null if none has. */
    @Nullable
    String reason() {
        return reason;
    }

    private void geometry(int depth) throws IOException {
        bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = bytes.getInt();
        // Some writers flag z and m in the top bits, as PostGIS does, and not by thousands.
        int iso = code & 0x3FFF_FFFF;
        int type = iso % 1000;
        boolean hasZ = code < 0 || iso / 1000 % 2 == 1;
        int dimensions = 2 + (hasZ ? 1 : 0) + ((code & 0x4000_0000) != 0 || iso >= 2000 ? 1 : 0);
        if (iso >= 4000 || type < POINT || type > TRIANGLE || depth > MAX_DEPTH) {
            throw new IOException(depth > MAX_DEPTH ? "is nested too deeply" : "has the unknown type " + iso);
        }
        curved |= type == CIRCULAR_STRING;
        if (type == POINT) {
            positions(1, dimensions, hasZ);
        } else if (type == LINE_STRING || type == CIRCULAR_STRING) {
            positions(count(), dimensions, hasZ);
        } else {
            for (int parts = count(); parts > 0; parts--) {
                if (type == POLYGON || type == TRIANGLE) {
                    positions(count(), dimensions, hasZ);
                } else {
                    geometry(depth + 1);
                }
            }
        }
    }

    private int count() {
        int count = bytes.getInt();
        if (count < 0 || count > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private void positions(int count, int dimensions, boolean hasZ) throws IOException {
        for (int i = 0; i < count; i++) {
            int at = bytes.position();
            double x = bytes.getDouble();
            double y = bytes.getDouble();
            double z = hasZ ? bytes.getDouble() : Double.NaN;
            if (dimensions > (hasZ ? 3 : 2)) {
                bytes.getDouble();
            }
            // An empty point is written as NaNs.
            if (!Double.isNaN(x) || !Double.isNaN(y)) {
                outline.add(x, y, z);
                String lost = convert(x, y, z);
                bytes.putDouble(at, point.x).putDouble(at + Double.BYTES, point.y);
                if (hasZ) {
                    bytes.putDouble(at + 2 * Double.BYTES, point.z);
                }
                if (reason == null && Double.isNaN(point.z) && !Double.isNaN(z)) {
                    reason = lost;
                }
            }
        }
    }

    private @Nullable String convert(double x, double y, double z) throws IOException {
        String lost = change.apply(point.set(x, y, z));
        bounds.include(point.x, point.y, point.z);
        return lost;
    }

    private void renewEnvelope(boolean hasZ) throws IOException {
        // An arc bulges beyond its vertices, but not beyond its old envelope.
        for (int corner = 0; curved && corner < 4; corner++) {
            convert(envelope(corner % 2), envelope(2 + corner / 2), Double.NaN);
        }
        for (int axis = 0; axis < (hasZ ? 3 : 2); axis++) {
            bytes.putDouble(ENVELOPE_AT + 2 * axis * Double.BYTES, bounds.low[axis]);
            bytes.putDouble(ENVELOPE_AT + (2 * axis + 1) * Double.BYTES, bounds.high[axis]);
        }
    }

    private double envelope(int index) {
        return bytes.getDouble(ENVELOPE_AT + index * Double.BYTES);
    }
}
