package org.ausheight.referencing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.io.Text;
import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.model.Realisation;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;

/**
 * A geographic or projected 2D CRS. The usual ones, which are the degrees and zones of our frames, are known by their
 * codes alone: opening the EPSG database takes longer than converting a tile or a million points. On a world-wide frame it may have an epoch.
 */
public final class HorizontalCrs implements Datable<HorizontalCrs> {
    public static final int FIRST_ZONE = 46;
    public static final int LAST_ZONE = 59;

    private static final Map<HorizontalCrs, SingleCRS> BUILT = new ConcurrentHashMap<>();

    /** The web's Mercator, the national Albers and Lambert, and the Lambert grids of Victoria, NSW and South Australia. */
    private static final Map<Frame, List<Integer>> COMMON = Map.of(
            Frame.WGS84, List.of(3857),
            Frame.GDA94, List.of(3577, 3112, 3111, 3308, 3107),
            Frame.GDA2020, List.of(9473, 7845, 7899, 8058, 8059));

    private final int code;
    private final @Nullable DatedFrame frame;
    /** With no epoch. Null for a usual one that is known by its code alone. */
    private final @Nullable SingleCRS given;

    private HorizontalCrs(int code, @Nullable DatedFrame frame, @Nullable SingleCRS given) {
        this.code = code;
        this.frame = frame;
        this.given = given;
    }

    /** Longitude, then latitude. */
    public static HorizontalCrs geographic(Frame frame) {
        return geographic(DatedFrame.of(frame));
    }

    /** The same on a realisation, or at an epoch. */
    public static HorizontalCrs geographic(DatedFrame frame) {
        return new HorizontalCrs(Datums.geographic2D(frame), frame, null);
    }

    /** An MGA zone, or on WGS 84 the southern UTM zone. It must be one that {@link #isZone}. */
    public static HorizontalCrs zoned(Frame frame, int zone) {
        int code =
                switch (frame) {
                    case GDA2020 -> 7800 + zone;
                    case GDA94 -> zone == LAST_ZONE ? 6738 : zone < 48 ? 6690 + zone : 28_300 + zone;
                    case WGS84 -> 32_700 + zone;
                };
        return new HorizontalCrs(code, DatedFrame.of(frame), null);
    }

    /** Whether an application's CRS has an epoch. It is quick. */
    public static boolean isDated(SingleCRS crs) {
        return DatedCrs.epochOf(crs) != null;
    }

    public static boolean isZone(int zone) {
        return zone >= FIRST_ZONE && zone <= LAST_ZONE;
    }

    public static Optional<HorizontalCrs> usual(int code) {
        for (Frame frame : Frame.values()) {
            if (code == Datums.geographic2D(frame)) {
                return Optional.of(geographic(frame));
            } else if (isZone(zoneOf(code)) && zoned(frame, zoneOf(code)).code == code) {
                return Optional.of(zoned(frame, zoneOf(code)));
            }
        }
        return Realisation.ALL.stream()
                .filter(realisation -> realisation.code2D() == code)
                .findFirst()
                .map(realisation -> geographic(DatedFrame.of(realisation)));
    }

    /** An application's own CRS, whose axis order is kept. */
    public static HorizontalCrs of(SingleCRS crs) {
        DatedFrame frame = Datums.datedFrame(crs).orElse(null);
        if (frame == null || !frame.isDated()) {
            return new HorizontalCrs(Datums.epsgCode(crs), frame, crs);
        }
        int code = DatedCrs.codeOf(crs);
        return new HorizontalCrs(
                code,
                frame,
                code == 0 ? DatedCrs.on(frame.at(null), crs, 0) : Epsg.known(code, HeightCrs.isLongitudeFirst(crs)));
    }

    /**
     * The same coordinates on another realisation of a world-wide frame, or at another epoch. EPSG's projections are of
     * plain WGS 84, so one that is put on a realisation loses its code when an epoch makes the difference matter.
     */
    public HorizontalCrs on(DatedFrame other) {
        if (given == null && !isProjected()) {
            return geographic(other);
        }
        Realisation realisation = other.realisation();
        boolean isRenamed = other.isDated()
                && realisation != null
                && !Optional.of(realisation)
                        .equals(Optional.ofNullable(given)
                                .flatMap(Datums::datedFrame)
                                .map(DatedFrame::realisation));
        return isRenamed
                ? new HorizontalCrs(
                        0, other, DatedCrs.on(other.at(null), undated().crs(), 0))
                : new HorizontalCrs(code, other, given);
    }

    /**
     * The same at an epoch.
     *
     * @throws HeightException if its datum is fixed to the plate, as that lay at another epoch
     */
    public HorizontalCrs at(Epoch epoch) {
        if (frame == null || !frame.isWorldWide()) {
            if (frame != null && frame.isFixedAt(epoch)) {
                return this;
            }
            throw new HeightException(DatedFrame.takesNoEpoch(this));
        }
        return on(frame.at(epoch));
    }

    /** The same, with an epoch if it could have one and has none. */
    public HorizontalCrs orAt(@Nullable Epoch epoch) {
        return frame == null || frame.orAt(epoch).equals(frame) ? this : on(frame.orAt(epoch));
    }

    /** The same with no epoch, as files label it. */
    public HorizontalCrs undated() {
        return frame == null || !frame.isDated() ? this : new HorizontalCrs(code, frame.at(null), given);
    }

    /** When its coordinates held; null if that is not known, or does not matter. */
    public @Nullable Epoch epoch() {
        return frame == null ? null : frame.epoch();
    }

    @Override
    public boolean awaitsEpoch() {
        return frame != null && frame.awaitsEpoch();
    }

    @Override
    public HorizontalCrs settledAt(Epoch epoch) {
        return frame == null ? this : new HorizontalCrs(code, frame.settledAt(epoch), given);
    }

    /** For a file, whose x is east whatever its WKT lists. A usual CRS is known in any spelling, by what it does. */
    public HorizontalCrs eastFirst() {
        if (epoch() != null) {
            return undated().eastFirst().orAt(epoch());
        } else if (frame != null && given != null) {
            double[] middle = {500_000, 7_000_000};
            locator().apply(middle, isProjected() ? 1 : 0);
            int zone = (int) Math.round((middle[0] + 183) / 6);
            HorizontalCrs usual =
                    isProjected() && isZone(zone) ? zoned(frame.frame(), zone).on(frame) : geographic(frame);
            if ((code == 0 || code == usual.code) && new HorizontalCrs(0, frame, given).isSameAs(usual)) {
                return usual;
            } else if (usual(code).isPresent()) {
                // Its parameters were edited and its code was left. As in GDAL, the parameters hold.
                return new HorizontalCrs(0, frame, given);
            }
        }
        return given instanceof GeographicCRS geographic && !HeightCrs.isLongitudeFirst(given)
                ? of(new DefaultGeographicCRS(
                        AbstractIdentifiedObject.getProperties(given),
                        geographic.getDatum(),
                        DefaultEllipsoidalCS.GEODETIC_2D))
                : this;
    }

    /** The same with its code, if it lacks one and is a common projection. That may open the EPSG database. */
    public HorizontalCrs identified() {
        HorizontalCrs own = eastFirst();
        return own.code != 0 || frame == null || frame.isDated() || !isProjected()
                ? own
                : COMMON.getOrDefault(frame.frame(), List.of()).stream()
                        .map(common -> of(Epsg.known(common, true)))
                        .filter(own::isSameAs)
                        .findFirst()
                        .orElse(own);
    }

    /** Its EPSG code, or 0. */
    public int code() {
        return code;
    }

    /** Empty for a datum that is not one of ours. */
    public Optional<Frame> frame() {
        return datedFrame().map(DatedFrame::frame);
    }

    /** The same, with its realisation and epoch. */
    public Optional<DatedFrame> datedFrame() {
        return Optional.ofNullable(frame);
    }

    /** The zone of an MGA, AMG or southern UTM CRS, or 0. */
    public int zone() {
        return zoneOf(code);
    }

    private static int zoneOf(int code) {
        int family = code / 100;
        boolean zoned = family == 78 || family == 283 || family == 327 || family == 202 || family == 203;
        return code == 6738
                ? LAST_ZONE
                : code == 6736 || code == 6737 ? code - 6690 : zoned && isZone(code % 100) ? code % 100 : 0;
    }

    public boolean isProjected() {
        return given == null ? zone() != 0 : given instanceof ProjectedCRS;
    }

    /** Whether x and y could be a position in it at all, as swapped ones cannot. */
    public boolean admits(double x, double y) {
        if (given != null) {
            return Double.isFinite(x + y);
        }
        return isProjected()
                ? Math.abs(x - 500_000) <= 1e6 && y >= 2e6 && y <= 1e7
                : Math.abs(x) <= 360 && Math.abs(y) <= 90;
    }

    /** As GeoTools knows it. A usual one is EPSG's, less the area and the aliases. */
    public SingleCRS crs() {
        return dated(
                given != null
                        ? given
                        : BUILT.computeIfAbsent(undated(), usual -> (SingleCRS) HeightCodes.parse(UsualWkt.of(usual))));
    }

    /** With no epoch, for which WKT 1 has no place. */
    public String wkt() {
        return ((Formattable) undated().crs()).toWKT(Formattable.SINGLE_LINE, false);
    }

    /** The same, from the EPSG database where need be, for handing to an application. */
    public SingleCRS complete() {
        return dated(given != null ? given : Epsg.known(code, true));
    }

    private SingleCRS dated(SingleCRS plain) {
        return frame != null && frame.isDated() ? DatedCrs.on(frame, plain, code) : plain;
    }

    /**
     * Turns positions into the longitudes and latitudes at which grids are read, or NaN where it cannot. They are in its
     * own frame, or for an older datum in GDA94.
     *
     * @throws HeightException if GeoTools has no operation to that frame
     */
    public PointPath.Step locator() {
        if (given == null && !isProjected()) {
            return PointPath.KEEP;
        }
        return Steps.forgiving(Horizontal.locate(undated().crs(), frame().orElse(Frame.GDA94)));
    }

    /**
     * Whether the two give a place the same coordinates, however they are spelt and whichever axis comes first. With no epoch,
     * the world-wide frames are all one.
     */
    public boolean isSameAs(HorizontalCrs other) {
        if (epoch() != null || other.epoch() != null) {
            return Objects.equals(frame, other.frame) && undated().isSameAs(other.undated());
        } else if ((code != 0 && other.code != 0)
                || !frame().equals(other.frame())
                || isProjected() != other.isProjected()) {
            return code != 0 && plainCode() == other.plainCode();
        }
        if (frame == null
                && !CRS.equalsIgnoreMetadata(crs().getDatum(), other.crs().getDatum())) {
            return false;
        }
        double[] mine = probed();
        double[] theirs = other.probed();
        double[] gaps = IntStream.range(0, mine.length)
                .mapToDouble(i -> Math.abs(mine[i] - theirs[i]))
                .filter(Double::isFinite)
                .toArray();
        return gaps.length > 0
                ? DoubleStream.of(gaps).allMatch(gap -> gap < 1e-8)
                : CRS.equalsIgnoreMetadata(crs(), other.crs());
    }

    private int plainCode() {
        return frame != null && code == Datums.geographic2D(frame) ? Datums.geographic2D(frame.frame()) : code;
    }

    private double[] probed() {
        double[] probes =
                isProjected() ? new double[] {5e5, 7e6, 3e5, 6e6, 4e5, -3e6} : new double[] {130, -20, 140, -30};
        (HeightCrs.isLongitudeFirst(crs()) ? PointPath.KEEP : PointPath.SWAP).apply(probes, probes.length / 2);
        Steps.forgiving(Horizontal.toDegrees(crs())).apply(probes, probes.length / 2);
        return probes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HorizontalCrs that
                && code == that.code
                && Objects.equals(frame, that.frame)
                && Objects.equals(given, that.given);
    }

    @Override
    public int hashCode() {
        return code;
    }

    @Override
    public String toString() {
        String name = given != null
                ? Text.oneLine(given.getName().getCode())
                : Objects.requireNonNull(frame).name()
                        + (!isProjected()
                                ? ""
                                : frame.isWorldWide() ? " / UTM zone " + zone() + "S" : " / MGA zone " + zone());
        return epoch() == null ? name : name + " at " + epoch();
    }
}
