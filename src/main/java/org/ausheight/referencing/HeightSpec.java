package org.ausheight.referencing;

import java.util.Optional;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/**
 * What a user gives as {@code --from} or {@code --to}: a CRS with heights, or a datum alone, which keeps the horizontal
 * CRS. A datum's name is read without the EPSG database.
 *
 * @param crs longitude first; null for a datum alone
 */
@Internal
public record HeightSpec(HeightDatum datum, @Nullable HeightCrs crs) {

    /**
     * Reads a flag's or a parameter's value.
     *
     * @throws HeightException if it names no heights of ours
     */
    public static HeightSpec parse(String text) {
        Optional<HeightDatum> named = HeightDatum.parse(text);
        if (named.isPresent()) {
            return new HeightSpec(named.get(), null);
        }
        CoordinateReferenceSystem crs = HeightCodes.parse(text);
        if (crs instanceof VerticalCRS vertical) {
            HeightCrs heights =
                    HeightCrs.of(DefaultGeographicCRS.WGS84, vertical).orElse(null);
            if (heights != null && heights.metresPerUnit() == 1) {
                return new HeightSpec(heights.datum(), null);
            }
        }
        int code = crs.getCoordinateSystem().getDimension() == 2 ? Datums.epsgCode(crs) : 0;
        String example = String.valueOf(code == 0 ? 7855 : code);
        HeightCrs heights = HeightCrs.of(crs)
                .orElseThrow(() -> new HeightException(Text.quote(text)
                        + " has no ellipsoidal, AHD or AVWS heights. Name them, as in EPSG:" + example + "+5711, AUSH:"
                        + example
                        + "_AVWS or AUSH:" + example + "_ELLIPSOIDAL."));
        return new HeightSpec(heights.datum(), heights);
    }

    /** Its own CRS, or its datum over the given one. */
    public HeightCrs over(CoordinateReferenceSystem horizontal) {
        return crs != null ? crs : HeightCrs.of(horizontal, datum);
    }

    @Override
    public String toString() {
        return crs != null ? crs.toString() : datum.toString();
    }
}
