package org.ausheight.geoserver;

import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A layer as the renderer is to see it: declared 2D, which is all that it copes with, and with z changed in place. */
final class MapFeatures {
    /** The renderer's leave for a store to drop z, or to round it. */
    private static final Set<Hints.Key> FLATTENING = Set.of(
            Hints.FEATURE_2D, Hints.GEOMETRY_SIMPLIFICATION, Hints.GEOMETRY_GENERALIZATION, Hints.GEOMETRY_DISTANCE);

    private final SimpleFeatureSource source;
    private final CoordinateReferenceSystem stored;
    private final CoordinateReferenceSystem published;
    private final SimpleFeatureType schema;
    private final UnaryOperator<Geometry> change;
    private final boolean needsHeights;

    private MapFeatures(
            SimpleFeatureSource source,
            CoordinateReferenceSystem stored,
            UnaryOperator<Geometry> change,
            boolean needsHeights) {
        this.needsHeights = needsHeights;
        this.source = source;
        this.stored = stored;
        this.change = change;
        published = source.getSchema().getCoordinateReferenceSystem();
        schema = ConvertedFeatures.inCrs(source.getSchema(), flat(published));
    }

    /**
     * @param change is given geometries in the stored CRS
     * @param needsHeights whether to read geometries whole, though that is slower
     */
    static SimpleFeatureSource of(
            SimpleFeatureSource source,
            CoordinateReferenceSystem stored,
            UnaryOperator<Geometry> change,
            boolean needsHeights) {
        MapFeatures view = new MapFeatures(source, stored, change, needsHeights);
        return Proxies.override(SimpleFeatureSource.class, source, method -> switch (method.getName()) {
            case "getSchema" -> arguments -> view.schema;
            case "getFeatures" -> arguments -> view.features(query(arguments));
            case "getCount" -> arguments -> source.getCount(view.forSource(query(arguments)));
            case "getBounds" -> arguments -> view.bounds(query(arguments));
            default -> null;
        });
    }

    private static Query query(Object[] arguments) {
        if (arguments.length == 0) {
            return Query.ALL;
        }
        return arguments[0] instanceof Filter filter ? new Query(null, filter) : (Query) arguments[0];
    }

    private Query forSource(Query query) {
        Query inner = new Query(query);
        inner.setCoordinateSystem(null);
        inner.setCoordinateSystemReproject(CRS.equalsIgnoreMetadata(stored, published) ? null : stored);
        if (VerticalRequests.is3d(published) && query.getFilter() != null) {
            inner.setFilter(FlatFilters.for3dLayer(query.getFilter(), published, published));
        }
        if (needsHeights) {
            Hints hints = new Hints(query.getHints());
            hints.keySet().removeAll(FLATTENING);
            inner.setHints(hints);
        }
        return inner;
    }

    private SimpleFeatureCollection features(Query query) throws IOException {
        SimpleFeatureCollection features =
                new ConvertedFeatures(source.getFeatures(forSource(query)), flat(stored), change);
        CoordinateReferenceSystem wanted =
                Objects.requireNonNullElse(query.getCoordinateSystemReproject(), schema.getCoordinateReferenceSystem());
        return features.getSchema().getGeometryDescriptor() == null || CRS.equalsIgnoreMetadata(flat(stored), wanted)
                ? features
                : new ReprojectingFeatureCollection(features, wanted);
    }

    private @Nullable ReferencedEnvelope bounds(Query query) throws IOException {
        ReferencedEnvelope box = source.getBounds(forSource(query));
        return box == null || !VerticalRequests.is3d(box.getCoordinateReferenceSystem())
                ? box
                : new ReferencedEnvelope(
                        box.getMinX(),
                        box.getMaxX(),
                        box.getMinY(),
                        box.getMaxY(),
                        flat(box.getCoordinateReferenceSystem()));
    }

    private static CoordinateReferenceSystem flat(CoordinateReferenceSystem crs) {
        return Objects.requireNonNullElse(HeightCrs.horizontalOf(crs), crs);
    }
}
