package org.ausheight.process;

import org.ausheight.conversion.Declaration;
import org.ausheight.coverage.Dems;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** The {@code from} and {@code to} of every function and process. */
final class Arguments {
    static final String FROM =
            "The data's height datum (ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum), or its CRS with heights. Optional if the data declares it.";
    static final String TO = "The height datum wanted: ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum.";

    private Arguments() {}

    /** Nothing leaves it to the data. */
    static Declaration from(@Nullable String text) {
        return text == null || text.isBlank()
                ? Declaration.NOTHING
                : Declaration.parse(text, "'from'", Settings::current);
    }

    static Declaration to(String text) {
        if (text.isBlank()) {
            throw new HeightException(
                    "No height datum is given. Use ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum's name.");
        }
        return Declaration.parseTarget(text, "'to'", Settings::current);
    }

    /** A CRS is accepted only if it asks for no reprojection, which would otherwise be silently left out. */
    static HeightCrs toOnTheSameCells(String text, GridCoverage2D dem) {
        HorizontalCrs place = Dems.heightsOf(dem).orElseThrow().place();
        HeightCrs target = to(text).over(place);
        if (!target.place().isSameAs(place)) {
            throw new HeightException("'to' is " + Text.quote(text)
                    + ", but this process does not reproject. Give the height datum alone, and reproject the result.");
        }
        return target.at(place);
    }
}
