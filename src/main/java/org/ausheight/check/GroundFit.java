package org.ausheight.check;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * The height of the ground at a mark, from the points of a cloud round it. The ground is the thin sheet that holds most
 * points and has fewest beneath it. It is found as a plane by random sample consensus (Fischler and Bolles, 1981), and
 * grown as a curved surface. The height comes from the nearest of its points.
 */
final class GroundFit {
    static final int LEAST_POINTS = 6;

    private static final int PLANES = 300;
    private static final int GROWTHS = 6;
    private static final int LAST_POINTS = 16;
    private static final int LEAST_FOR_CURVE = 12;

    /** A point beneath a sheet counts this much more against it than one within counts for it. */
    private static final int BENEATH = 2;

    private GroundFit() {}

    /** Coefficients of 1, e, n, ee, en and nn, or of the first three. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sheet(double[] terms) {
        double above(Neighbour point) {
            double[] powers = powers(point);
            double rise = point.height();
            for (int i = 0; i < terms.length; i++) {
                rise -= terms[i] * powers[i];
            }
            return rise;
        }

        List<Neighbour> within(List<Neighbour> points, double limit) {
            return points.stream()
                    .filter(point -> Math.abs(above(point)) <= limit)
                    .toList();
        }
    }

    /** The points are in order of distance. */
    static Sighting at(List<Neighbour> points, boolean isClassified) {
        if (points.size() < LEAST_POINTS) {
            return Sighting.missed("too few " + (isClassified ? "ground " : "") + "points within "
                    + Text.plain(MarkPositions.REACH) + " m");
        }
        // In a gap, the nearest points form a ring.
        if (!surround(points) || points.get(0).distance() > Math.max(2, 0.6 * radius(points))) {
            return Sighting.missed("in a gap or beyond the edge of the points");
        }
        List<Neighbour> ground = ground(points);
        int used = Math.min(LAST_POINTS, ground.size());
        while (used < ground.size() && !surround(ground.subList(0, used))) {
            used++;
        }
        List<Neighbour> near = ground.subList(0, used);
        Sheet sheet = used >= LEAST_POINTS && surround(near) ? fit(near) : null;
        return sheet == null
                ? Sighting.missed("no clear ground among the points")
                : new Sighting(
                        sheet.terms[0],
                        "by a surface fitted to the nearest " + (isClassified ? "ground points" : "low points"));
    }

    /** In metres: how far from a plane the ground may be, over the area that some points cover. */
    static double thickness(List<Neighbour> points) {
        return 0.1 + 0.04 * radius(points);
    }

    private static double radius(List<Neighbour> points) {
        return points.get(points.size() - 1).distance();
    }

    private static List<Neighbour> ground(List<Neighbour> points) {
        double thickness = thickness(points);
        Sheet sheet = lowestPlane(points, thickness);
        List<Neighbour> ground = sheet == null ? List.of() : sheet.within(points, thickness);
        for (int i = 0; i < GROWTHS && ground.size() >= LEAST_POINTS; i++) {
            Sheet grown = fit(ground);
            if (grown == null) {
                break;
            }
            double scatter = Residuals.robustSpread(
                    ground.stream().mapToDouble(grown::above).toArray());
            ground = grown.within(points, Math.max(thickness / 2, 3.5 * scatter));
        }
        return ground;
    }

    private static @Nullable Sheet lowestPlane(List<Neighbour> points, double thickness) {
        // Seeded, so that a file always gives the same result.
        SplittableRandom random = new SplittableRandom(1);
        Sheet best = null;
        int bestScore = 0;
        for (int i = 0; i < PLANES; i++) {
            // Under trees few points are ground, so most corners are the lowest of several.
            int draws = 1 << (i % 4);
            Sheet plane = solve(
                    List.of(
                            lowest(points, draws, random),
                            lowest(points, draws, random),
                            lowest(points, draws, random)),
                    3);
            int score = 0;
            for (int j = 0; plane != null && j < points.size(); j++) {
                double rise = plane.above(points.get(j));
                score += rise < -thickness ? -BENEATH : rise <= thickness ? 1 : 0;
            }
            if (score > bestScore) {
                best = plane;
                bestScore = score;
            }
        }
        return best;
    }

    private static Neighbour lowest(List<Neighbour> points, int draws, SplittableRandom random) {
        return random.ints(draws, 0, points.size())
                .mapToObj(points::get)
                .min(Comparator.comparingDouble(Neighbour::height))
                .orElseThrow();
    }

    /** Whether the mark is inside their hull, so that nothing is extrapolated. */
    private static boolean surround(List<Neighbour> points) {
        double[] bearings = points.stream()
                .mapToDouble(point -> Math.atan2(point.east(), point.north()))
                .sorted()
                .toArray();
        double widest = bearings[0] + 2 * Math.PI - bearings[bearings.length - 1];
        for (int i = 1; i < bearings.length; i++) {
            widest = Math.max(widest, bearings[i] - bearings[i - 1]);
        }
        return widest < Math.PI;
    }

    private static @Nullable Sheet fit(List<Neighbour> points) {
        Sheet curved = points.size() >= LEAST_FOR_CURVE ? solve(points, 6) : null;
        return curved != null ? curved : solve(points, 3);
    }

    private static double[] powers(Neighbour point) {
        double east = point.east();
        double north = point.north();
        return new double[] {1, east, north, east * east, east * north, north * north};
    }

    /** By least squares. Null if the points do not fix that many terms, as when they lie along scan lines. */
    private static @Nullable Sheet solve(List<Neighbour> points, int count) {
        double[][] normal = new double[count][count + 1];
        for (Neighbour point : points) {
            double[] powers = powers(point);
            for (int row = 0; row < count; row++) {
                for (int column = 0; column <= count; column++) {
                    normal[row][column] += powers[row] * (column < count ? powers[column] : point.height());
                }
            }
        }
        double[] diagonal =
                IntStream.range(0, count).mapToDouble(i -> normal[i][i]).toArray();
        for (int pivot = 0; pivot < count; pivot++) {
            if (!(normal[pivot][pivot] > 1e-3 * diagonal[pivot])) {
                return null;
            }
            for (int row = 0; row < count; row++) {
                double factor = row == pivot ? 0 : normal[row][pivot] / normal[pivot][pivot];
                for (int column = pivot; column <= count; column++) {
                    normal[row][column] -= factor * normal[pivot][column];
                }
            }
        }
        return new Sheet(IntStream.range(0, count)
                .mapToDouble(i -> normal[i][count] / normal[i][i])
                .toArray());
    }
}
