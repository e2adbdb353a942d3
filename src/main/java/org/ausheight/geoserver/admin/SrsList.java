package org.ausheight.geoserver.admin;

import java.util.Map;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.referencing.AushFactory;

/**
 * Keeps AUSH codes out of the web interface's lists of CRSs. Those are sorted by authority, so the codes would fill their
 * first pages, and a layer cannot be declared in one. They can still be typed.
 */
final class SrsList {
    private SrsList() {}

    static Hook hook() {
        return Hook.needing(
                        "the list of CRSs without AUSH codes",
                        new Member[] {AdminApi.ON_PAGE_BEGUN, AdminApi.ON_PAGE_ENDED})
                .withBeans(() -> Map.of(
                        "ausheightSrsList",
                        Proxies.implement(Map.of(
                                AdminApi.ON_PAGE_BEGUN, Proxies.doing(call -> AushFactory.listOnThisThread(false)),
                                AdminApi.ON_PAGE_ENDED, Proxies.doing(call -> AushFactory.listOnThisThread(true))))));
    }
}
