package org.ausheight.geoserver.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Map;
import org.ausheight.geoserver.RequestModel;
import org.ausheight.geoserver.RequestModel.Slot;
import org.ausheight.geoserver.VerticalRequests;
import org.jspecify.annotations.Nullable;

/** WPS reads a layer past every hook, for an input or a download, so nothing would read the layer's keyword. */
final class WpsInputs {
    private static final String OWN_WCS = "http://geoserver/wcs";
    private static final String REMEDY = "WCS does not convert heights for the input of a process."
            + " Ask for a 2D CRS, and pass the coverage through ausheight:ConvertCoverage.";

    private static final int LONGEST_CODE = 2000;

    private WpsInputs() {}

    static void refuseHeights(@Nullable Object execute) {
        boolean isDownload =
                RequestModel.property(RequestModel.property(execute, "identifier"), "value") instanceof String process
                        && process.startsWith("gs:Download");
        for (Slot slot : RequestModel.slots(execute)) {
            if (isDownload
                    && slot.name().equals("value")
                    && slot.value() instanceof String text
                    && text.length() < LONGEST_CODE) {
                VerticalRequests.refuseParameters(
                        Map.of("crs", text), "The download processes do not convert heights. Use WFS or WCS.");
            }
            if (slot.name().equals("href") && slot.value() instanceof String address && address.startsWith(OWN_WCS)) {
                VerticalRequests.refuseContent(slot.owner(), REMEDY);
                for (String parameter : address.split("[?&]", -1)) {
                    String[] pair = URLDecoder.decode(parameter, UTF_8).split("=", 2);
                    VerticalRequests.refuseParameters(Map.of(pair[0], pair[pair.length - 1]), REMEDY);
                }
            }
        }
    }
}
