package org.ausheight.geoserver.globe;

import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.Mount;
import org.ausheight.geoserver.web.ServletApi;

/** What this package adds to the server. */
public final class TerrainHooks {
    private TerrainHooks() {}

    public static List<Hook> all() {
        Endpoint terrain = new TerrainEndpoint(CatalogLayers::find).unlessTurnedOff();
        return List.of(Hook.needing(
                        "terrain for web globes", ServletApi.values(), CatalogApi.values(), GlobeApi.values())
                .withBeans(() -> Map.of("ausheightTerrain", Mount.at(TerrainEndpoint.PATHS, terrain))));
    }
}
