package org.ausheight.referencing;

import java.util.Locale;
import java.util.Optional;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;

/**
 * Takes AGD66 and AGD84 positions to GDA94 by EPSG's national operations. Left to choose, GeoTools 33 uses a shift that
 * can be 30 m out, which would show in normal gravity.
 */
final class OldDatums {
    /** AGD66 to GDA94 (1), good to 5 m. */
    private static final String FROM_AGD66 = "EPSG:1278";
    /** AGD84 to GDA94 (2), good to 1 m. */
    private static final String FROM_AGD84 = "EPSG:1280";

    private OldDatums() {}

    /** Empty for a CRS on any other datum. */
    static Optional<MathTransform> toGda94(SingleCRS crs) {
        String datum = crs.getDatum().getName().getCode().toLowerCase(Locale.ROOT);
        if (!datum.matches(".*(australian|agd).*(66|84)")) {
            return Optional.empty();
        }
        String code = datum.endsWith("66") ? FROM_AGD66 : FROM_AGD84;
        try {
            CoordinateOperation shift = ReferencingFactoryFinder.getCoordinateOperationAuthorityFactory("EPSG", null)
                    .createCoordinateOperation(code);
            MathTransform unproject = CRS.findMathTransform(crs, shift.getSourceCRS(), true);
            MathTransform swap = CRS.findMathTransform(shift.getTargetCRS(), HeightCodes.parse("EPSG:4283"));
            return Optional.of(ConcatenatedTransform.create(
                    ConcatenatedTransform.create(unproject, shift.getMathTransform()), swap));
        } catch (FactoryException e) {
            throw new HeightException("The positions cannot be taken to GDA94 by " + code + ": " + e.getMessage(), e);
        }
    }
}
