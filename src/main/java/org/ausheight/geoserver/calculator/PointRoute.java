package org.ausheight.geoserver.calculator;

import java.util.List;
import org.ausheight.conversion.PointHeights;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.table.PointQuery;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;

/** {@code heights/point}: what {@code ausheight point --json} prints. */
final class PointRoute {
    private static final List<String> IN_DEGREES = List.of("lat", "lon", "height");
    private static final List<String> IN_METRES = List.of("easting", "northing", "height");

    private PointRoute() {}

    static WebReply answer(WebRequest request) {
        Parameters given = new Parameters(
                request, List.of("lat", "lon", "easting", "northing", "height", "from", "epoch", "sigma", "to"));
        Settings settings = Settings.current();
        Options options = Options.NONE.with(Flag.FROM, given.find("from").orElse("ellipsoidal"));
        Options dated = given.find("epoch")
                .map(epoch -> options.with(Flag.EPOCH, epoch))
                .orElse(options);
        PointQuery query = new PointQuery(dated.requireNoEpochColumn().from(() -> settings));
        List<String> typed = (query.isProjected() ? IN_METRES : IN_DEGREES)
                .stream()
                        .map(name -> given.find(name).orElseThrow(() -> missing(name, query)))
                        .toList();
        PointHeights heights = query.answer(
                query.locate(typed, false),
                given.find("sigma").map(PointQuery::checkedSigma).orElse(0.0),
                given.find("to").map(name -> HeightDatum.of(name).under(() -> settings)).stream()
                        .toList(),
                settings);
        return WebReply.text("application/json", heights.toJson() + "\n");
    }

    private static HeightException missing(String name, PointQuery query) {
        return new HeightException("The parameter " + name + " is missing. "
                + (query.isProjected()
                        ? "With a projected CRS in from, give easting, northing and height."
                        : "Give lat, lon and height, or a projected CRS in from with easting, northing and height."));
    }
}
