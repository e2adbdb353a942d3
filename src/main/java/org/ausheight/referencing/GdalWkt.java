package org.ausheight.referencing;

import java.util.Map;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.VerticalCodes;
import org.geotools.referencing.wkt.Formattable;

/** A CRS with upward heights as the WKT 1 that GDAL and PROJ write, and so read best. The usual ones need no EPSG database. */
public final class GdalWkt {
    private static final Map<HeightDatum, String> DATUM_NAMES = Map.of(
            HeightDatum.AHD, "Australian Height Datum",
            HeightDatum.AVWS, "Australian Vertical Working Surface",
            HeightDatum.EGM96, "EGM96 geoid",
            HeightDatum.EGM2008, "EGM2008 geoid");

    private GdalWkt() {}

    /** With no epoch, for which WKT 1 has no place. */
    public static String of(HeightCrs crs) {
        HorizontalCrs place = crs.place().undated();
        // PROJ disowns an EPSG code whose longitude is listed first.
        String flat = ((Formattable) place.crs())
                .toWKT(Formattable.SINGLE_LINE, false)
                .replaceAll(", AXIS\\[\"[^\"]*itude\", \\w+]", "");
        // GeoTools gives our frames a shift of zeros, by which PROJ would take GDA94 to GDA2020 without moving it.
        return "COMPD_CS[\"" + crs.undated().toString().replace('"', '\'') + "\", "
                + (place.frame().isPresent() ? flat.replaceFirst(", *TOWGS84\\[[^]]*]", "") : flat) + ", "
                + vertical(crs.datum(), crs.metresPerUnit()) + "]";
    }

    private static String vertical(HeightDatum datum, double metres) {
        VerticalCodes codes = VerticalCodes.of(datum).orElse(null);
        String definition = datum.isEllipsoidal()
                ? "Ellipsoid\", " + WktDialects.ELLIPSOIDAL
                : DATUM_NAMES.getOrDefault(datum, HeightCodes.siteName(datum)) + "\", " + WktDialects.GEOIDAL
                        + (codes == null ? "" : ", " + UsualWkt.authority(codes.datumCode()));
        return "VERT_CS[\"" + (datum.isEllipsoidal() ? "Ellipsoidal" : datum) + " height\", VERT_DATUM[\"" + definition
                + "], UNIT[\""
                + (metres == 1 ? "metre\", 1, " + UsualWkt.authority(9001) : "length\", " + metres)
                + "], AXIS[\"Up\", UP]" + (codes == null || metres != 1 ? "" : ", " + UsualWkt.authority(codes.crs()))
                + "]";
    }
}
