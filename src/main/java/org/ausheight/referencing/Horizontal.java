package org.ausheight.referencing;

import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.IdentityTransform;

/**
 * The horizontal half of an operation. It is GeoTools' own 2D operation, so a feature lands where it would without its
 * height, and an administrator's datum shift applies. Our frames meet as their EPSG geographic CRSs, so that GDA94
 * reaches GDA2020 directly even from a .prj with no codes, and never by way of WGS 84.
 */
final class Horizontal {
    private Horizontal() {}

    /** For an operation with one 2D end. */
    static MathTransform between(SingleCRS source, SingleCRS target, boolean lenient) throws FactoryException {
        return between(source, target, lenient, false);
    }

    /** For one between two CRSs with heights, where WGS 84 with no epoch is taken as GDA2020. GeoTools' 2D operation moves 1.5 m. */
    static MathTransform withHeights(SingleCRS source, SingleCRS target, boolean lenient) {
        try {
            return between(source, target, lenient, true);
        } catch (FactoryException e) {
            throw new HeightException(
                    "There is no horizontal operation from "
                            + Text.quote(source.getName().getCode()) + " to "
                            + Text.quote(target.getName().getCode()) + ": " + e.getMessage(),
                    e);
        }
    }

    private static MathTransform between(SingleCRS source, SingleCRS target, boolean lenient, boolean wgs84IsGda2020)
            throws FactoryException {
        if (CRS.equalsIgnoreMetadata(source, target)) {
            return IdentityTransform.create(2);
        }
        if (DatedCrs.isEither(source, target)) {
            return DatedMove.between(HorizontalCrs.of(source), HorizontalCrs.of(target), lenient)
                    .transform();
        }
        Frame from = Datums.frame(source).orElse(null);
        Frame to = Datums.frame(target).orElse(null);
        boolean same =
                from != null && to != null && (wgs84IsGda2020 ? from.australian() == to.australian() : from == to);
        MathTransform transform = same
                ? IdentityTransform.create(2)
                : CRS.findMathTransform(
                        from == null ? source : geographic(from), to == null ? target : geographic(to), lenient);
        if (from != null && to != null) {
            // EPSG's shift between WGS 84 and GDA94 is zero.
            boolean moves = from != Frame.WGS84 && to != Frame.WGS84;
            transform = HelmertTransform.refine(
                    transform, moves ? new HelmertTransform(from) : IdentityTransform.create(2));
        }
        if (from != null) {
            transform = ConcatenatedTransform.create(toDegrees(source), transform);
        }
        return to == null
                ? transform
                : ConcatenatedTransform.create(transform, CRS.findMathTransform(unprojected(target), target));
    }

    /** To longitude and latitude, in degrees, in a frame. */
    static MathTransform locate(SingleCRS source, Frame frame) {
        return Datums.frame(source).orElse(null) == frame
                ? toDegrees(source)
                // A position good to some metres gives the separation to a millimetre.
                : OldDatums.toGda94(source).orElseGet(() -> withHeights(source, geographic(frame), true));
    }

    /** On the CRS's own datum. GeoTools' search would open the EPSG database, so it is left for unusual axes. */
    static MathTransform toDegrees(SingleCRS crs) {
        SingleCRS base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
        try {
            if (!CRS.equalsIgnoreMetadata(base.getCoordinateSystem(), DefaultEllipsoidalCS.GEODETIC_2D)) {
                return CRS.findMathTransform(crs, unprojected(crs));
            }
            return crs instanceof ProjectedCRS projected
                    ? projected.getConversionFromBase().getMathTransform().inverse()
                    : IdentityTransform.create(2);
        } catch (FactoryException | NoninvertibleTransformException e) {
            throw new HeightException(
                    "Positions in " + Text.quote(crs.getName().getCode()) + " cannot be turned into degrees: "
                            + e.getMessage(),
                    e);
        }
    }

    private static SingleCRS geographic(Frame frame) {
        return Epsg.known(Datums.geographic2D(frame), true);
    }

    private static GeographicCRS unprojected(SingleCRS crs) {
        return new DefaultGeographicCRS(
                "Longitude and latitude", (GeodeticDatum) crs.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D);
    }
}
