package org.ausheight.referencing;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.geotools.api.referencing.operation.MathTransform;

/**
 * All that defines a {@link HeightTransform}, in a form that can be compared, serialized and written as WKT.
 *
 * @param source a frame and a datum, such as {@code GDA94/AHD} or {@code ITRF2020@2026.9/ELLIPSOIDAL}
 * @param locate from the source's x and y to longitude and latitude
 * @param choices the settings other than the folders
 */
record HeightDefinition(
        String source,
        double sourceUnit,
        String target,
        double targetUnit,
        MathTransform locate,
        MathTransform horizontal,
        Map<String, String> choices)
        implements Serializable {

    /** A world geoid goes by its code, so that it is never read as a site datum of its name. */
    static String name(HeightCrs crs) {
        return crs.datedFrame().code() + "/"
                + (crs.datum().isWorldGeoid()
                        ? String.valueOf(crs.verticalCode())
                        : crs.datum().name());
    }

    /** Opens the grids that it names, from these folders. */
    HeightShift open(List<Path> folders) {
        String[] from = source.split("/", 2);
        String[] to = target.split("/", 2);
        Settings settings = Settings.exactly(folders, choices);
        return HeightShift.along(
                Route.between(
                        DatedFrame.named(from[0]),
                        HeightDatum.of(from[from.length - 1]),
                        DatedFrame.named(to[0]),
                        HeightDatum.of(to[to.length - 1]),
                        settings),
                settings);
    }
}
