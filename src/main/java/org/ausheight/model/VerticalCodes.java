package org.ausheight.model;

import java.util.List;
import java.util.Optional;
import org.ausheight.io.Internal;

/**
 * EPSG's codes for a height datum.
 *
 * @param crs of its heights in metres
 * @param datumCode of the datum itself
 */
@Internal
public record VerticalCodes(HeightDatum datum, int crs, int datumCode) {
    public static final int AHD_TASMANIA = 5712;

    /** The first of a datum is the one that is written. */
    private static final List<VerticalCodes> ALL = List.of(
            new VerticalCodes(HeightDatum.AHD, 5711, 5111),
            new VerticalCodes(HeightDatum.AHD, AHD_TASMANIA, 5112),
            new VerticalCodes(HeightDatum.AVWS, 9458, 1292),
            new VerticalCodes(HeightDatum.EGM96, 5773, 5171),
            new VerticalCodes(HeightDatum.EGM2008, 3855, 1027));

    /** Empty for the ellipsoid and for a site datum. */
    public static Optional<VerticalCodes> of(HeightDatum datum) {
        return ALL.stream().filter(codes -> codes.datum.equals(datum)).findFirst();
    }

    /** The datum of a vertical CRS's code, if it is one of ours. */
    public static Optional<HeightDatum> ofCrs(int code) {
        return ALL.stream().filter(codes -> codes.crs == code).findFirst().map(VerticalCodes::datum);
    }

    /** The same for a vertical datum's code. */
    public static Optional<HeightDatum> ofDatum(int code) {
        return ALL.stream().filter(codes -> codes.datumCode == code).findFirst().map(VerticalCodes::datum);
    }
}
