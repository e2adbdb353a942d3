package org.ausheight.geoserver.wfs;

import java.io.OutputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.ausheight.conversion.Declaration;
import org.ausheight.geoserver.CrsLabels;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.Query;
import org.geotools.api.feature.type.FeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** The queries of one GetFeature. Each that asks for heights is run in the stored CRS, and its result converted. */
final class WfsQueries implements Exchange {
    private record Pending(Object resource, GeometryHeights heights, CoordinateReferenceSystem target) {}

    /** One for each query in turn, null where there is nothing to convert. */
    private final List<@Nullable Pending> conversions = new ArrayList<>();

    private final CrsLabels labels = new CrsLabels();

    /** Whether the reply is read longitude first whatever its label, as in WFS 1.0. */
    private final boolean isEastFirst;

    WfsQueries(boolean isEastFirst) {
        this.isEastFirst = isEastFirst;
    }

    /**
     * GeoServer calls this for each query, stored queries included.
     *
     * @param queries null if the result will not come back to us: in GetPropertyValue, or inside a WPS process
     */
    static void beforeQuerying(Object context, @Nullable WfsQueries queries) {
        Object resource = WfsApi.QUERY_RESOURCE.get(context);
        Query query = (Query) WfsApi.QUERY.get(context);
        FeatureType type = ((FeatureSource<?, ?>) WfsApi.QUERY_SOURCE.get(context)).getSchema();
        CoordinateReferenceSystem published = type.getCoordinateReferenceSystem();
        CoordinateReferenceSystem target =
                query.getCoordinateSystemReproject() == null ? published : query.getCoordinateSystemReproject();
        if (VerticalRequests.isFlatAndDated(target)
                && LayerHeights.of(resource)
                        .keywordEpoch()
                        .find(Declaration.EPOCH)
                        .isPresent()) {
            throw new HeightException(
                    "A layer's own epoch is heeded only in a CRS with heights. Ask for one, such as EPSG:9989@2026.9.");
        }
        LayerHeights layer = VerticalRequests.is3d(target) ? LayerHeights.of(resource) : null;
        if (layer == null || !layer.concerns(target)) {
            if (queries != null) {
                queries.conversions.add(null);
            }
            return;
        }
        HeightCrs stored = layer.require();
        if (queries == null) {
            if (!layer.holdsHeightsOf(published)) {
                throw new HeightException("Only a GetFeature request converts the heights of "
                        + Text.quote(layer.name()) + ". Use one, or ask for a 2D CRS.");
            }
            return;
        }
        if (!query.getJoins().isEmpty()) {
            throw new HeightException(
                    "The heights of a join are not converted. Ask for a 2D CRS, or publish the join as a SQL view.");
        }
        ConvertedFeatures.checkConvertible(type, layer.name());
        CoordinateReferenceSystem served = queries.isEastFirst ? VerticalRequests.withFreeAxes(target) : target;
        GeometryHeights heights = GeometryHeights.between(stored, served)
                .withMeasures(Boolean.TRUE.equals(WfsApi.ENCODES_MEASURES.call(resource)));
        query.setCoordinateSystemReproject(layer.stored());
        queries.labels.add(served);
        queries.conversions.add(new Pending(resource, heights, served));
    }

    @Override
    public Collection<HeightDatum> datums() {
        return conversions.stream()
                .filter(Objects::nonNull)
                .map(conversion -> VerticalRequests.heightsOf(conversion.target).datum())
                .distinct()
                .toList();
    }

    /** The conversion waits for the choice of encoder, because formats differ in how they show an absent height. */
    @Override
    public Object encoder(Object result, Object chosen) {
        if (conversions.stream().allMatch(Objects::isNull)) {
            return chosen;
        }
        Class<?> encoder = behind(chosen).getClass();
        if (encoder.getSimpleName().startsWith("Hits")) {
            return chosen;
        }
        List<Object> collections = WfsApi.RESULT_COLLECTIONS.list(result);
        if (collections.size() != conversions.size()) {
            throw new HeightException(
                    "Another extension has changed the results, so their heights cannot be converted.");
        }
        FeatureFormat format = FeatureFormat.of(encoder);
        for (int i = 0; i < collections.size(); i++) {
            Pending conversion = conversions.get(i);
            if (conversion != null) {
                var features = format.convert(
                        (SimpleFeatureCollection) collections.get(i), conversion.heights, conversion.target);
                collections.set(i, WfsApi.WITH_RESOURCE.get(null, features, conversion.resource));
            }
        }
        boolean isGml3 = encoder.getSimpleName().startsWith("GML3");
        if (!isGml3 && !labels.changesAny()) {
            return chosen;
        }
        return Proxies.writingThrough(chosen, out -> {
            OutputStream labelled = labels.changesAny() ? labels.rewriting(out) : out;
            return isGml3 ? GmlEnvelopes.correcting(labelled) : labelled;
        });
    }

    /** WFS's option to override GML's MIME type hides the encoder in a wrapper, which has no way to ask for it. */
    private static Object behind(Object encoder) {
        if (!encoder.getClass().getName().contains("MimeTypeEnforcer")) {
            return encoder;
        }
        try {
            Field wrapped = encoder.getClass().getDeclaredField("response");
            wrapped.setAccessible(true);
            return wrapped.get(encoder);
        } catch (ReflectiveOperationException e) {
            return encoder;
        }
    }
}
