package org.ausheight.process;

import java.math.BigDecimal;
import java.util.Optional;
import org.ausheight.coverage.StatedHeights;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightPlan;
import org.ausheight.referencing.HeightSpec;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * One height, or its uncertainty, for a whole geometry. A line or an area is represented by its interior point or, for its
 * own z, by the vertex nearest that. Null is no value. Thread-safe.
 */
record SpotHeights(HeightPlan plan) {

    /** @throws HeightException if a grid is missing */
    static SpotHeights between(HeightCrs source, HeightSpec to) {
        HeightCrs target = to.over(source.horizontal()).withHorizontal(source.horizontal());
        HeightPlan plan = HeightPlan.between(source, target, Settings.current());
        plan.shift().logWarnings();
        return new SpotHeights(plan);
    }

    /**
     * A geometry's heights.
     *
     * @param label the geometry's own CRS, which is 3D where its z has been converted under a column declared 2D
     */
    static HeightCrs sourceOf(
            @Nullable CoordinateReferenceSystem crs,
            @Nullable CoordinateReferenceSystem label,
            @Nullable HeightSpec from,
            String subject) {
        Optional<HeightCrs> declared = StatedHeights.declaredBy(crs);
        if (declared.isEmpty() && crs != null) {
            declared = StatedHeights.declaredBy(label)
                    .map(heights -> heights.withHorizontal(
                            HeightCrs.of(crs, heights.datum()).horizontal()));
        }
        return StatedHeights.reconcile(from, declared, crs, subject);
    }

    /** Its z, converted. */
    @Nullable
    Double height(Geometry geometry) {
        if (geometry.isEmpty()) {
            return null;
        }
        Coordinate middle = position(geometry);
        Coordinate nearest = geometry.getCoordinate();
        for (Coordinate vertex : geometry.getCoordinates()) {
            nearest = vertex.distance(middle) < nearest.distance(middle) ? vertex : nearest;
        }
        return convert(nearest, nearest.getZ());
    }

    /** A height that is given for it, as a number or as text, converted. */
    @Nullable
    Double height(Geometry geometry, @Nullable Object height) {
        return geometry.isEmpty() ? null : convert(position(geometry), number(height));
    }

    /** The models' 1-sigma uncertainty in metres. */
    @Nullable
    Double sigma(Geometry geometry) {
        if (geometry.isEmpty()) {
            return null;
        }
        double[] degrees = locate(position(geometry));
        HeightShift shift = plan.shift();
        return Double.isNaN(shift.offset(degrees[0], degrees[1]))
                ? null
                : valueOrNull(shift.sigma(degrees[0], degrees[1]));
    }

    String models() {
        return plan.shift().modelNames();
    }

    private @Nullable Double convert(Coordinate position, double height) {
        if (!Double.isFinite(height)) {
            return null;
        }
        double[] degrees = locate(position);
        double metres = plan.shift()
                .convert(degrees[0], degrees[1], height * plan.source().metresPerUnit());
        if (Double.isNaN(metres)) {
            plan.shift().reportOutside(degrees[0], degrees[1]);
        }
        return valueOrNull(metres / plan.target().metresPerUnit());
    }

    private double[] locate(Coordinate position) {
        double[] degrees = new double[2];
        plan.locator().locate(new double[] {position.x, position.y}, degrees, 1);
        return degrees;
    }

    private static Coordinate position(Geometry geometry) {
        Coordinate inside = (geometry instanceof Point ? geometry : geometry.getInteriorPoint()).getCoordinate();
        return inside != null ? inside : geometry.getCoordinate();
    }

    private static double number(@Nullable Object height) {
        if (height instanceof Number number) {
            return number.doubleValue();
        }
        String text = height == null ? "" : height.toString().strip();
        try {
            return text.isEmpty() ? Double.NaN : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new HeightException(
                    "The height " + Text.quote(text) + " is not a number. Give a numeric attribute.", e);
        }
    }

    private static @Nullable Double valueOrNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
