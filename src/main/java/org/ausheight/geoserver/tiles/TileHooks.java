package org.ausheight.geoserver.tiles;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Installed;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.geoserver.web.Http;
import org.ausheight.geoserver.web.ServletApi;
import org.ausheight.geoserver.wms.MapDrawing;
import org.ausheight.geoserver.wms.WmsApi;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Warnings;
import org.ausheight.model.Watch;
import org.jspecify.annotations.Nullable;

/** Checks each road into the tile cache: its own services, WMS by direct integration, and the maps that fill it. */
public final class TileHooks {
    /** The cache's name in GeoServer's dispatcher. */
    public static final String SERVICE = "gwc";

    private static final String JOB = "heights in the tile cache";

    private record Drawing(CachedLayer layer, Basis basis) {}

    private static final ThreadLocal<@Nullable Drawing> DRAWING = new ThreadLocal<>();

    private TileHooks() {}

    public static List<Hook> all() {
        return List.of(Hook.needing(
                        JOB, CatalogApi.values(), WmsApi.values(), ServletApi.values(), TileCacheApi.values())
                .withBeans(() -> Map.of(
                        "ausheightTileRequests",
                        Proxies.implement(Map.of(
                                DispatcherApi.ON_OPERATION,
                                        Proxies.refusing(Proxies.doing(call -> beforeRunning(call[0], call[1]))),
                                DispatcherApi.ON_RESULT,
                                        Proxies.refusing(Proxies.doing(call -> afterRunning(call[0], call[1]))),
                                DispatcherApi.ON_FINISHED, Proxies.doing(call -> DRAWING.remove()))),
                        "ausheightTileDrawing",
                        MapDrawing.callback(TileHooks::beforeDrawing, map -> afterDrawing()))));
    }

    public static boolean areOn() {
        return Installed.all().stream().anyMatch(hook -> hook.job().equals(JOB) && hook.isOn());
    }

    private static boolean isForTiles(Object operation) {
        return SERVICE.equals(DispatcherApi.SERVICE_ID.get(DispatcherApi.OPERATION_SERVICE.get(operation)));
    }

    private static void beforeRunning(Object request, Object operation) {
        if (isForTiles(operation)) {
            withStatus(request, () -> serve(TileRequest.of(Http.path(request), Http.parameters(request))));
        } else if (DispatcherApi.OPERATION_ARGUMENTS.call(operation) instanceof Object[] arguments
                && arguments.length > 0
                && WmsApi.MAP_CRS.isOn(arguments[0])) {
            integrate(arguments[0]);
        }
    }

    /** The cache reports any refusal as "Problem communicating with GeoServer", or passes it on as feature info. */
    private static void afterRunning(Object request, Object operation) {
        if (isForTiles(operation)) {
            withStatus(request, Watch.current()::check);
        }
    }

    /** A client of tiles goes by the status, and GeoServer would give a service exception 200. */
    private static void withStatus(Object request, Runnable step) {
        try {
            step.run();
        } catch (HeightException e) {
            Http.prepareRefusal(request);
            throw e;
        }
    }

    private static void serve(TileRequest request) {
        if (request.isForCapabilities()) {
            offerDimensions();
            return;
        }
        Optional<String> datum = request.datum();
        for (String name : request.candidates()) {
            CachedLayer.named(name).ifPresent(layer -> ready(layer, datum, request.isForInfo(), request.parameters()));
        }
    }

    /** WMTS lists a layer's filters as its dimensions. Other layers get theirs when it is first used. */
    private static void offerDimensions() {
        for (Object name : (Collection<?>) TileCacheApi.LAYER_NAMES.get(TileCacheApi.CACHE.get(null))) {
            try {
                CachedLayer.named(name.toString())
                        .filter(layer -> layer.resources().stream().anyMatch(LayerRaster::isInDemStore))
                        .ifPresent(DatumFilter::offer);
            } catch (RuntimeException e) {
                Warnings.report("The tile layer " + Text.quote(name.toString()) + " cannot be opened: " + e);
            }
        }
    }

    private static void integrate(Object map) {
        Object configuration = TileCacheApi.CONFIGURATION.get(TileCacheApi.CACHE.get(null));
        Map<String, Object> parameters = WmsApi.MAP_PARAMETERS.map(map);
        boolean isTiled = Boolean.TRUE.equals(TileCacheApi.IS_TILED.call(map))
                || Boolean.FALSE.equals(TileCacheApi.NEEDS_TILED.call(configuration));
        if (isTiled && Boolean.TRUE.equals(TileCacheApi.SERVES_WMS.call(configuration)) && !isSeeding(parameters)) {
            layerOf(parameters)
                    .ifPresent(layer -> ready(
                            layer,
                            WantedHeights.parameter(parameters, WantedHeights.MAP_PARAMETER),
                            false,
                            parameters));
        }
    }

    /** As the cache finds it, which takes a name without its workspace too. */
    private static Optional<CachedLayer> layerOf(Map<String, Object> parameters) {
        return WantedHeights.parameter(parameters, "LAYERS")
                .filter(names -> !names.contains(","))
                .flatMap(name -> {
                    Object catalog = CatalogApi.secured();
                    Object published = name.contains(":") ? null : CatalogApi.FIND_LAYER.call(catalog, name);
                    published = published != null || name.contains(":")
                            ? published
                            : TileCacheApi.GROUP_BY_NAME.call(catalog, name);
                    return CachedLayer.named(
                            published == null ? name : (String) TileCacheApi.PUBLISHED_NAME.get(published));
                });
    }

    private static void ready(
            CachedLayer layer, Optional<String> datum, boolean isInfo, Map<String, Object> parameters) {
        datum.ifPresent(name -> DatumFilter.require(layer, name, isInfo));
        HeightTiles tiles = HeightTiles.of(layer, parameters);
        if (!tiles.isEmpty()) {
            Freshness.of(layer).check(tiles);
        }
    }

    private static boolean isSeeding(Map<String, Object> parameters) {
        return parameters.containsKey((String) TileCacheApi.SEEDING_PARAMETER.get(null));
    }

    private static void beforeDrawing(Object map) {
        Map<String, Object> parameters = WmsApi.MAP_PARAMETERS.map(map);
        if (isSeeding(parameters)) {
            layerOf(parameters).ifPresent(layer -> {
                HeightTiles tiles = HeightTiles.of(layer, parameters);
                DRAWING.set(
                        tiles.isEmpty()
                                ? null
                                : new Drawing(layer, Freshness.of(layer).renew(tiles)));
            });
        }
    }

    private static void afterDrawing() {
        Drawing drawing = DRAWING.get();
        if (drawing != null) {
            Freshness.of(drawing.layer).drawn(drawing.layer, drawing.basis);
        }
    }
}
