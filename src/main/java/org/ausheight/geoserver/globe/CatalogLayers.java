package org.ausheight.geoserver.globe;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.globe.TerrainLayer.Audience;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.geotools.api.parameter.GeneralParameterValue;

/** Finds layers in GeoServer's catalog, which hides or closes those that the request's user may not read. */
final class CatalogLayers {
    private CatalogLayers() {}

    /** @throws HeightException if it is not a raster */
    static Optional<TerrainLayer> find(String name) {
        Object layer = CatalogApi.FIND_LAYER.call(CatalogApi.secured(), name);
        if (layer == null || !(Boolean) GlobeApi.IS_ENABLED.get(layer)) {
            return Optional.empty();
        }
        Object resource = CatalogApi.LAYER_RESOURCE.get(layer);
        if (!CatalogApi.COVERAGE_READER.isOn(resource)) {
            throw new HeightException(
                    "The layer " + Text.quote(name) + " is not a raster. Terrain is made from a DEM.");
        }
        LayerRaster raster = LayerRaster.of(resource);
        Map<String, Object> saved = GlobeApi.SAVED_PARAMETERS.map(resource);
        return Optional.of(new TerrainLayer(
                raster,
                () -> List.of((GeneralParameterValue[]) GlobeApi.READ_PARAMETERS.get(
                        null, raster.reader().getFormat().getReadParameters(), saved)),
                new TreeMap<>(saved).toString() + CatalogApi.BANDS.list(resource),
                audience(),
                lifetime(CatalogApi.RESOURCE_METADATA.map(resource))));
    }

    private static Audience audience() {
        if (!(Boolean) GlobeApi.HAS_PLAIN_RULES.get(DispatcherApi.BEAN.get(null, "secureCatalog"))) {
            return Audience.THIS_USER;
        }
        Object user = GlobeApi.USER.call(GlobeApi.SECURITY_CONTEXT.get(null));
        return user == null || GlobeApi.ANONYMOUS_USER.isOn(user) ? Audience.EVERYONE : Audience.READERS;
    }

    /** From the HTTP settings on the layer's Publishing tab. */
    private static Duration lifetime(Map<String, Object> metadata) {
        String seconds = String.valueOf(metadata.get("cacheAgeMax")).strip();
        return String.valueOf(metadata.get("cachingEnabled")).equals("true") && seconds.matches("\\d{1,9}")
                ? Duration.ofSeconds(Long.parseLong(seconds))
                : Duration.ZERO;
    }
}
