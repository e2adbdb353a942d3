package org.ausheight.referencing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.model.Realisation;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultCompoundCRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/**
 * One end of a conversion, fully known: where its points are, and what its heights mean.
 *
 * @param datedFrame the frame of an ellipsoidal height; otherwise, that in which positions are looked up in a grid
 * @param metresPerUnit the size of the vertical unit, negative for a depth
 */
public record HeightCrs(HorizontalCrs place, DatedFrame datedFrame, HeightDatum datum, double metresPerUnit)
        implements Datable<HeightCrs> {

    /**
     * Heights in metres over a horizontal CRS, or over the horizontal part of a 3D one.
     *
     * @throws HeightException if the CRS is not geographic or projected, or its ellipsoid is not one of ours
     */
    public static HeightCrs of(CoordinateReferenceSystem crs, HeightDatum datum) {
        SingleCRS horizontal = horizontalOf(crs);
        if (horizontal == null) {
            throw new HeightException(
                    "The CRS " + Text.quote(crs.getName().getCode())
                            + " is neither geographic nor projected, so its heights cannot be converted. Declare the data's real CRS.");
        }
        return of(HorizontalCrs.of(horizontal), datum);
    }

    /** The same, with no need of GeoTools. */
    public static HeightCrs of(HorizontalCrs place, HeightDatum datum) {
        return combine(place, datum, 1)
                .orElseThrow(() -> new HeightException("Ellipsoidal heights on " + Text.quote(place.toString())
                        + " are not supported. Use a CRS on GDA2020, GDA94 or WGS 84."));
    }

    /** Empty unless the CRS has AHD, AVWS, EGM96, EGM2008 or site heights, or ellipsoidal ones in one of our frames. */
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
        return horizontal == null
                ? Optional.empty()
                : combine(HorizontalCrs.of(horizontal), datum.orElseThrow(), metresPerUnit(up));
    }

    /** A horizontal CRS with a vertical one; empty if the heights are foreign. */
    public static Optional<HeightCrs> of(SingleCRS horizontal, VerticalCRS vertical) {
        double unit = metresPerUnit(vertical.getCoordinateSystem().getAxis(0));
        return Datums.heightDatum(vertical).flatMap(datum -> combine(HorizontalCrs.of(horizontal), datum, unit));
    }

    private static Optional<HeightCrs> combine(HorizontalCrs place, HeightDatum datum, double metresPerUnit) {
        // The older Australian datums have their best transformations to GDA94.
        return place.datedFrame()
                .or(() -> datum.isEllipsoidal() ? Optional.empty() : Optional.of(DatedFrame.GDA94))
                .map(frame -> new HeightCrs(place, frame, datum, metresPerUnit));
    }

    /** The size of a vertical axis's unit, negative for a depth. */
    public static double metresPerUnit(CoordinateSystemAxis axis) {
        double size = axis.getUnit()
                .asType(javax.measure.quantity.Length.class)
                .getConverterTo(SI.METRE)
                .convert(1.0);
        return AxisDirection.DOWN.equals(axis.getDirection()) ? -size : size;
    }

    /** The geographic or projected 2D part of a CRS, with its EPSG code where it is that of one of our frames. */
    public static @Nullable SingleCRS horizontalOf(CoordinateReferenceSystem crs) {
        SingleCRS horizontal = CRS.getHorizontalCRS(crs);
        DatedFrame frame = horizontal != null && !crs.equals(horizontal) && crs instanceof GeographicCRS
                ? Datums.datedFrame(horizontal).orElse(null)
                : null;
        if (frame != null) {
            SingleCRS coded = Epsg.known(Datums.geographic2D(frame), isLongitudeFirst(crs));
            return CRS.equalsIgnoreMetadata(coded, horizontal) ? coded : horizontal;
        }
        return horizontal instanceof GeographicCRS || horizontal instanceof ProjectedCRS ? horizontal : null;
    }

    static boolean isLongitudeFirst(CoordinateReferenceSystem crs) {
        return CRS.getAxisOrder(crs) != CRS.AxisOrder.NORTH_EAST;
    }

    /** The kind of its {@link #datedFrame}. */
    public Frame frame() {
        return datedFrame.frame();
    }

    /** That of its positions, or else of its ellipsoidal heights; null if neither has one. */
    public @Nullable Epoch epoch() {
        return place.epoch() != null ? place.epoch() : datedFrame.epoch();
    }

    /** The same, with an epoch wherever it could have one and has none. */
    public HeightCrs orAt(@Nullable Epoch epoch) {
        return new HeightCrs(place.orAt(epoch), datedFrame.orAt(epoch), datum, metresPerUnit);
    }

    /** The same with no epoch, as files label it. */
    public HeightCrs undated() {
        return new HeightCrs(place.undated(), datedFrame.at(null), datum, metresPerUnit);
    }

    @Override
    public boolean awaitsEpoch() {
        return place.awaitsEpoch() || datedFrame.awaitsEpoch();
    }

    @Override
    public HeightCrs settledAt(Epoch epoch) {
        return new HeightCrs(place.settledAt(epoch), datedFrame.settledAt(epoch), datum, metresPerUnit);
    }

    /** The same places, with heights in metres in another datum. */
    public HeightCrs withDatum(HeightDatum other) {
        return of(place, other);
    }

    /** The same heights, at positions in another CRS. An ellipsoidal height keeps its frame. */
    public HeightCrs at(HorizontalCrs other) {
        return new HeightCrs(
                other, datum.isEllipsoidal() ? datedFrame : of(other, datum).datedFrame, datum, metresPerUnit);
    }

    /** The same for an application's CRS, which keeps this one's epoch if it could have one and has none. */
    public HeightCrs withHorizontal(SingleCRS other) {
        return at(HorizontalCrs.of(other).orAt(place.epoch()));
    }

    public HeightCrs withUnit(double metres) {
        return new HeightCrs(place, datedFrame, datum, metres);
    }

    /** The same, once it is known whether a datum's bare name is a site's. */
    public HeightCrs under(Settings settings) {
        return new HeightCrs(place, datedFrame, datum.under(() -> settings), metresPerUnit);
    }

    /** False only for WGS 84 ellipsoidal heights and the world geoids, which are everyone's. */
    public boolean isAustralian() {
        return datum.isEllipsoidal() ? !datedFrame.isWorldWide() : !datum.isWorldGeoid();
    }

    /** Whether GeoTools leaves a CRS to us: its heights are Australian, or it has an epoch or one of our codes. */
    public static boolean isOurs(@Nullable CoordinateReferenceSystem crs) {
        return crs != null
                && of(crs).filter(heights -> heights.isAustralian()
                                || heights.epoch() != null
                                || AbstractIdentifiedObject.getIdentifier(crs, Compounds.AUSH) != null)
                        .isPresent();
    }

    public SingleCRS horizontal() {
        return place.crs();
    }

    /** Whether a height is the same number of metres in both. */
    public boolean hasDatumOf(HeightCrs other) {
        return datum.equals(other.datum)
                && frame() == other.frame()
                && (!datedFrame.isDated() || !other.datedFrame.isDated() || datedFrame.equals(other.datedFrame));
    }

    public Route routeTo(HeightCrs target, Settings settings) {
        return Route.between(datedFrame, datum, target.datedFrame, target.datum, settings);
    }

    /**
     * The change of x and y.
     *
     * @throws HeightException if GeoTools has none
     */
    public MathTransform moveTo(HeightCrs target) {
        return Horizontal.withHeights(horizontal(), target.horizontal(), false);
    }

    /** The same, giving NaN for a position that cannot be moved. */
    public PointPath.Step stepTo(HeightCrs target) {
        return place.epoch() != null || target.place.epoch() != null
                ? DatedMove.between(place, target.place, false)
                : Steps.forgiving(moveTo(target));
    }

    /**
     * GeoTools' transform to a CRS, or ours if a world geoid is at either end, since GeoTools converts none.
     *
     * @throws HeightException if a world geoid's grid is missing
     */
    public MathTransform transformTo(CoordinateReferenceSystem target) throws FactoryException {
        HeightCrs heights = of(target).orElse(null);
        return heights != null && (datum.isWorldGeoid() || heights.datum.isWorldGeoid())
                ? new HeightOperations(toCrs(), target, true)
                        .convert(this, heights, null)
                        .getMathTransform()
                : CRS.findMathTransform(toCrs(), target, true);
    }

    /** One of EPSG's codes for a whole 3D CRS of ours. */
    public static Optional<HeightCrs> usual(int code) {
        return Stream.concat(
                        Stream.of(Frame.values()).map(DatedFrame::of),
                        Realisation.ALL.stream().map(DatedFrame::of))
                .flatMap(frame -> Stream.of(
                                HeightDatum.ELLIPSOIDAL,
                                HeightDatum.AHD,
                                HeightDatum.AVWS,
                                HeightDatum.EGM96,
                                HeightDatum.EGM2008)
                        .map(datum -> of(HorizontalCrs.geographic(frame), datum)))
                .filter(crs -> code != 0 && crs.code() == code)
                .findFirst();
    }

    /** EPSG's code for the whole but its epoch, or 0. */
    public int code() {
        if (metresPerUnit != 1 || place.code() != Datums.geographic2D(datedFrame)) {
            return 0;
        }
        return datum.isEllipsoidal()
                ? verticalCode()
                : Compounds.OFFICIAL.stream()
                        .filter(codes -> codes.subList(1, 3).equals(List.of(place.code(), verticalCode())))
                        .mapToInt(codes -> codes.get(0))
                        .sum();
    }

    public String compoundUrn() {
        return "urn:ogc:def:crs,crs:EPSG::" + place.code() + ",crs:EPSG::" + verticalCode();
    }

    /** With no epoch, for which WKT 1 has no place. */
    public String wkt() {
        return ((Formattable) undated().toCrs()).toWKT(Formattable.SINGLE_LINE, false);
    }

    /** The EPSG code of the vertical CRS; for ellipsoidal heights, of the frame's 3D CRS; 0 for a site datum. */
    public int verticalCode() {
        if (!datum.isEllipsoidal()) {
            return Compounds.verticalCode(datum);
        }
        // Other programs take a pair of codes only if both are on one datum.
        return place.isProjected() && place.code() != 0
                ? Datums.geographic3D(frame())
                : Datums.geographic3D(datedFrame);
    }

    /** As GeoTools knows it: under its EPSG code where there is one and it is not a world geoid's, else under its AUSH code. */
    public CoordinateReferenceSystem toCrs() {
        return Compounds.of(this);
    }

    @Override
    public String toString() {
        String unit = Math.abs(metresPerUnit) == 1 ? "" : " in units of " + (float) Math.abs(metresPerUnit) + " m";
        return place + " + " + datum + (metresPerUnit < 0 ? " depth" : " height") + unit;
    }
}
