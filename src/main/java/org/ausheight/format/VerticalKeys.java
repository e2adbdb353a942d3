package org.ausheight.format;

import java.util.Map;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.conversion.Units;
import org.ausheight.io.Internal;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.VerticalCodes;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.GeoKeys;

/** Reads and writes what GeoTIFF keys say of heights, which GeoTools' reader and writer both drop. */
@Internal
public final class VerticalKeys {
    static final int METRE = 9001;

    private static final Map<Integer, Double> UNITS =
            Map.of(METRE, 1.0, 9002, Units.FOOT, 9003, Units.US_FOOT, 1033, 0.01, 1025, 0.001);

    /** Words that only say how the datum was reached, as in "AHD using AUSGeoid2020". */
    private static final String OF_THE_MODEL = "aus|(aus)?geoid\\d*|agqg\\w*|model|09|98|2020|using|via|by|derived";

    private VerticalKeys() {}

    public static Declaration read(GeoKeys keys) {
        int crs = keys.code(GeoKeys.VERTICAL_CRS);
        if (isCoded(crs)) {
            return coded(crs, GeoKeys.VERTICAL_CRS).and(unit(keys));
        }
        Declaration cited = named(keys.text(GeoKeys.VERTICAL_CITATION), "GeoTIFF key " + GeoKeys.VERTICAL_CITATION);
        int datum = keys.code(GeoKeys.VERTICAL_DATUM);
        // No key gives the direction, so a depth is known only by its name.
        return (isCoded(datum)
                        ? coded(datum, GeoKeys.VERTICAL_DATUM)
                                .and(cited.without(Declaration.DATUM, Declaration.SEA_LEVEL))
                        : cited)
                .and(unit(keys));
    }

    public static Declaration unit(GeoKeys keys) {
        int unit = keys.code(GeoKeys.VERTICAL_UNITS);
        Double metres = UNITS.get(unit);
        return metres != null
                ? Declaration.NOTHING.with(Declaration.UNIT, metres, "GeoTIFF key 4099")
                : isCoded(unit)
                        ? Declaration.NOTHING.unclear(Declaration.UNIT, "EPSG:" + unit, "GeoTIFF key 4099")
                        : Declaration.NOTHING;
    }

    /** The coordinates' epoch. As in GDAL, 0 is none. */
    public static Declaration epoch(GeoKeys keys) {
        double year = keys.real(GeoKeys.COORDINATE_EPOCH).orElse(0);
        return year == 0
                ? Declaration.NOTHING
                : Declaration.NOTHING.withEpoch(Double.toString(year), "GeoTIFF key " + GeoKeys.COORDINATE_EPOCH);
    }

    /** Some writers put the datum's code where the CRS's belongs. */
    private static Declaration coded(int code, int key) {
        String evidence = "GeoTIFF key " + key;
        // 5019 and 5030 are the ellipsoids GRS80 and WGS 84, which GeoTIFF 1.0 lists as vertical CRSs.
        HeightDatum datum = code == 5019 || code == 5030
                ? HeightDatum.ELLIPSOIDAL
                : VerticalCodes.ofDatum(code).orElse(null);
        if (datum != null) {
            return Declaration.NOTHING.with(Declaration.DATUM, datum, evidence);
        }
        Declaration said = key == GeoKeys.VERTICAL_CRS
                ? Declaration.ofLabel("EPSG:" + code, evidence).heightsOnly()
                : Declaration.NOTHING;
        return said.about(Declaration.DATUM).isEmpty()
                ? said.unclear(Declaration.DATUM, "EPSG:" + code, evidence)
                : said;
    }

    /** A citation is the vertical CRS's name, so one that is not known names a foreign datum. */
    public static Declaration named(String citation, String evidence) {
        if (saysNothing(citation)) {
            return Declaration.NOTHING;
        }
        String name = citation.replaceFirst("^VCS Name = ", "").replaceFirst("(?s)\\|.*", "");
        HeightDatum named = HeightCodes.datumNamed(name).orElse(null);
        if (saysNothing(name) || (named != null && named.isSite())) {
            return named == null ? Declaration.NOTHING : Declaration.NOTHING.with(Declaration.DATUM, named, evidence);
        }
        Phrase phrase = Phrase.of(name, evidence);
        Declaration said = phrase.said().withoutPositions().withDatums(HeightDatum::asWorldGeoid);
        if (named != null) {
            return said.without(Declaration.DATUM).with(Declaration.DATUM, named, evidence);
        }
        if (!phrase.unknown().stream().allMatch(word -> word.matches(OF_THE_MODEL))) {
            return said.without(Declaration.DATUM).unclear(Declaration.DATUM, name, evidence);
        }
        return phrase.unknown().isEmpty() || !said.about(Declaration.DATUM).isEmpty()
                ? said
                : said.with(Declaration.SEA_LEVEL, true, evidence);
    }

    /** Whether a name is only what programs write for want of one. */
    public static boolean saysNothing(String name) {
        return name.matches("(?i)\\s*(un(known|named|specified|defined)( crs| vertical\\w*)?|none|n/a)?\\s*");
    }

    private static boolean isCoded(int code) {
        return code != 0 && code != GeoKeys.USER_DEFINED;
    }

    private static int unitCode(double metresPerUnit) {
        return UNITS.entrySet().stream()
                .filter(unit -> Units.areSame(unit.getValue(), metresPerUnit))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new HeightException(
                        "GeoTIFF keys can name only upward heights in metres or feet. Convert to those."));
    }

    /** Horizontal keys with these heights, and their epoch, added. */
    public static GeoKeys write(GeoKeys horizontal, HeightCrs heights) {
        int unit = unitCode(heights.metresPerUnit());
        HeightDatum datum = heights.datum();
        GeoKeys keys = horizontal.horizontalOnly();
        Epoch epoch = heights.place().epoch();
        keys = epoch == null ? keys : keys.withReal(GeoKeys.COORDINATE_EPOCH, epoch.year());
        if (!datum.isEllipsoidal()) {
            // GDAL names the compound CRS from this.
            keys = keys.with(GeoKeys.CITATION, heights.undated().toString().replace('|', ' '));
        }
        if (unit == METRE && !datum.isSite()) {
            return keys.with(GeoKeys.VERTICAL_CRS, heights.verticalCode());
        }
        int datumCode = VerticalCodes.of(datum).map(VerticalCodes::datumCode).orElse(GeoKeys.USER_DEFINED);
        return keys.with(GeoKeys.VERTICAL_CRS, GeoKeys.USER_DEFINED)
                .with(GeoKeys.VERTICAL_CITATION, datum.isSite() ? HeightCodes.siteName(datum) : datum + " height")
                .with(GeoKeys.VERTICAL_DATUM, datumCode)
                .with(GeoKeys.VERTICAL_UNITS, unit);
    }
}
