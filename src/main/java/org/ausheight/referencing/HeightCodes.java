package org.ausheight.referencing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Reads the codes and texts that name a CRS with Australian heights. */
public final class HeightCodes {
    /** A space is taken for the plus, which is what an unescaped one becomes in a URL. */
    private static final Pattern PLUS = Pattern.compile("(?i)(?:EPSG:+)?(\\d{1,8})\\s*[+ ]\\s*(?:EPSG:+)?(\\d{1,8})");

    private static final Pattern AUSH = Pattern.compile("(?i)(?:AUSH:+)?(\\d{1,8})_(\\w+)");
    private static final Pattern OFFICIAL = Pattern.compile("(?i)(?:EPSG:+)?(946[234])");

    private HeightCodes() {}

    /** {@code 7855+5711}, or one of EPSG's three compounds. Null for any other code, which is not ours to decode. */
    static @Nullable CoordinateReferenceSystem epsg(String code, boolean longitudeFirst) throws FactoryException {
        Matcher official = OFFICIAL.matcher(code.strip());
        if (official.matches()) {
            List<Integer> parts = Compounds.OFFICIAL.get(Integer.parseInt(official.group(1)) - 9462);
            return combine(Epsg.crs(parts.get(1), longitudeFirst), parts.get(2));
        }
        Matcher plus = PLUS.matcher(code.strip());
        if (!plus.matches()) {
            return null;
        }
        int vertical = Integer.parseInt(plus.group(2));
        boolean ellipsoidal = Arrays.stream(Frame.values()).anyMatch(frame -> Datums.geographic3D(frame) == vertical);
        if (!ellipsoidal && !isOurVertical(vertical)) {
            return null;
        }
        CoordinateReferenceSystem horizontal = Epsg.crs(Integer.parseInt(plus.group(1)), longitudeFirst);
        return ellipsoidal ? ellipsoidal(flat(horizontal), vertical) : combine(horizontal, vertical);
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
        Matcher parts = AUSH.matcher(code.strip());
        if (!parts.matches()) {
            return null;
        }
        try {
            return HeightCrs.of(
                            flat(Epsg.crs(Integer.parseInt(parts.group(1)), longitudeFirst)),
                            HeightDatum.of(parts.group(2)))
                    .toCrs();
        } catch (HeightException e) {
            throw new NoSuchAuthorityCodeException(e.getMessage(), "AUSH", code);
        }
    }

    static boolean isOurVertical(int code) {
        return code == 5711 || code == Compounds.AHD_TASMANIA || code == 9458;
    }

    static CoordinateReferenceSystem combine(CoordinateReferenceSystem horizontal, int verticalCode)
            throws FactoryException {
        if (verticalCode == Compounds.AHD_TASMANIA) {
            return Compounds.compound(flat(horizontal), Epsg.known(verticalCode, false), null);
        }
        return HeightCrs.of(flat(horizontal), verticalCode == 5711 ? HeightDatum.AHD : HeightDatum.AVWS)
                .toCrs();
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
            CoordinateReferenceSystem crs = CRS.decode(given.matches("[\\d+]+") ? "EPSG:" + given : given, true);
            return longitudeFirst(crs);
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
