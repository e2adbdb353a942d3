package org.ausheight.cli.survey;

import java.util.Locale;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightSpec;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --from} says of a table: the CRS of its positions, the datum of its heights, both or neither. A 2D CRS
 * will do here, since the headings of these tables say what their heights are.
 */
record Origin(@Nullable SingleCRS horizontal, @Nullable HeightDatum datum, double metresPerUnit) {
    /** @throws HeightException if the text is neither a CRS nor a datum */
    static Origin parse(@Nullable String text) {
        if (text == null) {
            return new Origin(null, null, 1);
        }
        String code =
                switch (text.strip().toUpperCase(Locale.ROOT)) {
                    case "GDA2020" -> "EPSG:7844";
                    case "GDA94" -> "EPSG:4283";
                    case "AGD66" -> "EPSG:4202";
                    case "AGD84" -> "EPSG:4203";
                    default -> text;
                };
        if (HeightDatum.parse(code).isEmpty()) {
            CoordinateReferenceSystem crs = HeightCodes.parse(code);
            if (crs.getCoordinateSystem().getDimension() == 2) {
                return new Origin(HeightCrs.of(crs, HeightDatum.AHD).horizontal(), null, 1);
            }
        }
        HeightSpec spec = HeightSpec.parse(code);
        HeightCrs crs = spec.crs();
        return crs == null
                ? new Origin(null, spec.datum(), 1)
                : new Origin(crs.horizontal(), crs.datum(), crs.metresPerUnit());
    }

    /** Refuses an origin that GNSS heights cannot have. */
    void requireEllipsoidal() {
        if (datum != null && !datum.isEllipsoidal()) {
            throw new HeightException("--from describes the GNSS heights, which are ellipsoidal, not "
                    + Text.quote(datum.name()) + ". Give GDA2020, GDA94 or a CRS such as EPSG:7850.");
        }
        if (horizontal != null) {
            HeightCrs.of(horizontal, HeightDatum.ELLIPSOIDAL);
        }
    }
}
