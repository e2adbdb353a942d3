package org.ausheight.geoserver.dispatch;

import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.wcs.WcsApi;
import org.ausheight.geoserver.wfs.WfsApi;
import org.ausheight.geoserver.wms.WmsApi;

/** The services that convert heights. One that does not fit the server refuses requests for them. */
enum Service {
    WFS,
    WCS,
    WMS;

    static Optional<Service> withId(String id) {
        return Stream.of(values())
                .filter(service -> service.name().equalsIgnoreCase(id))
                .findFirst();
    }

    Hook hook() {
        return Hook.needing(
                "heights in " + this,
                CatalogApi.values(),
                switch (this) {
                    case WFS -> WfsApi.values();
                    case WCS -> WcsApi.values();
                    case WMS -> WmsApi.values();
                });
    }
}
