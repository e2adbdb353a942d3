package org.ausheight.process;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.feature.Feature;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.parameter.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.filter.FunctionExpressionImpl;
import org.geotools.geometry.jts.LiteCoordinateSequenceFactory;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One use of a filter function. It gives null where there is no value, and throws where it is misused. Thread-safe. */
final class HeightFunction extends FunctionExpressionImpl {
    private static final Logger LOGGER = Logging.getLogger(HeightFunction.class);

    /** The conversion for the last feature, which is nearly always that for the next. */
    private record Prepared(
            @Nullable CoordinateReferenceSystem crs,
            @Nullable CoordinateReferenceSystem label,
            String from,
            String to,
            long made,
            SpotHeights spots) {}

    private final Quantity quantity;
    private final AtomicBoolean faultLogged = new AtomicBoolean();
    private volatile @Nullable Prepared last;

    HeightFunction(Quantity quantity, List<Expression> arguments, @Nullable Literal fallback) {
        super(quantity.signature());
        this.quantity = quantity;
        this.fallback = fallback;
        setParameters(arguments);
    }

    /** Their number is checked on use, because a parser reports any fault here as "function not found". */
    @Override
    public void setParameters(List<Expression> arguments) {
        params = List.copyOf(arguments);
    }

    private void checkArguments() {
        List<Parameter<?>> expected = functionName.getArguments();
        int required = expected.size() - (quantity == Quantity.HEIGHT ? 1 : 0);
        if (params.size() < required || params.size() > expected.size()) {
            throw new HeightException(name + " is given " + params.size() + " arguments. Write " + name
                    + expected.stream()
                            .map(argument ->
                                    argument.getMinOccurs() > 0 ? argument.getName() : "[" + argument.getName() + "]")
                            .collect(Collectors.joining(", ", "(", ").")));
        }
    }

    @Override
    public @Nullable Object evaluate(@Nullable Object feature) {
        try {
            return value(feature);
        } catch (HeightException | UncheckedIOException e) {
            // In a label, GeoTools drops the cause and draws on.
            if (!faultLogged.getAndSet(true)) {
                LOGGER.warning(e.getMessage());
            }
            throw e;
        }
    }

    private @Nullable Object value(@Nullable Object feature) {
        checkArguments();
        Object shape = params.get(0).evaluate(feature);
        if (shape == null) {
            return null;
        }
        if (!(shape instanceof Geometry geometry)) {
            throw new HeightException(name + " is given " + Text.quote(shape.toString())
                    + " for a geometry. Name the geometry attribute first.");
        }
        SpotHeights spots = prepare(feature, geometry);
        return switch (quantity) {
            case HEIGHT ->
                params.size() > 3
                        ? spots.height(geometry, params.get(3).evaluate(feature))
                        : heightOfZ(spots, geometry);
            case SEPARATION -> spots.height(geometry, 0.0);
            case UNCERTAINTY -> spots.sigma(geometry);
            case MODEL -> spots.models();
        };
    }

    /** Null for a geometry that the renderer has had flattened would make a filter drop every feature unnoticed. */
    private static @Nullable Double heightOfZ(SpotHeights spots, Geometry geometry) {
        Double height = spots.height(geometry);
        if (height == null
                && !geometry.isEmpty()
                && Double.isNaN(geometry.getCoordinate().getZ())
                && geometry.getFactory().getCoordinateSequenceFactory() instanceof LiteCoordinateSequenceFactory
                && !(geometry.getUserData() instanceof CoordinateReferenceSystem crs
                        && crs.getCoordinateSystem().getDimension() > 2)) {
            throw new HeightException(
                    "ausHeight has no z to convert, because maps are drawn from 2D geometries. Give it a"
                            + " height attribute as a fourth argument, or use the rendering transformation ausheight:ConvertFeatures.");
        }
        return height;
    }

    // Comparing CRSs by value costs more than the conversion does.
    @SuppressWarnings("ReferenceEquality")
    private SpotHeights prepare(@Nullable Object feature, Geometry geometry) {
        CoordinateReferenceSystem label = geometry.getUserData() instanceof CoordinateReferenceSystem own ? own : null;
        CoordinateReferenceSystem crs = crsOf(feature, label);
        String from = text(1, feature);
        String to = quantity == Quantity.SEPARATION ? "" : text(2, feature);
        Prepared known = last;
        if (known == null
                || known.crs != crs
                || known.label != label
                || !known.from.equals(from)
                || !known.to.equals(to)
                // A host keeps a parsed style for good, and its grids may be replaced meanwhile.
                || !Watch.isFresh(known.made)) {
            long now = System.nanoTime();
            SpotHeights spots = quantity == Quantity.SEPARATION
                    ? separation(crs, from)
                    : SpotHeights.between(source(crs, label, from), Arguments.to(to));
            known = new Prepared(crs, label, from, to, now, spots);
            last = known;
        }
        return known.spots;
    }

    /** What a geometry declares is true of its z alone: an attribute stays as it is stored when z is converted. */
    private HeightCrs source(
            @Nullable CoordinateReferenceSystem crs, @Nullable CoordinateReferenceSystem label, String text) {
        Declaration from = Arguments.from(text);
        boolean ofZ = quantity == Quantity.HEIGHT ? params.size() == 3 : text.isBlank();
        return ofZ
                ? SpotHeights.sourceOf(crs, label, from, "the geometry of " + name)
                : given(crs, from, (text.isBlank() ? "the height given to " : "the geometry of ") + name);
    }

    private static HeightCrs given(@Nullable CoordinateReferenceSystem crs, Declaration heights, String subject) {
        return new Settlement(
                        subject, Declaration.of(crs, "its CRS").positionsOnly(), heights, Settlement.Caller.ARGUMENT)
                .source();
    }

    /** The separation is the ellipsoidal height of the datum's zero, whatever heights the geometry has. */
    private SpotHeights separation(@Nullable CoordinateReferenceSystem crs, String datum) {
        HeightCrs zero = given(crs, Arguments.to(datum), "the geometry of " + name);
        return SpotHeights.between(zero, Arguments.to("ellipsoidal"));
    }

    /** A column's CRS comes before a geometry's label, which reprojection can leave stale. */
    private @Nullable CoordinateReferenceSystem crsOf(
            @Nullable Object object, @Nullable CoordinateReferenceSystem label) {
        Expression geometry = params.get(0);
        if (!(object instanceof Feature feature) || geometry instanceof Literal) {
            return label;
        }
        if (geometry instanceof PropertyName
                && geometry.evaluate(feature.getType()) instanceof GeometryDescriptor column
                && column.getCoordinateReferenceSystem() != null) {
            return column.getCoordinateReferenceSystem();
        }
        return label != null ? label : feature.getType().getCoordinateReferenceSystem();
    }

    private String text(int index, @Nullable Object feature) {
        Object value = params.get(index).evaluate(feature);
        return value == null ? "" : value.toString();
    }
}
