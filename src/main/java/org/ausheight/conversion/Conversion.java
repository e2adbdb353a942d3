package org.ausheight.conversion;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.ausheight.model.Datable;
import org.ausheight.model.Epoch;
import org.ausheight.model.Height;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Settings;
import org.ausheight.referencing.DatedMove;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** A settled conversion with its grids open. It takes points itself, and blocks of cells through the raster package. Thread-safe. */
public final class Conversion implements Datable<Conversion> {
    public static final int HEIGHT_DECIMALS = 4;

    private final HeightCrs source;
    private final HeightCrs target;
    private final HeightShift shift;
    private final boolean moves;
    private final PointPath.Step locator;
    private final PointPath.Step move;
    private final PointPath path;
    /** Shared with the copies that are made for each row's epoch. */
    private final AtomicReference<@Nullable String> beyondArea;

    /**
     * Chooses the route and opens its grids. A world-wide end that has no epoch takes the other's.
     *
     * @throws HeightException if a grid is missing or unreadable, or GeoTools has no horizontal operation
     */
    public Conversion(HeightCrs from, HeightCrs to, Settings settings) {
        source = from.under(settings).orAt(to.epoch());
        target = to.under(settings).orAt(from.epoch());
        shift = HeightShift.along(source.routeTo(target, settings), settings);
        moves = !source.place().equals(target.place()) && !source.place().isSameAs(target.place());
        locator = shift.isIdentity() && source.place().frame().isEmpty()
                ? PointPath.KEEP
                : source.place().locator();
        move = moves ? source.stepTo(target) : PointPath.KEEP;
        path = new PointPath(shift, source.metresPerUnit(), target.metresPerUnit(), locator, move, false);
        beyondArea = new AtomicReference<>();
    }

    private Conversion(Conversion awaiting, Epoch epoch) {
        source = awaiting.source.settledAt(epoch);
        target = awaiting.target.settledAt(epoch);
        shift = awaiting.shift.settledAt(epoch);
        moves = awaiting.moves;
        locator = awaiting.locator;
        move = awaiting.move instanceof DatedMove dated ? dated.settledAt(epoch) : awaiting.move;
        path = new PointPath(shift, source.metresPerUnit(), target.metresPerUnit(), locator, move, false);
        beyondArea = awaiting.beyondArea;
    }

    @Override
    public boolean awaitsEpoch() {
        return source.awaitsEpoch() || target.awaitsEpoch();
    }

    @Override
    public Conversion settledAt(Epoch epoch) {
        return new Conversion(this, epoch);
    }

    public HeightCrs source() {
        return source;
    }

    public HeightCrs target() {
        return target;
    }

    public HeightShift shift() {
        return shift;
    }

    /** From the source's x and y to longitude and latitude. */
    public PointPath.Step locator() {
        return locator;
    }

    /** Whether the horizontal CRS changes. */
    public boolean moves() {
        return moves;
    }

    /** What a height is multiplied by, before the offset at its place is added. */
    public double gain() {
        return shift.gain() * source.metresPerUnit() / target.metresPerUnit();
    }

    public boolean keepsHeights() {
        return shift.isIdentity() && source.metresPerUnit() == target.metresPerUnit();
    }

    /** Enough for 0.1 mm on the ground. */
    public int horizontalDecimals() {
        return target.place().isProjected() ? 4 : 9;
    }

    /**
     * Converts a point in place. Its x and y become NaN if it has no position, and its z if it has no height.
     *
     * @return why it has lost either, in words that are the same for all points that share the reason; else null
     * @throws HeightException where a grid has no value, under {@code outside=fail}
     */
    public @Nullable String apply(Point point) {
        boolean hadHeight = !Double.isNaN(point.z);
        String marker = keepsHeights() ? null : Voids.whyNone(point.z, source.metresPerUnit(), source.datum());
        boolean admitted = source.place().admits(point.x, point.y);
        path.convert(point.set(
                admitted ? point.x : Double.NaN,
                admitted ? point.y : Double.NaN,
                marker != null ? Double.NaN : point.z));
        if (Double.isNaN(point.longitude + point.x)) {
            point.set(Double.NaN, Double.NaN, keepsHeights() ? point.z : Double.NaN);
            return !Double.isNaN(point.longitude)
                    ? "the position is too far from " + target.place()
                    : source.place().isProjected()
                            ? "the position is not valid in " + source.place() + ": are easting and northing swapped?"
                            : "the position is not a longitude and a latitude: are they swapped, or does --from need a CRS?";
        }
        if (marker != null) {
            return marker;
        }
        if (!Double.isNaN(point.z) && mayLeaveArea()) {
            checkArea(point.longitude, point.latitude);
        }
        return hadHeight && Double.isNaN(point.z) ? whyOutside(point.longitude, point.latitude) : null;
    }

    /** Whether {@link #checkArea} could still add a warning. */
    public boolean mayLeaveArea() {
        return beyondArea.get() == null && shift.involvesAhd();
    }

    /** Notes a place at which a height was converted, in case its datum is not defined there. */
    public void checkArea(double longitude, double latitude) {
        shift.logArea(longitude, latitude);
        String warning = shift.areaWarning(longitude, latitude).orElse(null);
        if (warning != null) {
            beyondArea.set(warning);
        }
    }

    /** What must be said with the results so far. */
    public List<String> warnings() {
        return Stream.concat(shift.warnings().stream(), Stream.ofNullable(beyondArea.get()))
                .toList();
    }

    /** The reason that {@link #apply} gave, as a sentence about that one point. */
    public String explain(Point point, String reason) {
        boolean outside = !Double.isNaN(point.longitude) && Double.isNaN(shift.offset(point.longitude, point.latitude));
        return outside
                ? shift.whyNoValue(point.longitude, point.latitude)
                : "There is no " + shift.route().target() + " height: " + reason + (reason.endsWith("?") ? "" : ".");
    }

    /** The uncertainty, model and deflection of a point that has been converted to metres. */
    public Height describe(Point point, double sigma) {
        return path.describe(point, sigma);
    }

    private String whyOutside(double longitude, double latitude) {
        return shift.lacking(longitude, latitude)
                .map(surface -> surface.covers(longitude, latitude)
                        ? surface.name() + " has no value here"
                        : "outside " + surface.name()
                                + slip(longitude, latitude).map("; "::concat).orElse(""))
                .orElse("the position is on the edge of a grid");
    }

    /** Advice for a point that has no value, if a usual slip would explain that. */
    public static Optional<String> slip(double longitude, double latitude) {
        if (Box.AUSTRALIA.contains(longitude, -latitude)) {
            return Optional.of("latitude is north of the equator: is its minus sign missing?");
        }
        return Box.AUSTRALIA.contains(-longitude, latitude)
                ? Optional.of("longitude is west of Greenwich: should it be positive?")
                : Optional.empty();
    }
}
