package org.ausheight.check;

import java.util.List;
import java.util.PriorityQueue;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** The few points of a file that are kept for one mark, and the height that they give it. */
final class Surroundings {
    private static final int KEPT = 64;

    /** In metres: how far a point of the same name may be, and how far one that is the same mark by position alone. */
    private static final double NAMESAKE = 10;

    private static final double SAME_IN_TABLE = 1;

    /** In a cloud it grows with the spacing, from 2 cm in lidar to 25 cm in a survey of spot heights. */
    private static final double SAME_IN_CLOUD = 0.02;

    private static final double SAME_PER_RADIUS = 0.005;

    private final PriorityQueue<Neighbour> any = farthestFirst();
    private final PriorityQueue<Neighbour> ground = farthestFirst();
    private @Nullable Neighbour nearest;
    private @Nullable Neighbour namesake;

    private static PriorityQueue<Neighbour> farthestFirst() {
        return new PriorityQueue<>(1, Neighbour.NEAREST_FIRST.reversed());
    }

    void add(Neighbour point, boolean isGround) {
        if (point.distance() <= MarkPositions.REACH) {
            nearest = nearer(nearest, point);
            PriorityQueue<Neighbour> kept = isGround ? ground : any;
            if (kept.size() < KEPT || point.distance() < kept.element().distance()) {
                kept.add(point);
            }
            if (kept.size() > KEPT) {
                kept.remove();
            }
        }
    }

    void addNamesake(Neighbour point) {
        namesake = nearer(namesake, point);
    }

    private static Neighbour nearer(@Nullable Neighbour held, Neighbour point) {
        return held != null && held.distance() <= point.distance() ? held : point;
    }

    /** Whether a point of the file is the mark itself, by its position. */
    boolean coincides(boolean isCloud) {
        double radius = Math.min(radius(any), radius(ground));
        double limit = isCloud ? Math.max(SAME_IN_CLOUD, SAME_PER_RADIUS * radius) : SAME_IN_TABLE;
        return nearest != null && nearest.distance() <= limit;
    }

    private static double radius(PriorityQueue<Neighbour> kept) {
        return kept.size() < KEPT ? MarkPositions.REACH : kept.element().distance();
    }

    boolean hasNamesake() {
        return namesake != null && namesake.distance() <= NAMESAKE;
    }

    /**
     * The height at the mark.
     *
     * @param isCloud whether the file samples a surface, as opposed to listing marks
     * @param isClassified whether it says which points are ground
     */
    Sighting sight(String name, boolean isCloud, boolean isClassified) {
        // A cloud may number its points, and a number is no name there.
        if (namesake != null && hasNamesake() && !(isCloud && name.matches("\\d+") && !coincides(true))) {
            return new Sighting(namesake.height(), "by name");
        }
        List<Neighbour> points = (isClassified ? ground : any)
                .stream().sorted(Neighbour.NEAREST_FIRST).toList();
        Sighting fitted = isCloud ? GroundFit.at(points, isClassified) : Sighting.missed("no point at the mark");
        boolean isSparse = !isClassified && points.size() < GroundFit.LEAST_POINTS;
        if (nearest != null
                && coincides(isCloud && !isSparse)
                && !(fitted.isReached()
                        ? nearest.height() - fitted.height() > GroundFit.thickness(points)
                        : isClassified)) {
            return new Sighting(nearest.height(), "by position");
        }
        return fitted.isReached() || namesake == null || isCloud
                ? fitted
                : Sighting.missed("the point of its name is over " + Text.plain(NAMESAKE) + " m away");
    }
}
