package org.ausheight.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.ausheight.grid.Box;
import org.ausheight.grid.Relief;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of a change of height, shared by points, features and rasters: {@code target = gain() * source
 * + offset(longitude, latitude)}, in metres, at positions in the source's frame. Immutable and thread-safe.
 */
@Internal
public final class HeightShift implements Datable<HeightShift> {
    /** In metres, as EPSG rates its operation 8450, GDA2020 to WGS 84 with no epoch. */
    private static final double UNDATED_ACCURACY = 3;

    /** In degrees: more than any two frames' positions differ by. */
    private static final double FRAME_MARGIN = 1e-4;

    private final Route route;
    private final Settings settings;
    private final @Nullable Surface lift;
    private final @Nullable Surface lower;
    private final List<Surface> surfaces;

    /** The passage of the ellipsoidal height, and its transformation. */
    private final FrameChange change;

    private final Helmert rising;

    /** From the source's positions to those at which each surface is read. Null where they are the same. */
    private final @Nullable Helmert toLift;

    private final @Nullable Helmert toLower;

    private final boolean inOneFrame;
    private final boolean involvesAhd;

    private HeightShift(Route route, Settings settings, @Nullable Surface lift, @Nullable Surface lower) {
        this.route = route;
        this.settings = settings;
        this.lift = lift;
        this.lower = lower;
        List<Surface> used = new ArrayList<>(Arrays.asList(lift, lower));
        used.removeAll(Collections.singleton(null));
        surfaces = List.copyOf(used);
        involvesAhd = !surfaces.isEmpty()
                && (route.from().equals(HeightDatum.AHD) || route.to().equals(HeightDatum.AHD));
        change = route.heightChange(lift == null ? null : lift.frame(), lower == null ? null : lower.frame());
        rising = Helmert.between(change.from(), change.to());
        toLift = lift == null ? null : toSurface(change.from());
        toLower = lower == null ? null : toSurface(change.to());
        inOneFrame = rising.isNone() && toLift == null && toLower == null;
    }

    /** It is {@link #rising} itself where that will do, so that a point needs only one transformation. */
    private @Nullable Helmert toSurface(DatedFrame frame) {
        if (route.fromFrame().taken().equals(frame.taken())) {
            return null;
        }
        return route.fromFrame().taken().equals(change.from().taken())
                ? rising
                : Helmert.between(route.fromFrame(), frame);
    }

    /** Chooses the route within one frame, and opens its grids. */
    public static HeightShift between(Frame frame, HeightDatum from, HeightDatum to, Settings settings) {
        return between(DatedFrame.of(frame), from, to, settings);
    }

    static HeightShift between(DatedFrame frame, HeightDatum from, HeightDatum to, Settings settings) {
        return along(Route.between(frame, from, frame, to, settings), settings);
    }

    /**
     * Opens a route's grids.
     *
     * @throws HeightException if one is missing or unreadable
     */
    public static HeightShift along(Route route, Settings settings) {
        Model lift = route.lift();
        Model lower = route.lower();
        if (lift == null && lower == null) {
            return new HeightShift(route, settings, null, null);
        }
        GridCatalog catalog = new GridCatalog(settings);
        return new HeightShift(
                route, settings, lift == null ? null : catalog.open(lift), lower == null ? null : catalog.open(lower));
    }

    @Override
    public boolean awaitsEpoch() {
        return route.fromFrame().awaitsEpoch() || route.toFrame().awaitsEpoch();
    }

    @Override
    public HeightShift settledAt(Epoch epoch) {
        return new HeightShift(route.settledAt(epoch), settings, lift, lower);
    }

    public Route route() {
        return route;
    }

    public Settings settings() {
        return settings;
    }

    /** The surfaces in use, in order. */
    public List<Surface> surfaces() {
        return surfaces;
    }

    /** Whether every height is kept exactly. */
    public boolean isIdentity() {
        return surfaces.isEmpty() && rising.isNone();
    }

    /** Exactly 1, but for the Helmert transformation's ten parts in a billion. */
    public double gain() {
        return 1 + rising.scale();
    }

    /** NaN where a grid has no value. */
    public double offset(double longitude, double latitude) {
        if (inOneFrame) {
            return (lift == null ? 0 : lift.separation(longitude, latitude))
                    - (lower == null ? 0 : lower.separation(longitude, latitude));
        }
        Helmert.Moved risen = rising.at(longitude, latitude);
        return separation(lift, toLift, longitude, latitude, risen)
                + risen.rise()
                - separation(lower, toLower, longitude, latitude, risen);
    }

    /**
     * The same, for a node of a grid that is being written: where a model has a node too, it is used even if it is the
     * last before nodata. Such a node in the other frame is 2 m away, which changes a value by under a millimetre.
     */
    public double offsetAtNode(double longitude, double latitude) {
        double moved = inOneFrame ? Double.NaN : offset(longitude, latitude);
        if (!Double.isNaN(moved)) {
            return moved;
        }
        double rise = rising.at(longitude, latitude).rise();
        return atNode(lift, longitude, latitude) + rise - atNode(lower, longitude, latitude);
    }

    private static double atNode(@Nullable Surface surface, double longitude, double latitude) {
        return surface == null ? 0 : surface.grid().values().nodeOrValue(longitude, latitude, surface.interpolation());
    }

    @SuppressWarnings("ReferenceEquality")
    private double separation(
            @Nullable Surface surface, @Nullable Helmert move, double longitude, double latitude, Helmert.Moved risen) {
        if (surface == null || move == null) {
            return surface == null ? 0 : surface.separation(longitude, latitude);
        }
        Helmert.Moved there = move == rising ? risen : move.at(longitude, latitude);
        return surface.separation(there.longitude(), there.latitude());
    }

    /** The models' 1-sigma uncertainty, combined as if independent: 0 with no model, NaN where one's is unknown. */
    public double sigma(double longitude, double latitude) {
        // Uncertainties vary too slowly for the 2 m between the frames to matter.
        double lifting = lift == null ? 0 : lift.sigma(longitude, latitude);
        double lowering = lower == null ? 0 : lower.sigma(longitude, latitude);
        return Math.sqrt(lifting * lifting + lowering * lowering);
    }

    /** How the offset bends over a box. The Helmert term bends by under a micrometre in 10 km. */
    public Relief relief(Box box) {
        Relief relief = Relief.FLAT;
        for (Surface surface : surfaces) {
            relief = relief.plus(surface.grid().values().relief(box.grown(FRAME_MARGIN), surface.interpolation()));
        }
        return relief;
    }

    /** The part of the world that all its grids cover; empty if it needs none. */
    public Optional<Box> extent() {
        return surfaces.stream().map(Surface::extent).reduce(Box::intersect);
    }

    public boolean isApproximate() {
        return (lift != null && lift.isApproximate()) || (lower != null && lower.isApproximate());
    }

    /** The models' names joined by a plus sign, or the empty string. */
    public String modelNames() {
        StringJoiner names = new StringJoiner("+");
        for (Surface surface : surfaces) {
            names.add(surface.name());
        }
        return names.toString();
    }

    /** The nominal accuracy in metres; NaN with a site datum, whose uncertainty grid is the only guide. */
    public double accuracy() {
        double variance = change.variance() + (change.lacksEpoch() ? UNDATED_ACCURACY * UNDATED_ACCURACY : 0);
        for (Surface surface : surfaces) {
            variance += surface.accuracy() * surface.accuracy();
        }
        return Math.sqrt(variance);
    }

    /** What is done to a height. */
    public String steps() {
        return Route.steps(lift, change, lower);
    }

    /** What must be said with every result. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Surface surface : surfaces) {
            warnings.addAll(surface.warnings());
        }
        HeightDatum geoid = route.from().isWorldGeoid() ? route.from() : route.to();
        if (change.lacksEpoch() && geoid.isWorldGeoid()) {
            warnings.add(geoid
                    + " is measured from the WGS 84 ellipsoid, which is taken as GDA2020's; EPSG rates that at 3 m.");
        }
        frameWarning().ifPresent(warnings::add);
        return warnings;
    }

    private Optional<String> frameWarning() {
        boolean ofHeights = !route.from().isWorldGeoid() && !route.to().isWorldGeoid();
        return route.positionChange().warning().or(() -> ofHeights ? change.warning() : Optional.empty());
    }

    /** The first surface that has no value at a position. */
    public Optional<Surface> lacking(double longitude, double latitude) {
        return surfaces.stream()
                .filter(surface -> Double.isNaN(surface.separation(longitude, latitude)))
                .findFirst();
    }

    /** Why there is no height at a position. */
    public String whyNoValue(double longitude, double latitude) {
        String why = lacking(longitude, latitude)
                .map(surface -> surface.covers(longitude, latitude)
                        ? surface.name() + " has no value there."
                        : "it is outside " + surface.name() + ", which covers " + surface.extent() + ".")
                .orElse("it is on the edge of the grid, or is not a valid position.");
        return "No " + route.target() + " height at " + Text.position(longitude, latitude) + ": " + why;
    }

    /**
     * Applies the {@code outside} setting to a height that got no value: a rate-limited warning, or an exception.
     *
     * @throws HeightException under {@code outside=fail}
     */
    public void reportOutside(double longitude, double latitude) {
        if (settings.failsOutside()) {
            throw new HeightException(
                    whyNoValue(longitude, latitude) + " Set outside=nodata to leave such heights empty.");
        }
        if (Warnings.isDue(Warnings.OUTSIDE)) {
            Warnings.log(whyNoValue(longitude, latitude)
                    + " Such heights are left empty. This is logged at most once a minute.");
        }
    }

    /** Whether it converts heights to or from AHD, which is not defined wherever its grid has values. */
    public boolean involvesAhd() {
        return involvesAhd;
    }

    /** The warning for a height that is converted at a position where AHD is not defined.  */
    public Optional<String> areaWarning(double longitude, double latitude) {
        return !isBeyondArea(longitude, latitude)
                ? Optional.empty()
                : Optional.of(
                        "AHD is not defined at " + Text.position(longitude, latitude)
                                + ", which is away from Australia's land and shore, though the grid gives a value. AVWS is defined there.");
    }

    /** Logs {@link #areaWarning}, at most once a minute. */
    public void logArea(double longitude, double latitude) {
        if (isBeyondArea(longitude, latitude) && Warnings.isDue(Warnings.AREA)) {
            areaWarning(longitude, latitude).ifPresent(Warnings::log);
        }
    }

    private boolean isBeyondArea(double longitude, double latitude) {
        return involvesAhd && !AhdArea.contains(longitude, latitude) && !Double.isNaN(offset(longitude, latitude));
    }

    /** Logs {@link #warnings}, each at most once a minute. */
    public void logWarnings() {
        for (Surface surface : surfaces) {
            surface.warnings().stream().filter(Warnings::isDue).forEach(Warnings::log);
        }
        // Plain WGS 84 is on most web requests, whose operations say so in their remarks.
        if (route.fromFrame().realisation() != null || route.toFrame().realisation() != null) {
            frameWarning().filter(Warnings::isDue).ifPresent(Warnings::log);
        }
    }

    @Override
    public String toString() {
        return route.source() + " to " + route.target() + " heights: " + steps();
    }
}
