package org.ausheight.geoserver.wms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.ServedBand;
import org.ausheight.coverage.StockDem;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.process.GeometryHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.type.FeatureType;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Stand-ins for a map's layers, whose data is converted as it is read, so that styles, labels and feature info all see the
 * same heights. Each wraps the layer that GeoServer has already secured for this user.
 */
final class WmsLayers {
    private final @Nullable WantedHeights wanted;
    private final boolean isInfo;

    /** Whether the dimension is asked of a store that has it. Rasters of unknown heights may then be drawn beside that. */
    private final boolean isLenient;

    private final List<Object> layers = new ArrayList<>();
    private boolean convertsAny;
    private boolean leavesFeatures;

    WmsLayers(List<Object> mapLayers, @Nullable WantedHeights wanted, boolean isInfo) {
        this.wanted = wanted;
        this.isInfo = isInfo;
        isLenient = isByDimension()
                && mapLayers.stream().flatMap(WmsLayers::resourceOf).anyMatch(WmsLayers::takesDatum);
        mapLayers.forEach(layer -> layers.add(standIn(layer)));
    }

    List<Object> layers() {
        return layers;
    }

    /** Whether a stand-in converts, and not only a store. */
    boolean convertsAny() {
        return convertsAny;
    }

    /** Whether some features keep the z that they have. */
    boolean leavesFeatures() {
        return leavesFeatures;
    }

    static boolean concerns(Object mapLayer, CoordinateReferenceSystem crs) {
        return resourceOf(mapLayer).anyMatch(resource -> LayerRaster.concerns(resource, crs));
    }

    /** Whether it has a dimension of its own that happens to be called as ours is. */
    static boolean hasForeignDimension(Object mapLayer) {
        return resourceOf(mapLayer).anyMatch(resource -> !LayerRaster.isInOurStore(resource) && takesDatum(resource));
    }

    private static Stream<Object> resourceOf(Object mapLayer) {
        return Stream.ofNullable(WmsApi.MAP_LAYER_INFO.call(mapLayer)).map(CatalogApi.LAYER_RESOURCE::get);
    }

    private static boolean takesDatum(Object resource) {
        return CatalogApi.COVERAGE_READER.isOn(resource)
                ? LayerRaster.of(resource).takesDatum()
                : CatalogApi.RESOURCE_METADATA.map(resource).keySet().stream()
                        .anyMatch(("dim_" + WantedHeights.DIMENSION)::equalsIgnoreCase);
    }

    private boolean isByDimension() {
        return wanted != null && wanted.crs() == null;
    }

    private Object standIn(Object mapLayer) {
        Object layer = WmsApi.MAP_LAYER_INFO.call(mapLayer);
        if (layer == null) {
            if (wanted != null && !isLenient) {
                throw new HeightException("The heights of remote and inline layers are not known. Ask for a 2D CRS.");
            }
            return mapLayer;
        }
        Object resource = CatalogApi.LAYER_RESOURCE.get(layer);
        boolean isFeatures = CatalogApi.FEATURE_SOURCE.isOn(resource);
        boolean obeysByItself = isLenient && takesDatum(resource);
        boolean isBystander = isLenient && !obeysByItself && Holding.of(resource) instanceof Holding.Undeclared;
        WantedHeights target = obeysByItself || (isBystander && !isInfo && !isFeatures) ? null : wanted;
        convertsAny |= target != null && !isBystander;
        Object replacement = isFeatures ? features(resource, target) : coverage(resource, target);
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

    private @Nullable Object features(Object resource, @Nullable WantedHeights target) {
        LayerHeights layer = LayerHeights.of(resource);
        CoordinateReferenceSystem stored = target != null || layer.has3dCrs() ? layer.stored() : null;
        if (stored == null) {
            return null;
        }
        boolean needsHeights = (isInfo && (target == null || !isLenient))
                || (target != null && layer.find().isPresent());
        UnaryOperator<Geometry> change;
        if (target == null || layer.isWithoutHeights()) {
            leavesFeatures = true;
            change = UnaryOperator.identity();
        } else if (needsHeights) {
            ConvertedFeatures.checkConvertible((FeatureType) CatalogApi.FEATURE_TYPE.get(resource), layer.name());
            HeightCrs heights = layer.require();
            HeightCrs result = target.from(heights);
            GeometryHeights conversion = GeometryHeights.between(
                            heights, Objects.requireNonNullElseGet(target.crs(), result::toCrs))
                    .heightsOnly();
            // The label lets a filter function see that these heights are converted already.
            CoordinateReferenceSystem label =
                    result.withHorizontal(heights.horizontal()).toCrs();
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

    private static @Nullable Object coverage(Object resource, @Nullable WantedHeights target) {
        if (target == null || LayerHeights.of(resource).isWithoutHeights()) {
            // Our stores convert too, and their failures must reach the request.
            return LayerRaster.isInOurStore(resource) ? LayerRaster.reading(resource, WmsLayers::asStored) : null;
        }
        if (!CatalogApi.COVERAGE_READER.isOn(resource)) {
            throw new HeightException(
                    "The layer " + Text.quote(LayerHeights.of(resource).name())
                            + " comes from another server, and cannot be"
                            + " converted. If it holds no heights, an administrator can give it the keyword height_datum=none.");
        }
        return LayerRaster.reading(resource, converting(target));
    }

    private static Optional<GridCoverage2D> asStored(LayerRaster raster, GeneralParameterValue[] parameters)
            throws IOException {
        return Optional.ofNullable(raster.reader().read(parameters));
    }

    /** Pictures pass, so that a base map can lie under a DEM. So do a model's own values, which no datum changes. */
    static LayerRaster.Reading converting(WantedHeights target) {
        return (raster, parameters) -> {
            boolean isOtherValues = raster.servedBand()
                    .filter(band -> band != ServedBand.HEIGHT)
                    .isPresent();
            if (isOtherValues || (raster.isPicture() && !raster.layer().isAustralian())) {
                return asStored(raster, parameters);
            }
            return raster.readCells(parameters).map(cells -> {
                if (StockDem.isPicture(cells) && !raster.layer().isAustralian()) {
                    return cells;
                }
                HeightCrs stored = raster.heightsOf(cells);
                return Dems.convert(cells, stored, target.from(stored), Settings.current());
            });
        };
    }
}
