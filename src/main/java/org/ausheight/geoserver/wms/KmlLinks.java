package org.ausheight.geoserver.wms;

import java.util.Map;
import java.util.function.Supplier;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Keeps the heights in the links of a KML document, to which GeoServer gives EPSG:4326 whatever was asked for. */
public final class KmlLinks {
    private KmlLinks() {}

    /** A {@code URLMangler}, for the links that are made while a map with heights is under way on the thread. */
    @SuppressWarnings("unchecked")
    public static Object bean(Supplier<@Nullable WmsMap> underWay) {
        return Proxies.implement(Map.of(WmsApi.ON_LINK, Proxies.refusing(Proxies.doing(call -> {
            WmsMap map = underWay.get();
            if (map != null && map.isKml()) {
                keep(map.wanted(), String.valueOf(call[1]), (Map<String, String>) call[2]);
            }
        }))));
    }

    static void keep(WantedHeights wanted, String path, Map<String, String> parameters) {
        if (path.contains("gwc/")) {
            throw new HeightException(
                    "A cached superoverlay has the heights as they are stored. Use superoverlay_mode=auto.");
        }
        // GeoServer passes on the dimension by itself.
        if (wanted.crs() != null && "GetMap".equalsIgnoreCase(parameters.get("request"))) {
            parameters.put("srs", inDegrees(VerticalRequests.heightsOf(wanted.crs())));
        }
    }

    /** GeoTools takes GDA94 and GDA2020 degrees for WGS 84's, so a link's box holds in either. */
    static String inDegrees(HeightCrs heights) {
        if (heights.metresPerUnit() != 1) {
            throw new HeightException("KML has heights in metres. Ask for a CRS with those, such as EPSG:9463.");
        }
        return "AUSH:" + HorizontalCrs.geographic(heights.frame()).code() + "_"
                + heights.datum().spelling(Settings::lenient);
    }
}
