package org.ausheight.geoserver.discovery;

import java.util.List;
import org.ausheight.geoserver.Hook;

/** What this package adds to the server. */
public final class DiscoveryHooks {
    private DiscoveryHooks() {}

    public static List<Hook> all() {
        return List.of();
    }
}
