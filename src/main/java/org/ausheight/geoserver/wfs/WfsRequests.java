package org.ausheight.geoserver.wfs;

import java.io.Reader;
import java.util.List;
import javax.xml.namespace.QName;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Exchange;
import org.ausheight.geoserver.FlatFilters;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.RequestModel;
import org.ausheight.geoserver.RequestModel.Slot;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.eclipse.emf.ecore.EObject;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.FeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Prepares a parsed WFS request: its filters are made flat, and the geometries it brings are converted for storing. */
public final class WfsRequests {
    private WfsRequests() {}

    /**
     * {@return what is left to do, for a request that returns features}
     *
     * @param body what the request was read from, if it was posted
     */
    public static @Nullable Exchange prepare(Object request, String version, @Nullable Object body) {
        List<CoordinateReferenceSystem> overlooked = OverlookedLabels.in(body);
        flattenFilters(request, version);
        // A stored query is put into the request only as it runs.
        RequestModel.onAddition(request, query -> flattenFilters(query, version));
        for (Slot slot : RequestModel.slots(request)) {
            if (slot.value() instanceof SimpleFeature feature) {
                convertFeature(feature, slot, overlooked);
            } else if (slot.value() instanceof Geometry geometry) {
                Object resource = resourceOf(slot);
                if (resource != null) {
                    slot.set(forStoring(geometry, slot, resource, overlooked));
                }
            }
        }
        return request instanceof EObject root && root.eClass().getName().startsWith("GetFeature")
                ? new WfsQueries(version.startsWith("1.0"))
                : null;
    }

    /** A transaction's body, which notes the labels that GeoServer's parser drops. */
    public static Reader watched(Reader body) {
        return new OverlookedLabels(body);
    }

    /** GeoServer calls this for each query. */
    public static void beforeQuerying(Object context, @Nullable Exchange exchange) {
        WfsQueries.beforeQuerying(context, exchange instanceof WfsQueries queries ? queries : null);
    }

    private static void flattenFilters(Object request, String version) {
        for (Slot slot : RequestModel.slots(request)) {
            if (slot.value() instanceof Filter filter && !slot.feature().isMany()) {
                slot.set(flatten(filter, slot, version));
            }
        }
    }

    private static Filter flatten(Filter filter, Slot slot, String version) {
        Object resource = resourceOf(slot);
        if (resource == null) {
            return FlatFilters.for2dLayer(filter);
        }
        LayerHeights layer = LayerHeights.of(resource);
        boolean is3d = layer.has3dCrs()
                || (VerticalRequests.isAustralian(namedCrs(slot))
                        && layer.described().stream().anyMatch(VerticalRequests::is3d));
        CoordinateReferenceSystem crs = is3d ? publishedCrs(resource) : null;
        if (crs == null) {
            return FlatFilters.for2dLayer(filter);
        }
        CoordinateReferenceSystem unlabelled = version.startsWith("1.0") ? crs : inAuthorityOrder(crs);
        CoordinateReferenceSystem stored = layer.stored();
        if (VerticalRequests.is3d(stored) && !CRS.equalsIgnoreMetadata(stored, crs)) {
            return FlatFilters.for3dStore(filter, crs, unlabelled);
        }
        return HeightCrs.of(crs).isPresent()
                ? FlatFilters.for3dLayer(filter, crs, unlabelled)
                : FlatFilters.for2dLayer(filter);
    }

    private static CoordinateReferenceSystem inAuthorityOrder(CoordinateReferenceSystem crs) {
        int code = HeightCrs.of(crs, HeightDatum.AHD).place().code();
        return VerticalRequests.decode("urn:ogc:def:crs:EPSG::" + code).orElse(crs);
    }

    private static void convertFeature(SimpleFeature feature, Slot slot, List<CoordinateReferenceSystem> overlooked) {
        var type = feature.getFeatureType().getName();
        Object resource = find(type.getNamespaceURI(), type.getLocalPart());
        for (int i = 0; resource != null && i < feature.getAttributeCount(); i++) {
            if (feature.getAttribute(i) instanceof Geometry geometry) {
                feature.setAttribute(i, forStoring(geometry, slot, resource, overlooked));
            }
        }
    }

    private static Geometry forStoring(
            Geometry geometry, Slot slot, Object resource, List<CoordinateReferenceSystem> overlooked) {
        CoordinateReferenceSystem published = publishedCrs(resource);
        if (published == null) {
            return geometry;
        }
        return new Edits(LayerHeights.of(resource), published, overlooked).forStoring(geometry, namedCrs(slot));
    }

    private static @Nullable CoordinateReferenceSystem namedCrs(Slot slot) {
        return VerticalRequests.decode(slot.nearest("srsName")).orElse(null);
    }

    private static @Nullable CoordinateReferenceSystem publishedCrs(Object resource) {
        return ((FeatureType) CatalogApi.FEATURE_TYPE.get(resource)).getCoordinateReferenceSystem();
    }

    /** The one layer that the enclosing query or action is about. */
    private static @Nullable Object resourceOf(Slot slot) {
        Object names = slot.nearest("typeName", "typeNames");
        Object name = names instanceof List<?> list && list.size() == 1 ? list.get(0) : names;
        return name instanceof QName type ? find(type.getNamespaceURI(), type.getLocalPart()) : null;
    }

    /** Null for a layer that this user may not see, which GeoServer then refuses as it would any other time. */
    private static @Nullable Object find(@Nullable String namespace, String name) {
        return WfsApi.FIND_FEATURE_TYPE.call(
                CatalogApi.secured(), namespace == null || namespace.isEmpty() ? null : namespace, name);
    }
}
