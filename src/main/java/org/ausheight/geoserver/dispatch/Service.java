package org.ausheight.geoserver.dispatch;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.wcs.WcsApi;
import org.ausheight.geoserver.wfs.WfsApi;
import org.ausheight.geoserver.wms.WmsApi;

/** The services that convert heights. One that does not fit the server refuses requests for them. */
enum Service {
    WFS(
            "GetFeature|GetFeatureWithLock|GetPropertyValue",
            "LockFeature|ReleaseLock|Transaction|\\w+StoredQuer(y|ies)",
            "Use srsName, on the query itself if that is posted or stored."),
    WCS("GetCoverage", "", "Use outputCrs in WCS 2.0.1, and response_crs in WCS 1.0.0."),
    WMS(
            "GetMap|Map|GetFeatureInfo|reflect|kml",
            "GetLegendGraphic|GetStyles",
            "Use a CRS with heights, or DIM_VDATUM.");

    private final Pattern gettingData;
    private final Pattern others;

    /** How to ask it for heights. */
    final String remedy;

    Service(String gettingData, String others, String remedy) {
        this.gettingData = Pattern.compile("(?i)" + gettingData);
        this.others = Pattern.compile("(?i)(Get)?Capabilities|Describe\\w+|" + others);
        this.remedy = remedy;
    }

    boolean getsData(String operation) {
        return gettingData.matcher(operation).matches();
    }

    /** Whether the operation converts, refuses by itself, or returns no heights. */
    boolean knows(String operation) {
        return getsData(operation) || others.matcher(operation).matches();
    }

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
