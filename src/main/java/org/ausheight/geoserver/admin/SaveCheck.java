package org.ausheight.geoserver.admin;

import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.model.HeightException;

/** Refuses to save a layer with a mistyped keyword or an SRS that would break it. GeoServer asks nothing as it loads. */
final class SaveCheck {
    static final Member[] ENTRIES = {CatalogApi.SRS, AdminApi.KEYWORDS, AdminApi.KEYWORD_TEXT, CatalogApi.ID};

    private SaveCheck() {}

    static Hook hook() {
        return Hook.needing("the check of layers as they are saved", CatalogApi.values(), ENTRIES, new Member[] {
                    AdminApi.VALIDATE, CatalogApi.RESOURCE_BY_ID
                })
                .withBeans(() -> Map.of(
                        "ausheightSaveCheck",
                        Proxies.implement(Map.of(AdminApi.VALIDATE, Proxies.doing(call -> check(call[0]))))));
    }

    /** GeoServer's own word on whether it is new is no guide: the edit page always says so. */
    private static void check(Object resource) {
        Object id = CatalogApi.ID.call(resource);
        Object saved =
                id == null ? null : CatalogApi.RESOURCE_BY_ID.call(CatalogApi.unsecured(), id, CatalogApi.SRS.owner());
        LayerEntry entry = LayerEntry.of(resource);
        List<String> faults = saved == null ? entry.faults() : entry.faultsSince(LayerEntry.of(saved));
        if (!faults.isEmpty()) {
            throw new HeightException(String.join(" ", faults));
        }
    }
}
