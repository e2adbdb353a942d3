package org.ausheight.referencing;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Realisation;
import org.jspecify.annotations.Nullable;

/**
 * ESRI's dialect of WKT, in which a {@code VERTCS} follows the horizontal CRS. It has no codes, so things are known by
 * ESRI's names for them. It has no epoch either: that follows the CRS's name, which leaves the datum known to others.
 */
@Internal
public final class EsriWkt {
    private static final Pattern ELLIPSOID =
            Pattern.compile("(?i)VERTCS\\s*\\[\\s*\"([^\"]*)\"\\s*,\\s*DATUM\\s*\\[\\s*\"([^\"]*)\"");
    private static final String GRS80 = "SPHEROID[\"GRS_1980\",6378137.0,298.257222101]";
    private static final String WGS84 = "SPHEROID[\"WGS_1984\",6378137.0,298.257223563]";
    private static final String DEGREES = ",PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    private static final Map<String, String> METHODS = Map.of(
            "Transverse_Mercator", "Transverse_Mercator",
            "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic",
            "Lambert_Conformal_Conic", "Lambert_Conformal_Conic",
            "Albers_Conic_Equal_Area", "Albers");
    private static final List<String> PARAMETERS = List.of(
            "False_Easting",
            "False_Northing",
            "Central_Meridian",
            "Standard_Parallel_1",
            "Standard_Parallel_2",
            "Scale_Factor",
            "Latitude_Of_Origin");
    private static final String WEB_MERCATOR = ",PROJECTION[\"Mercator_Auxiliary_Sphere\"]"
            + parameter("False_Easting", 0) + parameter("False_Northing", 0) + parameter("Central_Meridian", 0)
            + parameter("Standard_Parallel_1", 0) + parameter("Auxiliary_Sphere_Type", 0);

    /** Those that are not EPSG's name with underscores. */
    private static final Map<Integer, String> NAMES = Map.of(
            3857, "WGS_1984_Web_Mercator_Auxiliary_Sphere",
            3111, "GDA_1994_VICGRID94",
            3577, "GDA_1994_Australia_Albers",
            3107, "GDA_1994_South_Australia_Lambert",
            8059, "GDA2020_South_Australia_Lambert");

    private static final Map<HeightDatum, List<String>> VERTICAL_NAMES = Map.of(
            HeightDatum.AHD, List.of("AHD", "Australian_Height_Datum"),
            HeightDatum.AVWS, List.of("AVWS_height", "Australian_Vertical_Working_Surface"),
            HeightDatum.EGM96, List.of("EGM96_Geoid", "EGM96_Geoid"),
            HeightDatum.EGM2008, List.of("EGM2008_Geoid", "EGM2008_Geoid"));

    private EsriWkt() {}

    /** Empty for a datum or a projection whose ESRI name is not known. */
    public static Optional<String> horizontal(HorizontalCrs place) {
        String epoch = mark(place.epoch());
        WktNode crs = WktNode.parse(place.wkt()).get(0);
        WktNode base = crs.find("GEOGCS").orElse(crs);
        String geographic = geographic(place, base, place.isProjected() ? "" : epoch);
        if (geographic == null || Math.abs(Math.toDegrees(base.unit().orElse(0.0)) - 1) > 1e-9) {
            return Optional.empty();
        } else if (!place.isProjected()) {
            return Optional.of(geographic);
        }
        String name = NAMES.getOrDefault(place.code(), spelt(crs.word(0)));
        return Optional.ofNullable(place.code() == 3857 ? WEB_MERCATOR : projection(crs))
                .map(projection -> "PROJCS[\"" + name + epoch + "\"," + geographic + projection
                        + unit(crs.unit().orElse(1.0)) + "]");
    }

    /** The {@code VERTCS}. An ellipsoid's has a {@code DATUM} where others have a {@code VDATUM}. */
    public static String vertical(HeightCrs crs) {
        DatedFrame frame = crs.datedFrame();
        List<String> names = VERTICAL_NAMES.getOrDefault(
                crs.datum(), List.of(crs.datum() + "_height", spelt(Datums.SITE_PREFIX) + "_" + crs.datum()));
        String datum = !crs.datum().isEllipsoidal()
                ? names.get(0) + "\",VDATUM[\"" + names.get(1) + "\"]"
                : spelt(frame.name()) + (crs.place().epoch() == null ? mark(frame.epoch()) : "") + "\"," + datum(frame);
        return "VERTCS[\"" + datum + parameter("Vertical_Shift", 0)
                + parameter("Direction", Math.signum(crs.metresPerUnit())) + unit(Math.abs(crs.metresPerUnit())) + "]";
    }

    /** The name of the datum to which a text's {@code VERTCS} refers ellipsoidal heights, with any epoch. */
    public static Optional<String> ellipsoidName(String text) {
        Matcher found = ELLIPSOID.matcher(text);
        return found.find()
                ? Optional.of(found.group(2) + found.group(1).replaceFirst("^[^@]*", ""))
                : Optional.empty();
    }

    /** The frame of such a name, if it is one of ours. */
    public static Optional<DatedFrame> frameNamed(String name) {
        String[] parts = name.split(DatedCrs.MARK, 2);
        return Datums.frame(parts[0])
                .map(frame -> frame != Frame.WGS84
                        ? DatedFrame.of(frame)
                        : new DatedFrame(
                                frame,
                                Realisation.named(parts[0]).orElse(null),
                                parts.length > 1 ? Epoch.find(parts[1]).orElse(null) : null));
    }

    private static @Nullable String geographic(HorizontalCrs place, WktNode base, String epoch) {
        DatedFrame frame = place.datedFrame().orElse(null);
        if (frame != null) {
            // The projections that EPSG has codes for are of plain WGS 84.
            DatedFrame own = place.isProjected() && place.code() != 0 && place.epoch() == null
                    ? DatedFrame.of(frame.frame())
                    : frame;
            String name = spelt(own.name());
            return "GEOGCS[\"" + (name.matches("GDA2020|ITRF20[12].|ATRF.*|.*\\)") ? "" : "GCS_") + name + epoch + "\","
                    + datum(own) + DEGREES;
        }
        String code = base.get("DATUM").find("AUTHORITY").map(id -> id.word(1)).orElse("");
        String year = Map.of("6202", "1966", "6203", "1984").get(code);
        return year == null
                ? null
                : "GEOGCS[\"GCS_Australian_" + year + "\",DATUM[\"D_Australian_" + year
                        + "\",SPHEROID[\"Australian\",6378160.0,298.25]]" + DEGREES;
    }

    private static String datum(DatedFrame frame) {
        Realisation realisation = frame.realisation();
        String name = spelt(frame.name());
        boolean isWgs84 = realisation == null ? frame.isWorldWide() : realisation.isWgs84();
        return "DATUM[\""
                + (realisation != null && !name.startsWith("ITRF_")
                        ? spelt(realisation.datumName())
                        : (frame.frame() == Frame.GDA2020 ? "" : "D_") + name)
                + "\"," + (isWgs84 ? WGS84 : GRS80) + "]";
    }

    private static @Nullable String projection(WktNode crs) {
        String method = METHODS.get(crs.get("PROJECTION").word(0));
        StringBuilder text = new StringBuilder(",PROJECTION[\"" + method + "\"]");
        List<WktNode> given = crs.all("PARAMETER");
        for (String name : PARAMETERS) {
            given.stream()
                    .filter(parameter -> parameter.word(0).equalsIgnoreCase(name))
                    // GeoTools gives a scale of 1 to a cone that is fixed by two parallels.
                    .filter(parameter -> !name.equals("Scale_Factor")
                            || parameter.number(1) != 1
                            || "Transverse_Mercator".equals(method))
                    .forEach(parameter -> text.append(parameter(name, parameter.number(1))));
        }
        boolean allKnown =
                given.stream().allMatch(parameter -> PARAMETERS.stream().anyMatch(parameter.word(0)::equalsIgnoreCase));
        return method != null && allKnown ? text.toString() : null;
    }

    private static String spelt(String name) {
        return name.strip()
                .replaceFirst("^GDA94", "GDA_1994")
                .replaceFirst("^AGD(66|84)", "AGD_19$1")
                .replaceFirst("^WGS 84", "WGS_1984")
                .replaceFirst("^ITRF(?=200)", "ITRF_")
                .replace(" zone ", " Zone ")
                .replaceAll("[^\\w().-]+", "_");
    }

    private static String mark(@Nullable Epoch epoch) {
        return epoch == null ? "" : DatedCrs.MARK + epoch;
    }

    private static String parameter(String name, double value) {
        // GeoTools keeps angles in radians, which leaves them a last digit out.
        return ",PARAMETER[\"" + name + "\"," + number(Double.parseDouble(Text.fixed(value, 12))) + "]";
    }

    private static String unit(double metres) {
        String name = metres == 1
                ? "Meter"
                : Math.abs(metres - 0.3048) < 1e-10
                        ? "Foot"
                        : Math.abs(metres - 1200.0 / 3937) < 1e-10
                                ? "Foot_US"
                                : Map.of(0.1, "Decimeter", 0.01, "Centimeter", 0.001, "Millimeter")
                                        .getOrDefault(metres, "Unit_of_" + metres + "_m");
        return ",UNIT[\"" + name + "\"," + number(metres) + "]";
    }

    private static String number(double value) {
        String digits = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return digits.contains(".") ? digits : digits + ".0";
    }
}
