package org.ausheight.format.las;

import java.nio.ByteBuffer;
import java.util.List;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.las.laz.HeightLayer;
import org.ausheight.model.PointPath.Point;
import org.ausheight.raster.ScatteredPoints;
import org.jspecify.annotations.Nullable;

/** Converts the coordinates in point records, and deals with the points that have no value. Thread-safe. */
final class RecordConverter {
    /** The z of a withheld point, so that a program which ignores the flag finds no height in the old datum. */
    static final double NO_HEIGHT = -9999;

    static final String MARKER = "height is a marker for no data";

    /** What becomes of a point that has no value. */
    enum NoValue {
        FAIL,
        DROP,
        WITHHOLD
    }

    private final LasFile input;
    private final ScatteredPoints shift;
    private final boolean moves;
    private final NoValue noValue;
    private final double nodata;
    private final Ruler oldX;
    private final Ruler oldY;
    private final Ruler oldZ;
    private final Ruler newX;
    private final Ruler newY;
    private final Ruler newZ;

    /** A coordinate that the rulers do not span is stored wrongly. The summary tells of that, and the result must not be used. */
    RecordConverter(LasFile input, Conversion conversion, NoValue noValue, double nodata, List<Ruler> rulers) {
        this.input = input;
        this.noValue = noValue;
        this.nodata = nodata;
        shift = new ScatteredPoints(conversion);
        moves = conversion.moves();
        oldX = input.header.rulers().get(Ruler.X);
        oldY = input.header.rulers().get(Ruler.Y);
        oldZ = input.header.rulers().get(Ruler.Z);
        newX = rulers.get(Ruler.X);
        newY = rulers.get(Ruler.Y);
        newZ = rulers.get(Ruler.Z);
    }

    /** In place. Those that are kept close up over any that are dropped. */
    PointBlock convert(PointBlock points, long first, CloudSummary summary) {
        ByteBuffer records = points.records();
        PointLayout layout = input.layout;
        Point point = new Point();
        int kept = 0;
        for (int i = 0, at = 0; i < points.count(); i++, at += layout.length()) {
            int z = points.steps(at, Ruler.Z);
            String reason = convert(point, points.steps(at, Ruler.X), points.steps(at, Ruler.Y), z);
            boolean isPlaced = !Double.isNaN(point.x);
            if (reason == null || !isPlaced || !isMarker(oldZ, z, nodata) || !input.isWithheld(points, at)) {
                summary.tally.count(reason, "point", first + i + 1);
                if (reason != null && (noValue != NoValue.WITHHOLD || !isPlaced)) {
                    if (noValue != NoValue.DROP) {
                        summary.refuse();
                    }
                    continue;
                }
            }
            if (reason != null) {
                layout.withhold(records, at);
                point.z = NO_HEIGHT;
            }
            summary.keep(point);
            summary.countReturn(layout.returnNumber(records, at));
            store(point, records, at);
            if (kept++ < i) {
                records.put((kept - 1) * layout.length(), records, at, layout.length());
            }
        }
        return new PointBlock(records, kept);
    }

    private void store(Point point, ByteBuffer records, int at) {
        if (moves) {
            records.putInt(at, newX.steps(point.x)).putInt(at + Integer.BYTES, newY.steps(point.y));
        }
        records.putInt(at + 2 * Integer.BYTES, newZ.steps(point.z));
    }

    /** A chunk with new heights, where positions stay. Null if a point has no value, so that its whole record is needed. */
    byte @Nullable [] convert(HeightLayer layer, CloudSummary summary) {
        CloudSummary own = new CloudSummary();
        int[] x = layer.x();
        int[] y = layer.y();
        int[] z = layer.z().clone();
        Point point = new Point();
        for (int i = 0; i < z.length; i++) {
            if (convert(point, x[i], y[i], z[i]) != null) {
                return null;
            }
            own.tally.count(null, "", 0);
            own.keep(point);
            z[i] = newZ.steps(point.z);
        }
        summary.add(own);
        return layer.with(z);
    }

    private @Nullable String convert(Point point, int x, int y, int z) {
        String reason = shift.apply(point.set(oldX.value(x), oldY.value(y), oldZ.value(z)));
        if (reason != null && !moves) {
            point.set(oldX.value(x), oldY.value(y), Double.NaN);
        }
        return reason == null && isMarker(oldZ, z, nodata) ? MARKER : reason;
    }

    /** Whether a z is {@link #NO_HEIGHT}, or the user's own marker, which is NaN if there is none. */
    static boolean isMarker(Ruler ruler, int z, double nodata) {
        double value = ruler.value(z);
        return Math.abs(value - NO_HEIGHT) <= ruler.step() / 2 || Math.abs(value - nodata) <= ruler.step() / 2;
    }
}
