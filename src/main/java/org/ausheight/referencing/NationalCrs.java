package org.ausheight.referencing;

import java.util.Optional;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.geotools.api.referencing.crs.SingleCRS;

/** The CRSs that most Australian DEMs are in, from their parameters: the EPSG database takes longer to open than a tile to convert. */
@Internal
public final class NationalCrs {
    private NationalCrs() {}

    /** An MGA zone, or GDA2020 or GDA94 with longitude first. It is EPSG's, less the area and the aliases. */
    public static Optional<SingleCRS> of(int code) {
        Frame frame = code == 4283 || code / 100 == 283 ? Frame.GDA94 : Frame.GDA2020;
        if (code == Datums.geographic2D(frame)) {
            return parse(geographic(frame));
        }
        int zone = code % 100;
        return code != 0 && code == mgaCode(frame, zone) ? parse(mga(frame, zone)) : Optional.empty();
    }

    /** The database's own CRS in place of one from {@link #of}, for handing to an application. */
    public static SingleCRS complete(SingleCRS crs) {
        int code = Datums.epsgCode(crs);
        return of(code).filter(crs::equals).isPresent() ? Epsg.known(code, true) : crs;
    }

    /** The EPSG code of an MGA zone, or 0. */
    public static int mgaCode(Frame frame, int zone) {
        return switch (frame) {
            case GDA2020 -> zone >= 46 && zone <= 59 ? 7800 + zone : 0;
            case GDA94 -> zone >= 48 && zone <= 58 ? 28_300 + zone : 0;
            case WGS84 -> 0;
        };
    }

    private static Optional<SingleCRS> parse(String wkt) {
        return Optional.of((SingleCRS) HeightCodes.parse(wkt));
    }

    private static String geographic(Frame frame) {
        return "GEOGCS[\"" + frame + "\", DATUM[\"Geocentric Datum of Australia " + (frame == Frame.GDA94 ? 1994 : 2020)
                + "\", SPHEROID[\"GRS 1980\", 6378137, 298.257222101], TOWGS84[0, 0, 0, 0, 0, 0, 0], "
                + authority(frame == Frame.GDA94 ? 6283 : 1168)
                + "], PRIMEM[\"Greenwich\", 0], UNIT[\"degree\", 0.017453292519943295],"
                + " AXIS[\"Geodetic longitude\", EAST], AXIS[\"Geodetic latitude\", NORTH], "
                + authority(Datums.geographic2D(frame)) + "]";
    }

    private static String mga(Frame frame, int zone) {
        return "PROJCS[\"" + frame + " / MGA zone " + zone + "\", " + geographic(frame)
                + ", PROJECTION[\"Transverse_Mercator\"], PARAMETER[\"central_meridian\", " + (6 * zone - 183)
                + "], PARAMETER[\"latitude_of_origin\", 0], PARAMETER[\"scale_factor\", 0.9996],"
                + " PARAMETER[\"false_easting\", 500000], PARAMETER[\"false_northing\", 10000000], UNIT[\"m\", 1],"
                + " AXIS[\"Easting\", EAST], AXIS[\"Northing\", NORTH], " + authority(mgaCode(frame, zone)) + "]";
    }

    private static String authority(int code) {
        return "AUTHORITY[\"EPSG\", \"" + code + "\"]";
    }
}
