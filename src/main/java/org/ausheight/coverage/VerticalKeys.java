package org.ausheight.coverage;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;

/** Reads and writes what a GeoTIFF says of its heights, which GeoTools' reader and writer both drop. */
final class VerticalKeys {
    private static final int METRE = 9001;
    private static final int FOOT = 9002;
    private static final int US_FOOT = 9003;
    private static final Map<Integer, Double> UNITS =
            Map.of(METRE, 1.0, FOOT, 0.3048, US_FOOT, 1200.0 / 3937, 1033, 0.01, 1025, 0.001);

    /** The ellipsoids GRS80 and WGS 84, which GeoTIFF 1.0 lists as vertical CRSs. */
    private static final Set<Integer> OLD_ELLIPSOIDS = Set.of(5019, 5030);

    private VerticalKeys() {}

    /**
     * The heights that the keys declare over a horizontal CRS.
     *
     * @throws HeightException if they declare a foreign datum
     */
    static Optional<HeightCrs> read(GeoKeys keys, SingleCRS horizontal) {
        int code = keys.code(GeoKeys.VERTICAL_CRS);
        int datumCode = keys.code(GeoKeys.VERTICAL_DATUM);
        if (code == 0 && Set.of(7843, 4939, 4979).contains(keys.code(GeoKeys.GEOGRAPHIC_CRS))) {
            code = keys.code(GeoKeys.GEOGRAPHIC_CRS);
        }
        // The usual codes need no EPSG database.
        if (code == 5711 || code == 9458) {
            return Optional.of(HeightCrs.of(horizontal, code == 5711 ? HeightDatum.AHD : HeightDatum.AVWS));
        }
        Frame own = HeightCrs.frameOf(horizontal).orElse(null);
        if (OLD_ELLIPSOIDS.contains(code)
                || (code == 7843 && own == Frame.GDA2020)
                || (code == 4939 && own == Frame.GDA94)) {
            return Optional.of(HeightCrs.of(horizontal, HeightDatum.ELLIPSOIDAL));
        }
        // Some writers put the datum's code where the CRS's belongs.
        if (code == 5111 || (!isCoded(code) && (datumCode == 5111 || datumCode == 5112 || datumCode == 1292))) {
            return Optional.of(HeightCrs.of(horizontal, datumCode == 1292 ? HeightDatum.AVWS : HeightDatum.AHD));
        }
        if (isCoded(code)) {
            CoordinateReferenceSystem crs = HeightCodes.parse("EPSG:" + code);
            Optional<HeightCrs> heights = crs instanceof VerticalCRS vertical
                    ? HeightCrs.of(horizontal, vertical)
                    : HeightCrs.of(crs).map(found -> found.withHorizontal(horizontal));
            return Optional.of(heights.orElseThrow(() -> foreign(crs.getName().getCode())));
        }
        if (isCoded(datumCode)) {
            throw foreign("EPSG datum " + datumCode);
        }
        String citation = keys.text(GeoKeys.VERTICAL_CITATION)
                .replaceFirst("^VCS Name = ", "")
                .replaceFirst("\\|.*", "");
        return HeightCodes.datumNamed(citation).map(datum -> HeightCrs.of(horizontal, datum));
    }

    private static boolean isCoded(int code) {
        return code != 0 && code != GeoKeys.USER_DEFINED;
    }

    static HeightException foreign(String name) {
        return new HeightException(
                "The DEM declares its heights as " + Text.quote(name)
                        + ", which is not ellipsoidal, AHD or AVWS. Convert them to ellipsoidal heights first, for example with gdalwarp.");
    }

    /** Metres in the unit of the heights, by the band's unit or else the key. */
    static OptionalDouble unit(GeoKeys keys, String bandUnit) {
        Double byKey = UNITS.get(keys.code(GeoKeys.VERTICAL_UNITS));
        String name = bandUnit.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        int code =
                switch (name) {
                    case "", "unknown", "unspecified" -> 0;
                    case "ft", "foot", "feet", "internationalfoot" -> FOOT;
                    case "usft", "ftus", "footus", "ussurveyfoot", "ussurveyfeet" -> US_FOOT;
                    case "cm", "centimetre", "centimetres", "centimeter", "centimeters" -> 1033;
                    case "mm", "millimetre", "millimetres", "millimeter", "millimeters" -> 1025;
                    default -> name.matches("(m|met(re|er)s?)(ahd|avws|asl|amsl)?") ? METRE : -1;
                };
        if (code < 0 || (code == 0 && byKey == null && isCoded(keys.code(GeoKeys.VERTICAL_UNITS)))) {
            throw new HeightException(
                    "The DEM's unit, " + (code < 0 ? Text.quote(bandUnit) : "EPSG:" + keys.code(GeoKeys.VERTICAL_UNITS))
                            + ", is not a known unit of height. Set it with gdal_edit.py -units m (or ft).");
        }
        Double metres = code == 0 ? byKey : UNITS.get(code);
        return metres == null ? OptionalDouble.empty() : OptionalDouble.of(metres);
    }

    static String unitName(double metresPerUnit) {
        return switch (unitCode(metresPerUnit)) {
            case METRE -> "metre";
            case FOOT -> "foot";
            case US_FOOT -> "US survey foot";
            default -> metresPerUnit == 0.01 ? "centimetre" : "millimetre";
        };
    }

    private static int unitCode(double metresPerUnit) {
        return UNITS.entrySet().stream()
                .filter(unit -> Math.abs(unit.getValue() - metresPerUnit) < 1e-9)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new HeightException(
                        "A GeoTIFF can be labelled only with upward heights in metres or feet. Convert to those."));
    }

    /** Horizontal keys with these heights added. */
    static GeoKeys write(GeoKeys horizontal, HeightCrs heights) {
        int unit = unitCode(heights.metresPerUnit());
        HeightDatum datum = heights.datum();
        GeoKeys keys = horizontal.horizontalOnly();
        if (!datum.isEllipsoidal()) {
            // GDAL names the compound CRS from this.
            keys = keys.with(GeoKeys.CITATION, heights.toString().replace('|', ' '));
        }
        if (unit == METRE && !datum.isSite()) {
            return keys.with(GeoKeys.VERTICAL_CRS, heights.verticalCode());
        }
        int datumCode =
                datum.equals(HeightDatum.AHD) ? 5111 : datum.equals(HeightDatum.AVWS) ? 1292 : GeoKeys.USER_DEFINED;
        return keys.with(GeoKeys.VERTICAL_CRS, GeoKeys.USER_DEFINED)
                .with(GeoKeys.VERTICAL_CITATION, datum.isSite() ? HeightCodes.siteName(datum) : datum + " height")
                .with(GeoKeys.VERTICAL_DATUM, datumCode)
                .with(GeoKeys.VERTICAL_UNITS, unit);
    }
}
