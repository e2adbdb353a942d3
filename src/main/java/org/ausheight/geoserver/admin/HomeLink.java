package org.ausheight.geoserver.admin;

import java.util.Map;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.io.Text;

/** The line on the home page that leads an administrator to the status page. */
final class HomeLink {
    private HomeLink() {}

    static Hook hook() {
        return Hook.needing("the link on the home page", new Member[] {
                    AdminApi.HOME_CONTENT,
                    AdminApi.IS_ADMINISTRATOR,
                    AdminApi.NEW_LABEL,
                    AdminApi.SET_ESCAPING,
                    AdminApi.REQUEST_CYCLE,
                    AdminApi.URL_RENDERER,
                    AdminApi.RELATIVE_URL
                })
                .withBeans(() -> Map.of(
                        "ausheightHomeLink",
                        Proxies.implement(Map.of(
                                AdminApi.HOME_CONTENT, call -> AdminApi.isAdministrator() ? label(call[0]) : null))));
    }

    private static Object label(Object id) {
        // Relative, so that it holds behind a proxy.
        Object renderer = AdminApi.URL_RENDERER.get(AdminApi.REQUEST_CYCLE.get(null));
        String address = (String) AdminApi.RELATIVE_URL.get(renderer, StatusRoute.PATH);
        Object label = AdminApi.NEW_LABEL.get(
                null,
                id,
                "<p><a href=\"%s\">Australian heights: grids, settings and layers</a>. %s</p>"
                        .formatted(Text.inMarkup(address), Text.inMarkup(ModuleEntry.summary())));
        AdminApi.SET_ESCAPING.call(label, false);
        return label;
    }
}
