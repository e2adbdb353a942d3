package org.ausheight.referencing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.VerticalCodes;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Reads the codes and texts that name a CRS with heights of ours. */
public final class HeightCodes {
    /** A space is taken for the plus, which is what an unescaped one becomes in a URL. */
    private static final Pattern PLUS = Pattern.compile("(?i)(?:EPSG:+)?(\\d{1,8})\\s*[+ ]\\s*(?:EPSG:+)?(\\d{1,8})");

    private static final Pattern AUSH = Pattern.compile("(?i)(?:AUSH:+)?(\\d{1,8})_(\\w+)");
    private static final Pattern OFFICIAL = Pattern.compile("(?i)(?:EPSG:+)?(946[234])");

    private static final Pattern DATED = Pattern.compile("([^@]+)@([^@]*)");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:EPSG:+)?(\\d{1,8})");

    private HeightCodes() {}

    /** {@code 7855+5711}, or one of EPSG's three compounds. Null for any other code, which is not ours to decode. */
    static @Nullable CoordinateReferenceSystem epsg(String code, boolean longitudeFirst) throws FactoryException {
        Matcher dated = DATED.matcher(code.strip());
        if (dated.matches()) {
            return at(dated, epsgToDate(dated.group(1), longitudeFirst));
        }
        Matcher official = OFFICIAL.matcher(code.strip());
        if (official.matches()) {
            List<Integer> parts = Compounds.OFFICIAL.get(Integer.parseInt(official.group(1)) - 9462);
            return compound(parts.subList(1, 3), longitudeFirst, false);
        }
        List<Integer> parts = parts(code);
        return !parts.isEmpty()
                        && Arrays.stream(Frame.values()).anyMatch(frame -> Datums.geographic3D(frame) == parts.get(1))
                ? ellipsoidal(flat(Epsg.crs(parts.get(0), longitudeFirst)), parts.get(1))
                : compound(parts, longitudeFirst, false);
    }

    /** An epoch makes any code ours. */
    private static @Nullable CoordinateReferenceSystem epsgToDate(String code, boolean longitudeFirst)
            throws FactoryException {
        Matcher number = NUMBER.matcher(code.strip());
        if (!number.matches()) {
            CoordinateReferenceSystem pair = compound(parts(code), longitudeFirst, true);
            return pair != null ? pair : epsg(code, longitudeFirst);
        }
        int whole = Integer.parseInt(number.group(1));
        // GeoTools puts the latitude of EPSG's compounds first, whatever is asked.
        HeightCrs usual = HeightCrs.usual(whole).orElse(null);
        return usual == null
                ? Epsg.crs(whole, longitudeFirst)
                : usual.withHorizontal(Epsg.known(usual.place().code(), longitudeFirst))
                        .toCrs();
    }

    /** A CRS at the epoch that follows its code, as in {@code EPSG:9989@2026.9}. */
    private static @Nullable CoordinateReferenceSystem at(Matcher code, @Nullable CoordinateReferenceSystem crs)
            throws FactoryException {
        if (crs == null) {
            return null;
        }
        try {
            HeightCrs heights = HeightCrs.of(crs).orElse(null);
            HorizontalCrs place = heights != null ? heights.place() : HorizontalCrs.of(flat(crs));
            HorizontalCrs dated = place.at(Epoch.parse(code.group(2)));
            return heights == null
                    ? dated.complete()
                    : HeightCrs.of(dated, heights.datum()).toCrs();
        } catch (HeightException e) {
            // GeoTools would replace the message of an unknown code with its own.
            throw new FactoryException(e.getMessage(), e);
        }
    }

    private static List<Integer> parts(String code) {
        Matcher plus = PLUS.matcher(code.strip());
        return plus.matches() ? List.of(Integer.parseInt(plus.group(1)), Integer.parseInt(plus.group(2))) : List.of();
    }

    /** {@code 7855+7843}, as PROJ writes ellipsoidal heights. Null unless both codes are in one frame. */
    private static @Nullable CoordinateReferenceSystem ellipsoidal(SingleCRS horizontal, int geographic3D) {
        return Datums.frame(horizontal)
                .filter(frame -> Datums.geographic3D(frame) == geographic3D)
                .map(frame -> HeightCrs.of(horizontal, HeightDatum.ELLIPSOIDAL).toCrs())
                .orElse(null);
    }

    /** {@code 7855_AHD}. Null for a code of another shape. */
    static @Nullable CoordinateReferenceSystem aush(String code, boolean longitudeFirst) throws FactoryException {
        Matcher dated = DATED.matcher(code.strip());
        if (dated.matches()) {
            CoordinateReferenceSystem withHeights = aush(dated.group(1), longitudeFirst);
            return at(
                    dated,
                    withHeights != null
                            ? withHeights
                            : epsgToDate(dated.group(1).replaceFirst("(?i)^AUSH:+", ""), longitudeFirst));
        }
        Matcher parts = AUSH.matcher(code.strip());
        if (!parts.matches()) {
            return null;
        }
        try {
            return HeightCrs.of(
                            flat(Epsg.crs(Integer.parseInt(parts.group(1)), longitudeFirst)),
                            HeightDatum.of(parts.group(2)).under(Settings::lenient))
                    .toCrs();
        } catch (HeightException e) {
            throw new NoSuchAuthorityCodeException(e.getMessage(), "AUSH", code);
        }
    }

    /**
     * The CRS of a horizontal and a vertical code. Null if there are none, or they are not ours to decode.
     *
     * @param worldWide whether a world geoid is taken over any CRS. GeoTools is given only those on GDA2020 and GDA94.
     */
    static @Nullable CoordinateReferenceSystem compound(List<Integer> codes, boolean longitudeFirst, boolean worldWide)
            throws FactoryException {
        HeightDatum datum =
                codes.isEmpty() ? null : VerticalCodes.ofCrs(codes.get(1)).orElse(null);
        if (datum == null) {
            return null;
        }
        CoordinateReferenceSystem horizontal = Epsg.crs(codes.get(0), longitudeFirst);
        if (datum.isWorldGeoid() && !worldWide && !isOnAustralianFrame(horizontal)) {
            return null;
        }
        return codes.get(1) == VerticalCodes.AHD_TASMANIA
                ? Compounds.compound(flat(horizontal), Epsg.known(VerticalCodes.AHD_TASMANIA, false), null)
                : HeightCrs.of(flat(horizontal), datum).toCrs();
    }

    /** Whether a CRS is on GDA2020 or GDA94. */
    public static boolean isOnAustralianFrame(CoordinateReferenceSystem crs) {
        return crs instanceof SingleCRS single
                && Datums.frame(single).filter(frame -> frame != Frame.WGS84).isPresent();
    }

    private static SingleCRS flat(CoordinateReferenceSystem crs) throws NoSuchAuthorityCodeException {
        if (crs.getCoordinateSystem().getDimension() != 2
                || !(crs instanceof GeographicCRS || crs instanceof ProjectedCRS)) {
            throw new NoSuchAuthorityCodeException(
                    crs.getName().getCode()
                            + " is not a 2D geographic or projected CRS. Combine heights with one such as EPSG:7844 or EPSG:7855.",
                    "EPSG",
                    crs.getName().getCode());
        }
        return (SingleCRS) crs;
    }

    /** The height datum that a name such as "AHD height" or "Site datum PIT1" stands for. */
    public static Optional<HeightDatum> datumNamed(String name) {
        return Datums.heightDatum(name);
    }

    /** The name by which {@link #datumNamed} knows a site datum. */
    public static String siteName(HeightDatum datum) {
        return Datums.SITE_PREFIX + datum;
    }

    /**
     * Reads what a person or a .prj gives: a code, a bare EPSG number, WKT 1 or 2, or ArcInfo keywords. ESRI's trailing {@code VERTCS}, which
     * GeoTools' parser drops, is kept. Codes come out longitude first.
     *
     * @throws HeightException if it is not a CRS
     */
    public static CoordinateReferenceSystem parse(String text) {
        String given = text.strip();
        try {
            if (given.contains("[") || KeywordPrj.matches(text)) {
                return CRS.parseWKT(KeywordPrj.matches(text) ? KeywordPrj.toWkt1(text) : WktDialects.toWkt1(given));
            }
            List<Integer> parts = parts(given);
            CoordinateReferenceSystem ours =
                    compound(parts.isEmpty() ? CompoundUriFactory.parts(given) : parts, true, true);
            return ours != null
                    ? ours
                    : longitudeFirst(CRS.decode(given.matches("[\\d+]+") ? "EPSG:" + given : given, true));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new HeightException(
                    Text.quote(given)
                            + " is not a CRS that GeoTools knows. Give a code such as EPSG:7843, EPSG:7855+5711 or AUSH:7855_AVWS, or WKT.",
                    e);
        }
    }

    /** URNs decode in the authority's order whatever is asked for. */
    private static CoordinateReferenceSystem longitudeFirst(CoordinateReferenceSystem crs) throws FactoryException {
        HeightCrs heights = HeightCrs.of(crs).orElse(null);
        int code = heights != null ? heights.place().code() : Datums.epsgCode(crs);
        CoordinateReferenceSystem ordered = HeightCrs.isLongitudeFirst(crs) || code == 0 ? crs : Epsg.crs(code, true);
        return heights != null && !ordered.equals(crs)
                ? heights.withHorizontal((SingleCRS) ordered).toCrs()
                : ordered;
    }
}
