package org.ausheight.geoserver.wms;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ausheight.geoserver.FlatFilters;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.model.HeightException;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReTypingFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.collection.FilteringSimpleFeatureCollection;
import org.geotools.feature.collection.MaxSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.spatial.DefaultCRSFilterVisitor;
import org.geotools.filter.spatial.ReprojectingFilterVisitor;
import org.geotools.geometry.jts.GeometryCoordinateSequenceTransformer;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A layer as the renderer is to see it: declared 2D, which is all that it copes with, and with z changed in place. */
final class MapFeatures {
    /** The renderer's leave for a store to drop z, to round it, or to keep one feature for each pixel. */
    private static final Set<Hints.Key> FLATTENING = Set.of(
            Hints.FEATURE_2D,
            Hints.GEOMETRY_SIMPLIFICATION,
            Hints.GEOMETRY_GENERALIZATION,
            Hints.GEOMETRY_DISTANCE,
            Hints.SCREENMAP);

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
            case "getCount" -> arguments -> view.count(query(arguments));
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

    private SplitFilter split(Query query) {
        Filter filter = Objects.requireNonNullElse(query.getFilter(), Filter.INCLUDE);
        return needsHeights ? SplitFilter.of(filter, schema) : new SplitFilter(filter, Filter.INCLUDE);
    }

    private boolean isLeftToStore(Query query) {
        return split(query).afterConversion().equals(Filter.INCLUDE);
    }

    private SimpleFeatureCollection features(Query query) throws IOException {
        SimpleFeatureCollection features = isLeftToStore(query) ? converted(query) : convertedThenFiltered(query);
        CoordinateReferenceSystem wanted =
                Objects.requireNonNullElse(query.getCoordinateSystemReproject(), schema.getCoordinateReferenceSystem());
        return features.getSchema().getGeometryDescriptor() == null || CRS.equalsIgnoreMetadata(flat(stored), wanted)
                ? features
                : reprojected(features, wanted);
    }

    private SimpleFeatureCollection converted(Query query) throws IOException {
        return new ConvertedFeatures(source.getFeatures(forSource(query)), flat(stored), change);
    }

    /** Paging and the choice of attributes must wait for the filter. */
    private SimpleFeatureCollection convertedThenFiltered(Query query) throws IOException {
        SplitFilter filter = split(query);
        Query candidates = new Query(query);
        candidates.setFilter(filter.inStore());
        candidates.setProperties(Query.ALL_PROPERTIES);
        candidates.setStartIndex(null);
        candidates.setMaxFeatures(Query.DEFAULT_MAX);
        SimpleFeatureCollection all = converted(candidates);

        FilterFactory factory = CommonFactoryFinder.getFilterFactory();
        Filter labelled =
                (Filter) filter.afterConversion().accept(new DefaultCRSFilterVisitor(factory, flat(published)), null);
        Filter moved = (Filter) labelled.accept(new ReprojectingFilterVisitor(factory, all.getSchema()), null);
        SimpleFeatureCollection page = new MaxSimpleFeatureCollection(
                new FilteringSimpleFeatureCollection(all, moved),
                Objects.requireNonNullElse(query.getStartIndex(), 0),
                query.getMaxFeatures());
        return query.retrieveAllProperties()
                ? page
                : new ReTypingFeatureCollection(
                        page, SimpleFeatureTypeBuilder.retype(page.getSchema(), query.getPropertyNames()));
    }

    /** GeoTools' own reprojection drops from the label what tells a function which heights a geometry has now. */
    private static SimpleFeatureCollection reprojected(
            SimpleFeatureCollection features, CoordinateReferenceSystem wanted) throws IOException {
        GeometryCoordinateSequenceTransformer mover = new GeometryCoordinateSequenceTransformer();
        try {
            mover.setMathTransform(
                    CRS.findMathTransform(features.getSchema().getCoordinateReferenceSystem(), wanted, true));
        } catch (FactoryException e) {
            throw new IOException(e);
        }
        Map<@Nullable Object, CoordinateReferenceSystem> labels = new HashMap<>();
        return new ConvertedFeatures(features, wanted, geometry -> {
            try {
                Geometry moved = mover.transform(geometry);
                moved.setUserData(labels.computeIfAbsent(geometry.getUserData(), label -> relabel(label, wanted)));
                return moved;
            } catch (TransformException e) {
                throw new HeightException(String.valueOf(e.getMessage()), e);
            }
        });
    }

    private static CoordinateReferenceSystem relabel(@Nullable Object label, CoordinateReferenceSystem wanted) {
        return label instanceof CoordinateReferenceSystem crs && wanted instanceof SingleCRS horizontal
                ? HeightCrs.of(crs)
                        .map(heights -> heights.withHorizontal(horizontal).toCrs())
                        .orElse(wanted)
                : wanted;
    }

    /** -1 is GeoTools' way to say that the features must be read to be counted. */
    private int count(Query query) throws IOException {
        return isLeftToStore(query) ? source.getCount(forSource(query)) : -1;
    }

    private @Nullable ReferencedEnvelope bounds(Query query) throws IOException {
        ReferencedEnvelope box = isLeftToStore(query) ? source.getBounds(forSource(query)) : null;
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
