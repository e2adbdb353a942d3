package org.ausheight.cli.table;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.Locator;
import org.ausheight.referencing.NationalCrs;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;

/** The Map Grid of Australia, whose projection is the same on GDA94 and GDA2020. */
@Internal
public final class Mga {
    static final int FIRST_ZONE = 46;
    static final int LAST_ZONE = 59;
    static final String NOT_MGA = "easting and northing are not MGA coordinates: are they swapped?";

    private static final AtomicReferenceArray<MathTransform> INVERSES = new AtomicReferenceArray<>(LAST_ZONE + 1);

    private Mga() {}

    /** Replaces an easting and northing by longitude and latitude; false if they are far outside the zone. */
    public static boolean toLonLat(int zone, double[] point) {
        if (!(Math.abs(point[0] - 500_000) <= 1e6 && point[1] >= 2e6 && point[1] <= 1e7)) {
            return false;
        }
        try {
            inverse(zone).transform(point, 0, point, 0, 1);
            return true;
        } catch (TransformException e) {
            return false;
        }
    }

    private static MathTransform inverse(int zone) {
        MathTransform known = INVERSES.get(zone);
        if (known == null) {
            SingleCRS crs =
                    NationalCrs.of(NationalCrs.mgaCode(Frame.GDA2020, zone)).orElseThrow();
            known = Locator.of(HeightCrs.of(crs, HeightDatum.ELLIPSOIDAL)).transform();
            INVERSES.set(zone, known);
        }
        return known;
    }
}
