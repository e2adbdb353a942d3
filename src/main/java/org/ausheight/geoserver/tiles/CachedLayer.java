package org.ausheight.geoserver.tiles;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.WantedHeights;

/**
 * A layer or group in the tile cache. It is seen through the unsecured catalog, since all users share its tiles.
 *
 * @param layers GeoServer's {@code LayerInfo}s: itself, or its members
 * @param styles every {@code StyleInfo} that its tiles may be drawn in
 */
record CachedLayer(String name, Object tileLayer, List<Object> layers, List<Object> styles) {
    /** Empty if there is none of that name, or its tiles come from another server. */
    static Optional<CachedLayer> named(String name) {
        Object cache = TileCacheApi.CACHE.get(null);
        if (!Boolean.TRUE.equals(TileCacheApi.HAS_LAYER.call(cache, name))) {
            return Optional.empty();
        }
        Object tileLayer = TileCacheApi.FIND_LAYER.get(cache, name);
        if (!TileCacheApi.LAYER_SETTINGS.isOn(tileLayer)) {
            return Optional.empty();
        }
        Object settings = TileCacheApi.LAYER_SETTINGS.get(tileLayer);
        Object id = TileCacheApi.LAYER_ID.get(settings);
        Object catalog = CatalogApi.unsecured();
        Object layer = TileCacheApi.LAYER_BY_ID.call(catalog, id);
        Object group = layer == null ? TileCacheApi.GROUP_BY_ID.call(catalog, id) : null;
        List<Object> layers = group == null ? Stream.ofNullable(layer).toList() : TileCacheApi.GROUP_LAYERS.list(group);
        List<Object> styles = new ArrayList<>(group == null ? List.of() : TileCacheApi.GROUP_STYLES.list(group));
        for (Object member : layers) {
            styles.add(CatalogApi.DEFAULT_STYLE.call(member));
            if (TileCacheApi.OTHER_STYLES.call(member) instanceof Collection<?> others) {
                styles.addAll(others);
            }
        }
        styles.removeIf(Objects::isNull);
        return Optional.of(new CachedLayer((String) TileCacheApi.LAYER_NAME.get(settings), tileLayer, layers, styles));
    }

    /** That of the layer or group in the catalog. */
    String id() {
        return (String) TileCacheApi.LAYER_ID.get(settings());
    }

    /** Whether the request's user may see it. It may throw GeoServer's own denial instead, which asks for a login. */
    boolean isOpenToUser() {
        Object catalog = CatalogApi.secured();
        Object layer = TileCacheApi.LAYER_BY_ID.call(catalog, id());
        if (layer == null) {
            return TileCacheApi.GROUP_BY_ID.call(catalog, id()) != null;
        }
        Object resource = CatalogApi.LAYER_RESOURCE.get(layer);
        if (CatalogApi.COVERAGE_READER.isOn(resource)) {
            CatalogApi.COVERAGE_READER.call(resource, null, null);
        } else if (CatalogApi.FEATURE_SOURCE.isOn(resource)) {
            CatalogApi.FEATURE_SOURCE.call(resource, null, null);
        }
        return true;
    }

    List<Object> resources() {
        return layers.stream().map(CatalogApi.LAYER_RESOURCE::get).toList();
    }

    Object settings() {
        return TileCacheApi.LAYER_SETTINGS.get(tileLayer);
    }

    /** Its parameter filter for the dimension. */
    Optional<Object> datumFilter() {
        return Optional.ofNullable(TileCacheApi.FIND_FILTER.call(settings(), WantedHeights.MAP_PARAMETER));
    }

    /** The code of each gridset's CRS, by the gridset's name. */
    Map<String, String> gridsets() {
        Map<String, String> codes = new HashMap<>();
        for (Object gridset : (Collection<?>) TileCacheApi.GRIDSET_NAMES.get(tileLayer)) {
            codes.put(
                    gridset.toString(),
                    TileCacheApi.GRIDSET_CRS
                            .get(TileCacheApi.GRIDSET.get(tileLayer, gridset))
                            .toString());
        }
        return codes;
    }
}
