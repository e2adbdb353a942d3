package org.ausheight.referencing;

import java.util.Optional;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightReference;
import org.ausheight.model.Text;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultCompoundCRS;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/**
 * A 3D CRS taken apart: where its points are, and what its heights mean.
 *
 * @param frame the frame of an ellipsoidal height; otherwise, that in which positions are looked up in a grid
 * @param metresPerUnit the size of the vertical unit, negative for a depth
 */
@Internal
public record HeightCrs(SingleCRS horizontal, Frame frame, HeightDatum datum, double metresPerUnit) {

    /**
     * Heights in metres over a horizontal CRS, or over the horizontal part of a 3D one.
     *
     * @throws HeightException if the CRS is not geographic or projected, or its ellipsoid is not one of ours
     */
    public static HeightCrs of(CoordinateReferenceSystem crs, HeightDatum datum) {
        SingleCRS horizontal = horizontalOf(crs);
        String name = Text.quote(crs.getName().getCode());
        if (horizontal == null) {
            throw new HeightException(
                    "The CRS " + name
                            + " is neither geographic nor projected, so its heights cannot be converted. Declare the data's real CRS.");
        }
        return combine(horizontal, datum, 1)
                .orElseThrow(() -> new HeightException("Ellipsoidal heights on " + name
                        + " are not supported. Use a CRS on GDA2020, GDA94 or WGS 84."));
    }

    /** Empty unless the CRS has AHD, AVWS or site heights, or ellipsoidal ones in one of our frames. */
    public static Optional<HeightCrs> of(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null || crs.getCoordinateSystem().getDimension() != 3) {
            return Optional.empty();
        }
        CoordinateSystemAxis up = crs.getCoordinateSystem().getAxis(2);
        if (!AxisDirection.UP.equals(up.getDirection().absolute()) || !SI.METRE.isCompatible(up.getUnit())) {
            return Optional.empty();
        }
        Optional<HeightDatum> datum = Optional.empty();
        if (crs instanceof GeographicCRS geographic && Datums.frame(geographic).isPresent()) {
            datum = Optional.of(HeightDatum.ELLIPSOIDAL);
        } else if (crs instanceof CompoundCRS
                && DefaultCompoundCRS.getSingleCRS(crs).get(1) instanceof VerticalCRS vertical) {
            datum = Datums.heightDatum(vertical);
        }
        SingleCRS horizontal = datum.isPresent() ? horizontalOf(crs) : null;
        return horizontal == null ? Optional.empty() : combine(horizontal, datum.orElseThrow(), metresPerUnit(up));
    }

    /** A horizontal CRS with a vertical one; empty if the heights are foreign. */
    public static Optional<HeightCrs> of(SingleCRS horizontal, VerticalCRS vertical) {
        return Datums.heightDatum(vertical)
                .flatMap(datum -> combine(
                        horizontal,
                        datum,
                        metresPerUnit(vertical.getCoordinateSystem().getAxis(0))));
    }

    private static Optional<HeightCrs> combine(SingleCRS horizontal, HeightDatum datum, double metresPerUnit) {
        // The older Australian datums have their best transformations to GDA94.
        return Datums.frame(horizontal)
                .or(() -> datum.isEllipsoidal() ? Optional.empty() : Optional.of(Frame.GDA94))
                .map(frame -> new HeightCrs(horizontal, frame, datum, metresPerUnit));
    }

    private static double metresPerUnit(CoordinateSystemAxis axis) {
        double size = axis.getUnit()
                .asType(javax.measure.quantity.Length.class)
                .getConverterTo(SI.METRE)
                .convert(1.0);
        return AxisDirection.DOWN.equals(axis.getDirection()) ? -size : size;
    }

    /** The geographic or projected 2D part of a CRS, with its EPSG code where it is that of 7843, 4939 or 4979. */
    public static @Nullable SingleCRS horizontalOf(CoordinateReferenceSystem crs) {
        SingleCRS horizontal = CRS.getHorizontalCRS(crs);
        Frame frame = horizontal != null && !crs.equals(horizontal) && crs instanceof GeographicCRS
                ? Datums.frame(horizontal).orElse(null)
                : null;
        if (frame != null) {
            SingleCRS coded = Epsg.known(Datums.geographic2D(frame), isLongitudeFirst(crs));
            return CRS.equalsIgnoreMetadata(coded, horizontal) ? coded : horizontal;
        }
        return horizontal instanceof GeographicCRS || horizontal instanceof ProjectedCRS ? horizontal : null;
    }

    /** The frame of a CRS, if it is one of ours. */
    public static Optional<Frame> frameOf(CoordinateReferenceSystem crs) {
        return Optional.ofNullable(CRS.getHorizontalCRS(crs)).flatMap(Datums::frame);
    }

    static boolean isLongitudeFirst(CoordinateReferenceSystem crs) {
        return CRS.getAxisOrder(crs) != CRS.AxisOrder.NORTH_EAST;
    }

    /** The same places, with heights in metres in another datum. */
    public HeightCrs withDatum(HeightDatum other) {
        return of(horizontal, other);
    }

    /** The same heights, at positions in another CRS. An ellipsoidal height keeps its frame. */
    public HeightCrs withHorizontal(SingleCRS other) {
        return new HeightCrs(other, datum.isEllipsoidal() ? frame : of(other, datum).frame, datum, metresPerUnit);
    }

    public HeightCrs withUnit(double metres) {
        return new HeightCrs(horizontal, frame, datum, metres);
    }

    /** False only for WGS 84 ellipsoidal heights, which are everyone's. */
    public boolean isAustralian() {
        return !datum.isEllipsoidal() || frame != Frame.WGS84;
    }

    public boolean isProjected() {
        return horizontal instanceof ProjectedCRS;
    }

    public HeightReference reference() {
        return new HeightReference(frame, datum);
    }

    /** The EPSG code of the horizontal CRS, or 0. */
    public int horizontalCode() {
        return Datums.epsgCode(horizontal);
    }

    /** The EPSG code of the vertical CRS; for ellipsoidal heights, of the frame's 3D CRS; 0 for a site datum. */
    public int verticalCode() {
        return datum.isEllipsoidal() ? Datums.geographic3D(frame) : Compounds.verticalCode(datum);
    }

    /** As GeoTools knows it: under its EPSG code where there is one, else under its AUSH code. */
    public CoordinateReferenceSystem toCrs() {
        return Compounds.of(this);
    }

    @Override
    public String toString() {
        String unit = Math.abs(metresPerUnit) == 1
                ? ""
                : " in units of " + Text.fixed(Math.abs(metresPerUnit), 7).replaceAll("0+$", "") + " m";
        return Text.oneLine(horizontal.getName().getCode()) + " + " + datum + (metresPerUnit < 0 ? " depth" : " height")
                + unit;
    }
}
