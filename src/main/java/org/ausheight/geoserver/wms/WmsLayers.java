package org.ausheight.geoserver.wms;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.ServedBand;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.type.FeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Prepares GetMap and GetFeatureInfo. The map is drawn in the horizontal CRS, from layers whose data is converted as it is
 * read, so styles, labels and feature info all see the same heights. Each stand-in wraps the layer that GeoServer has
 * already secured for this user.
 */
public final class WmsLayers {
    private WmsLayers() {}

    public static void prepare(Object request) {
        boolean isInfo = WmsApi.INFO_MAP.isOn(request);
        Object map = isInfo ? WmsApi.INFO_MAP.get(request) : request;
        if (!WmsApi.MAP_CRS.isOn(map)) {
            return;
        }
        List<Object> layers = (isInfo ? WmsApi.INFO_LAYERS.list(request) : WmsApi.MAP_LAYERS.list(map));
        var crs = (CoordinateReferenceSystem) WmsApi.MAP_CRS.call(map);
        boolean converts = VerticalRequests.is3d(crs)
                && (VerticalRequests.isAustralian(crs) || layers.stream().anyMatch(WmsLayers::isAustralian));
        CoordinateReferenceSystem target = converts ? crs : null;
        if (target != null) {
            // The request's text stays as it came, so that no tile cache takes this for a map of the stored heights.
            WmsApi.SET_MAP_CRS.call(map, VerticalRequests.heightsOf(target).horizontal());
        }
        List<Object> standIns = new ArrayList<>();
        for (Object layer : layers) {
            standIns.add(standIn(layer, target, isInfo));
        }
        if (isInfo) {
            WmsApi.SET_INFO_LAYERS.call(request, standIns);
        } else {
            WmsApi.SET_MAP_LAYERS.call(map, standIns);
        }
    }

    private static boolean isAustralian(Object mapLayer) {
        Object layer = WmsApi.MAP_LAYER_INFO.call(mapLayer);
        return layer != null
                && LayerHeights.of(CatalogApi.LAYER_RESOURCE.get(layer)).isAustralian();
    }

    private static Object standIn(Object mapLayer, @Nullable CoordinateReferenceSystem target, boolean isInfo) {
        Object layer = WmsApi.MAP_LAYER_INFO.call(mapLayer);
        if (layer == null) {
            if (target != null) {
                throw new HeightException("The heights of remote and inline layers are not known. Ask for a 2D CRS.");
            }
            return mapLayer;
        }
        Object resource = CatalogApi.LAYER_RESOURCE.get(layer);
        Object replacement = CatalogApi.FEATURE_SOURCE.isOn(resource)
                ? features(resource, target, isInfo)
                : target == null ? null : coverage(resource, VerticalRequests.heightsOf(target));
        if (replacement == null) {
            return mapLayer;
        }
        Object copy =
                WmsApi.NEW_MAP_LAYER.get(null, Proxies.override(layer, CatalogApi.LAYER_RESOURCE, call -> replacement));
        WmsApi.SET_MAP_LAYER_NAME.call(copy, WmsApi.MAP_LAYER_NAME.call(mapLayer));
        WmsApi.SET_MAP_LAYER_STYLE.call(copy, WmsApi.MAP_LAYER_STYLE.call(mapLayer));
        WmsApi.SET_MAP_LAYER_CONSTRAINTS.call(copy, new Object[] {WmsApi.MAP_LAYER_CONSTRAINTS.call(mapLayer)});
        return copy;
    }

    private static @Nullable Object features(
            Object resource, @Nullable CoordinateReferenceSystem target, boolean isInfo) {
        LayerHeights layer = LayerHeights.of(resource);
        CoordinateReferenceSystem stored = target != null || layer.has3dCrs() ? layer.stored() : null;
        if (stored == null) {
            return null;
        }
        boolean needsHeights = isInfo || (target != null && layer.find().isPresent());
        UnaryOperator<Geometry> change;
        if (target == null || layer.isWithoutHeights()) {
            change = UnaryOperator.identity();
        } else if (needsHeights) {
            ConvertedFeatures.checkConvertible((FeatureType) CatalogApi.FEATURE_TYPE.get(resource), layer.name());
            HeightCrs heights = layer.require();
            GeometryHeights conversion =
                    GeometryHeights.between(heights, target).heightsOnly();
            // The label lets a filter function see that these heights are converted already.
            CoordinateReferenceSystem label = VerticalRequests.heightsOf(target)
                    .withHorizontal(heights.horizontal())
                    .toCrs();
            change = geometry -> conversion.convert(geometry, label);
        } else {
            // Roads and boundaries may be drawn over a DEM, so long as no style can show a height of theirs.
            change = GeometryHeights::withoutHeights;
        }
        return Proxies.override(resource, CatalogApi.FEATURE_SOURCE, call -> {
            Object source = CatalogApi.FEATURE_SOURCE.get(resource, call);
            return source instanceof SimpleFeatureSource simple
                    ? MapFeatures.of(simple, stored, change, needsHeights)
                    : source;
        });
    }

    private static @Nullable Object coverage(Object resource, HeightCrs target) {
        LayerHeights layer = LayerHeights.of(resource);
        if (layer.isWithoutHeights()) {
            return null;
        }
        if (!CatalogApi.COVERAGE_READER.isOn(resource)) {
            throw new HeightException(
                    "The layer " + Text.quote(layer.name()) + " comes from another server, and cannot be"
                            + " converted. If it holds no heights, an administrator can give it the keyword height_datum=none.");
        }
        return LayerRaster.reading(resource, converting(target));
    }

    /** Pictures pass, so that a base map can lie under a DEM. So do a model's own values, which no datum changes. */
    static LayerRaster.Reading converting(HeightCrs target) {
        return (raster, parameters) -> {
            boolean isOtherValues = raster.servedBand()
                    .filter(band -> band != ServedBand.HEIGHT)
                    .isPresent();
            if (isOtherValues || (raster.isPicture() && !raster.layer().isAustralian())) {
                return Optional.ofNullable(raster.reader().read(parameters));
            }
            return raster.readCells(parameters)
                    .map(cells -> isPicture(cells.getRenderedImage()) && !(raster.holding() instanceof Holding.Heights)
                            ? cells
                            : Dems.convert(cells, raster.heightsOf(cells), target, Settings.current()));
        };
    }

    private static boolean isPicture(RenderedImage image) {
        return image.getSampleModel().getDataType() == DataBuffer.TYPE_BYTE
                && (image.getSampleModel().getNumBands() >= 3 || image.getColorModel() instanceof IndexColorModel);
    }
}
