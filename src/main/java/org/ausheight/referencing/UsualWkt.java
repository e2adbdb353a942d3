package org.ausheight.referencing;

import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.Realisation;

/** The WKT of the degrees and zones of our frames, as EPSG defines them, so that no database need be opened. */
final class UsualWkt {
    private static final String GRS80 = "SPHEROID[\"GRS 1980\", 6378137, 298.257222101]";
    private static final String WGS84 = "SPHEROID[\"WGS 84\", 6378137, 298.257223563]";

    private UsualWkt() {}

    static String of(HorizontalCrs usual) {
        DatedFrame own = usual.datedFrame().orElseThrow();
        // The code of a UTM zone is that of plain WGS 84.
        DatedFrame frame =
                usual.code() == Datums.geographic2D(own) && usual.code() != 4326 ? own : DatedFrame.of(own.frame());
        String geographic = "GEOGCS[\"" + frame + "\", " + datum(frame)
                + ", PRIMEM[\"Greenwich\", 0], UNIT[\"degree\", 0.017453292519943295],"
                + " AXIS[\"Geodetic longitude\", EAST], AXIS[\"Geodetic latitude\", NORTH], "
                + authority(Datums.geographic2D(frame)) + "]";
        return !usual.isProjected()
                ? geographic
                : "PROJCS[\"" + usual + "\", " + geographic
                        + ", PROJECTION[\"Transverse_Mercator\"], PARAMETER[\"central_meridian\", "
                        + (6 * usual.zone() - 183)
                        + "], PARAMETER[\"latitude_of_origin\", 0], PARAMETER[\"scale_factor\", 0.9996],"
                        + " PARAMETER[\"false_easting\", 500000], PARAMETER[\"false_northing\", 10000000], UNIT[\"m\", 1],"
                        + " AXIS[\"Easting\", EAST], AXIS[\"Northing\", NORTH], " + authority(usual.code()) + "]";
    }

    private static String datum(DatedFrame frame) {
        Realisation realisation = frame.realisation();
        if (realisation != null) {
            return datum(realisation.datumName(), realisation.isWgs84() ? WGS84 : GRS80, realisation.datumCode());
        } else if (frame.isWorldWide()) {
            return datum("World Geodetic System 1984", WGS84, 6326);
        }
        boolean isOlder = frame.frame() == Frame.GDA94;
        return datum(
                "Geocentric Datum of Australia " + (isOlder ? 1994 : 2020),
                GRS80 + ", TOWGS84[0, 0, 0, 0, 0, 0, 0]",
                isOlder ? 6283 : 1168);
    }

    private static String datum(String name, String figure, int code) {
        return "DATUM[\"" + name + "\", " + figure + ", " + authority(code) + "]";
    }

    static String authority(int code) {
        return "AUTHORITY[\"EPSG\", \"" + code + "\"]";
    }
}
