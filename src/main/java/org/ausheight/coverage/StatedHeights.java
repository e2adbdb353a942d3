package org.ausheight.coverage;

import java.util.Optional;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightSpec;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Sets the {@code from} of a function or a process against what the data says of itself. */
@Internal
public final class StatedHeights {
    private StatedHeights() {}

    /**
     * The data's heights. A contradiction is refused: the data may have been converted on its way here, and would be
     * converted twice.
     *
     * @param declared the heights that the data declares
     * @param positions the data's CRS, if it has one
     * @param subject the data, as the start of a sentence
     */
    public static HeightCrs reconcile(
            @Nullable HeightSpec from,
            Optional<HeightCrs> declared,
            @Nullable CoordinateReferenceSystem positions,
            String subject) {
        if (from == null) {
            return declared.orElseThrow(
                    () -> new HeightException(
                            subject
                                    + " does not declare its height datum. Give 'from': ellipsoidal, AHD, AVWS or a site datum's name."));
        }
        HeightCrs stated = stated(from, positions, subject);
        HeightCrs own = declared.orElse(stated);
        boolean sameFrame = from.crs() == null || !own.datum().isEllipsoidal() || own.frame() == stated.frame();
        if (!own.datum().equals(stated.datum()) || !sameFrame) {
            throw new HeightException(subject + " holds " + own.reference() + " heights, but 'from' says "
                    + stated.reference() + ". It may have been converted already. Leave 'from' empty, or correct it.");
        }
        return own;
    }

    /**
     * The heights of a 3D CRS; empty for any other.
     *
     * @throws HeightException if they are in a foreign datum
     */
    public static Optional<HeightCrs> declaredBy(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null || crs.getCoordinateSystem().getDimension() < 3) {
            return Optional.empty();
        }
        return Optional.of(
                HeightCrs.of(crs)
                        .orElseThrow(
                                () -> new HeightException(
                                        "The heights of "
                                                + Text.quote(crs.getName().getCode())
                                                + " are not ellipsoidal, AHD or AVWS ones. Convert them to ellipsoidal heights first, for example with GDAL.")));
    }

    private static HeightCrs stated(HeightSpec from, @Nullable CoordinateReferenceSystem positions, String subject) {
        HeightCrs given = from.crs();
        if (positions == null) {
            if (given == null) {
                throw new HeightException(subject
                        + " has no CRS. Give 'from' as a CRS with heights, such as EPSG:7843 or AUSH:7855_AHD.");
            }
            return given;
        }
        return over(from, positions)
                .orElseThrow(() -> new HeightException(
                        subject + " is in " + Text.quote(positions.getName().getCode()) + ", but 'from' says " + given
                                + ". Give the height datum alone, or correct the CRS."));
    }

    /** Those heights over the data's own CRS, with its axis order; empty if they come with another horizontal CRS. */
    public static Optional<HeightCrs> over(HeightSpec heights, CoordinateReferenceSystem positions) {
        HeightCrs given = heights.over(positions);
        HeightCrs over =
                given.withHorizontal(HeightCrs.of(positions, given.datum()).horizontal());
        boolean sameCode = given.horizontalCode() != 0 && given.horizontalCode() == over.horizontalCode();
        return sameCode || CRS.equalsIgnoreMetadata(given.horizontal(), over.horizontal())
                ? Optional.of(over)
                : Optional.empty();
    }
}
