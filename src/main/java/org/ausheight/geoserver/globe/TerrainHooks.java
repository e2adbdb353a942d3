package org.ausheight.geoserver.globe;

import java.util.List;
import org.ausheight.geoserver.Hook;

/** What this package adds to the server. */
public final class TerrainHooks {
    private TerrainHooks() {}

    public static List<Hook> all() {
        return List.of();
    }
}
