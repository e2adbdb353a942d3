package org.ausheight.geoserver.admin;

import java.util.Map;
import java.util.function.Consumer;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;

/** Reaches the web interface's own pages, which a proxy cannot subclass. */
final class Components {
    private Components() {}

    /** A hook that is handed each Wicket component before it is first drawn. */
    static Hook watching(String job, Consumer<Object> watcher, Member... needs) {
        return Hook.needing(
                        job,
                        new Member[] {AdminApi.INITIALIZERS, AdminApi.ADD_INITIALIZER, AdminApi.ON_INITIALIZE},
                        needs)
                .onStart(() -> AdminApi.ADD_INITIALIZER.call(
                        AdminApi.INITIALIZERS.get(DispatcherApi.BEAN.get(null, "webApplication")),
                        Proxies.implement(
                                Map.of(AdminApi.ON_INITIALIZE, Proxies.doing(call -> watcher.accept(call[0]))))));
    }
}
