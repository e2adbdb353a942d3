package org.ausheight.format.geotiff;

import java.util.Map;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Units;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.GeoKeys;

/** Reads and writes what a GeoTIFF says of its heights, which GeoTools' reader and writer both drop. */
final class VerticalKeys {
    private static final int METRE = 9001;
    private static final Map<Integer, Double> UNITS =
            Map.of(METRE, 1.0, 9002, Units.FOOT, 9003, Units.US_FOOT, 1033, 0.01, 1025, 0.001);

    private VerticalKeys() {}

    /** What the keys say of the heights: only their unit, where a sidecar has replaced the CRS. */
    static Declaration read(GeoKeys keys, boolean withDatum) {
        Declaration said = withDatum ? datum(keys) : Declaration.NOTHING;
        int unit = keys.code(GeoKeys.VERTICAL_UNITS);
        Double metres = UNITS.get(unit);
        return metres != null
                ? said.with(Declaration.UNIT, metres, "GeoTIFF key 4099")
                : isCoded(unit) ? said.unclear(Declaration.UNIT, "EPSG:" + unit, "GeoTIFF key 4099") : said;
    }

    private static Declaration datum(GeoKeys keys) {
        int code = keys.code(GeoKeys.VERTICAL_CRS);
        // Some writers put the datum's code where the CRS's belongs.
        int key = isCoded(code)
                ? GeoKeys.VERTICAL_CRS
                : isCoded(keys.code(GeoKeys.VERTICAL_DATUM)) ? GeoKeys.VERTICAL_DATUM : GeoKeys.VERTICAL_CITATION;
        String evidence = "GeoTIFF key " + key;
        HeightDatum datum =
                switch (keys.code(key)) {
                    case 5111, 5112 -> HeightDatum.AHD;
                    case 1292 -> HeightDatum.AVWS;
                    // The ellipsoids GRS80 and WGS 84, which GeoTIFF 1.0 lists as vertical CRSs.
                    case 5019, 5030 -> HeightDatum.ELLIPSOIDAL;
                    default ->
                        HeightCodes.datumNamed(keys.text(key)
                                        .replaceFirst("^VCS Name = ", "")
                                        .replaceFirst("\\|.*", ""))
                                .orElse(null);
                };
        if (datum != null) {
            return Declaration.NOTHING.with(Declaration.DATUM, datum, evidence);
        }
        if (key == GeoKeys.VERTICAL_CITATION) {
            return Declaration.NOTHING;
        }
        Declaration coded = key == GeoKeys.VERTICAL_CRS
                ? Declaration.ofLabel("EPSG:" + code, evidence).heightsOnly()
                : Declaration.NOTHING;
        return coded.about(Declaration.DATUM).isEmpty()
                ? coded.unclear(Declaration.DATUM, "EPSG:" + keys.code(key), evidence)
                : coded;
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
