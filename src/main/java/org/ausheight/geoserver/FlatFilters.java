package org.ausheight.geoserver;

import java.util.Objects;
import org.ausheight.model.HeightException;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.api.geometry.BoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes a spatial filter select by position alone. Left to itself, GeoTools takes a 2D box on a 3D layer to mean a height
 * of zero, and throws on a 2D polygon.
 */
public final class FlatFilters extends DuplicatingFilterVisitor {
    private final @Nullable CoordinateReferenceSystem layer;
    private final @Nullable CoordinateReferenceSystem unlabelled;
    private final boolean keepsBoxes;
    private boolean changed;

    private FlatFilters(
            @Nullable CoordinateReferenceSystem layer,
            @Nullable CoordinateReferenceSystem unlabelled,
            boolean keepsBoxes) {
        this.keepsBoxes = keepsBoxes;
        this.layer = layer;
        this.unlabelled = unlabelled;
    }

    /** For a layer declared 2D: drops the vertical part of any Australian CRS. */
    public static Filter for2dLayer(Filter filter) {
        return new FlatFilters(null, null, true).rewrite(filter);
    }

    /**
     * For a layer declared 3D: moves everything into the layer's CRS, with boxes of unbounded height.
     *
     * @param unlabelled the CRS of a shape that names none
     */
    public static Filter for3dLayer(
            Filter filter, CoordinateReferenceSystem layer, CoordinateReferenceSystem unlabelled) {
        return new FlatFilters(layer, unlabelled, true).rewrite(filter);
    }

    /** The same for a layer, 2D or 3D, that GeoServer reprojects from a 3D store. It spoils a box, but not a polygon. */
    public static Filter for3dStore(
            Filter filter, CoordinateReferenceSystem layer, CoordinateReferenceSystem unlabelled) {
        return new FlatFilters(layer, unlabelled, false).rewrite(filter);
    }

    private Filter rewrite(Filter filter) {
        Filter copy = (Filter) filter.accept(this, null);
        return changed ? copy : filter;
    }

    @Override
    public Object visit(BBOX filter, Object data) {
        BoundingBox box = filter.getBounds();
        CoordinateReferenceSystem crs = box == null ? null : box.getCoordinateReferenceSystem();
        if (box == null || (layer == null && !VerticalRequests.isAustralian(crs))) {
            return filter;
        }
        if (box instanceof ReferencedEnvelope3D solid && (isLimit(solid.getMinZ()) || isLimit(solid.getMaxZ()))) {
            if (keepsBoxes && (crs == null || hasLayersHeights(crs))) {
                return filter;
            }
            throw new HeightException(
                    "A bounding box can limit the range of heights only in the CRS of a layer declared 3D."
                            + " Give the box four ordinates.");
        }
        changed = true;
        ReferencedEnvelope flat =
                new ReferencedEnvelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), horizontal(crs));
        if (layer == null) {
            return ff.bbox(filter.getExpression1(), flat);
        }
        try {
            ReferencedEnvelope moved = flat.transform(horizontal(layer), true);
            if (!keepsBoxes) {
                Geometry outline = JTS.toGeometry(moved);
                outline.setUserData(horizontal(layer));
                return ff.intersects(filter.getExpression1(), (Literal) visit(ff.literal(outline), data));
            }
            return ff.bbox(
                    filter.getExpression1(),
                    new ReferencedEnvelope3D(
                            moved.getMinX(),
                            moved.getMaxX(),
                            moved.getMinY(),
                            moved.getMaxY(),
                            -Double.MAX_VALUE,
                            Double.MAX_VALUE,
                            layer));
        } catch (FactoryException | TransformException e) {
            throw unplaceable(e);
        }
    }

    @Override
    public Object visit(Literal literal, Object data) {
        if (!(literal.getValue() instanceof Geometry shape)) {
            return literal;
        }
        CoordinateReferenceSystem crs = shape.getUserData() instanceof CoordinateReferenceSystem label ? label : null;
        if (layer == null && !VerticalRequests.isAustralian(crs)) {
            return literal;
        }
        changed = true;
        Geometry flat = GeometryHeights.withoutHeights(shape);
        try {
            if (layer != null) {
                Geometry moved = JTS.transform(flat, CRS.findMathTransform(horizontal(crs), horizontal(layer), true));
                flat = VerticalRequests.is3d(layer)
                        ? GeometryHeights.withThreeOrdinates(moved)
                        : GeometryHeights.withoutHeights(moved);
            }
        } catch (FactoryException | TransformException e) {
            throw unplaceable(e);
        }
        flat.setUserData(layer == null ? horizontal(crs) : layer);
        return ff.literal(flat);
    }

    private static boolean isLimit(double height) {
        return Math.abs(height) < Double.MAX_VALUE;
    }

    private boolean hasLayersHeights(CoordinateReferenceSystem crs) {
        return layer != null
                && HeightCrs.of(crs)
                        .flatMap(heights -> HeightCrs.of(layer).filter(heights::hasDatumOf))
                        .isPresent();
    }

    private CoordinateReferenceSystem horizontal(@Nullable CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem whole = Objects.requireNonNull(crs == null ? unlabelled : crs);
        return Objects.requireNonNullElse(HeightCrs.horizontalOf(whole), whole);
    }

    private static HeightException unplaceable(Exception cause) {
        return new HeightException("The filter cannot be moved into the layer's CRS: " + cause.getMessage(), cause);
    }
}
