package org.ausheight.geoserver.calculator;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.grid.Box;
import org.ausheight.io.Secrecy;
import org.ausheight.io.Text;
import org.ausheight.map.SurfaceMap;
import org.ausheight.model.AhdArea;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;

/** {@code heights/map}. Each map is drawn once, and again when a grid or a setting changes. */
final class SeparationMaps {
    private static final Box STATES = new Box(110, -45, 157, -9);
    private static final int PIXELS = 900;
    private static final List<View> VIEWS = List.of(
            new View("AHD", "AHD above the ellipsoid", HeightDatum.AHD, HeightDatum.ELLIPSOIDAL),
            new View("AVWS", "AVWS above the ellipsoid", HeightDatum.AVWS, HeightDatum.ELLIPSOIDAL),
            new View("difference", "AHD height less AVWS height", HeightDatum.AVWS, HeightDatum.AHD));

    private record View(String name, String title, HeightDatum from, HeightDatum to) {}

    private record Drawn(String stamp, WebReply reply) {}

    private final Map<View, Drawn> drawn = new HashMap<>();

    WebReply answer(WebRequest request) {
        String name = new Parameters(request, List.of("of")).find("of").orElse("AHD");
        View view = VIEWS.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new HeightException(
                        "There is no map of " + Text.quote(name) + ". Use AHD, AVWS or difference."));
        return current(view, Settings.current());
    }

    private synchronized WebReply current(View view, Settings settings) {
        String stamp = new GridCatalog(settings).stamp();
        Drawn last = drawn.get(view);
        if (last == null || !last.stamp.equals(stamp)) {
            last = new Drawn(stamp, draw(view, settings));
            drawn.put(view, last);
        }
        return last.reply;
    }

    private static WebReply draw(View view, Settings settings) {
        HeightShift shift = HeightShift.between(Frame.GDA2020, view.from, view.to, settings);
        Box extent = shift.extent().orElseThrow();
        Box area = extent.intersect(STATES);
        SurfaceMap map = new SurfaceMap(view.title, isEmpty(area) ? extent : area, shift::offset)
                .subtitle(shift.modelNames())
                .withTowns()
                .size(PIXELS);
        try {
            List<String> warnings =
                    shift.warnings().stream().map(Secrecy::forClient).toList();
            return WebReply.text(
                    "application/json",
                    (view.to.isEllipsoidal() ? map : map.aboutZero())
                                    .toJson()
                                    .put("outline", AhdArea.outline())
                                    .put("warnings", warnings)
                            + "\n");
        } catch (IOException nothingToDraw) {
            throw new HeightException(String.valueOf(nothingToDraw.getMessage()), nothingToDraw);
        }
    }

    private static boolean isEmpty(Box box) {
        return !(box.west() < box.east() && box.south() < box.north());
    }
}
