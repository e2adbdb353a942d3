package org.ausheight.cli.feature;

import org.ausheight.cli.table.Mga;
import org.ausheight.cli.table.Positions;
import org.ausheight.grid.Lattice;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.referencing.HeightPlan;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;

/** Takes points from one {@link End} to another, and says why one gets no height. Thread-safe. */
final class PointOperation {
    static final int HEIGHT_DECIMALS = 4;
    static final String NO_GEOMETRY = "no geometry";
    static final String NO_HEIGHTS = "the geometry has no heights";

    /** In metres: far below Australia's deepest sea floor. */
    private static final double MARKER = -9999;

    private final End source;
    private final End target;
    private final HeightShift shift;
    private final boolean keepsHeights;

    /** The source's MGA zone, where there is no {@link #locate} to find longitude and latitude by; else 0. */
    private final int zone;

    private final @Nullable MathTransform locate;
    private final @Nullable MathTransform move;

    PointOperation(End source, End target, Settings settings) {
        this.source = source;
        this.target = target;
        boolean moves = !source.place().isSameAs(target.place());
        if (source.place().isUsual() && !moves) {
            shift = HeightShift.between(source.reference(), target.reference(), settings);
            zone = source.place().zone();
            locate = null;
            move = null;
        } else {
            HeightPlan plan = HeightPlan.between(source.toHeightCrs(), target.toHeightCrs(), settings);
            shift = plan.shift();
            zone = 0;
            locate = plan.locator().transform();
            move = moves ? plan.horizontal() : null;
        }
        keepsHeights = shift.isIdentity() && source.metresPerUnit() == target.metresPerUnit();
    }

    End source() {
        return source;
    }

    End target() {
        return target;
    }

    HeightShift shift() {
        return shift;
    }

    /** Whether the horizontal CRS changes. */
    boolean moves() {
        return move != null;
    }

    boolean keepsHeights() {
        return keepsHeights;
    }

    /** Enough for 0.1 mm on the ground. */
    int horizontalDecimals() {
        return target.place().isProjected() ? 4 : 9;
    }

    /**
     * Converts a point in place. Its height becomes NaN where there is no value.
     *
     * @return false if the position is not valid in the source's CRS or the target's; it is then left as it was
     * @throws org.ausheight.model.HeightException where there is no value, under {@code outside=fail}
     */
    boolean apply(Point point) {
        double[] position = point.ordinates;
        position[0] = point.x;
        position[1] = point.y;
        boolean valid = zone != 0 ? Mga.toLonLat(zone, position) : transform(locate, position);
        valid &= source.place().isProjected() || (Math.abs(point.y) <= 90 && Math.abs(point.x) <= 360);
        point.longitude = valid ? position[0] : Double.NaN;
        point.latitude = valid ? position[1] : Double.NaN;
        if (valid && move != null) {
            position[0] = point.x;
            position[1] = point.y;
            valid = transform(move, position);
            point.set(valid ? position[0] : point.x, valid ? position[1] : point.y, point.z);
        }
        point.wasMarker = !keepsHeights && point.z * source.metresPerUnit() <= MARKER;
        if (point.wasMarker) {
            point.z = Double.NaN;
        } else if (!keepsHeights && !Double.isNaN(point.z)) {
            double metres = shift.convert(point.longitude, point.latitude, point.z * source.metresPerUnit());
            point.z = valid && Double.isFinite(metres) ? metres / target.metresPerUnit() : Double.NaN;
            if (Double.isNaN(point.z) && shift.settings().failsOutside()) {
                shift.reportOutside(point.longitude, point.latitude);
            }
        }
        return valid;
    }

    private static boolean transform(@Nullable MathTransform transform, double[] position) {
        try {
            if (transform != null) {
                transform.transform(position, 0, position, 0, 1);
            }
            return Double.isFinite(position[0] + position[1]);
        } catch (TransformException outsideTheProjection) {
            return false;
        }
    }

    /** A short reason, the same for all points that share it. */
    String whyNoValue(Point point) {
        if (Double.isNaN(point.longitude)) {
            return source.place().isProjected()
                    ? "the position is not valid in " + source.place() + ": are easting and northing swapped?"
                    : "the position is not a longitude and a latitude: are they swapped, or does --from need a CRS?";
        }
        if (point.wasMarker) {
            return "height is a marker for no data (-9999 or less)";
        }
        for (Surface surface : shift.surfaces()) {
            if (Double.isNaN(surface.separation(point.longitude, point.latitude))) {
                Lattice nodes = surface.grid().values().lattice();
                boolean inside = point.longitude >= nodes.west()
                        && point.longitude <= nodes.east()
                        && point.latitude >= nodes.south()
                        && point.latitude <= nodes.north();
                return inside
                        ? surface.name() + " has no value here"
                        : "outside " + surface.name()
                                + Positions.slip(point.longitude, point.latitude)
                                        .map("; "::concat)
                                        .orElse("");
            }
        }
        return "the position is on the edge of a grid, or too far from " + target.place();
    }
}
