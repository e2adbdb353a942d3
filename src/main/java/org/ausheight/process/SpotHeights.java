package org.ausheight.process;

import java.math.BigDecimal;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * One height, or its uncertainty, for a whole geometry. A line or an area is represented by its interior point or, for its
 * own z, by the vertex nearest that. Null is no value. Thread-safe.
 */
record SpotHeights(Conversion conversion) {

    /** @throws HeightException if a grid is missing */
    static SpotHeights between(HeightCrs source, Declaration to) {
        HeightCrs wanted = to.over(source.place());
        HeightCrs dated = source.orAt(wanted.epoch());
        HeightCrs target = wanted.at(dated.place());
        Conversion conversion = Watch.reporting(() -> new Conversion(dated, target, Settings.current()));
        conversion.shift().logWarnings();
        return new SpotHeights(conversion);
    }

    /**
     * A geometry's heights.
     *
     * @param label the geometry's own CRS, which is 3D where its z has been converted under a column declared 2D
     */
    static HeightCrs sourceOf(
            @Nullable CoordinateReferenceSystem crs,
            @Nullable CoordinateReferenceSystem label,
            Declaration from,
            String subject) {
        Declaration said = Declaration.of(crs, "its CRS");
        if (crs != null && said.about(Declaration.DATUM).isEmpty()) {
            said = said.and(
                    Declaration.of(label, "its geometry's CRS").heightsOnly().without(Declaration.ELLIPSOID));
        }
        return new Settlement(subject, said, from, Settlement.Caller.ARGUMENT).source();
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
        Coordinate at = position(geometry);
        PointPath.Point point = new PointPath.Point().set(at.x, at.y, Double.NaN);
        apply(point);
        HeightShift shift = conversion.shift();
        return Double.isNaN(shift.offset(point.longitude, point.latitude))
                ? null
                : valueOrNull(Watch.reporting(() -> shift.sigma(point.longitude, point.latitude)));
    }

    String models() {
        return conversion.shift().modelNames();
    }

    private @Nullable Double convert(Coordinate position, double height) {
        PointPath.Point point =
                new PointPath.Point().set(position.x, position.y, Double.isFinite(height) ? height : Double.NaN);
        return valueOrNull(apply(point).z);
    }

    private PointPath.Point apply(PointPath.Point point) {
        return Watch.reporting(() -> {
            conversion.apply(point);
            return point;
        });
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
