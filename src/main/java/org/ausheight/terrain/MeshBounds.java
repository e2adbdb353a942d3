package org.ausheight.terrain;

import java.util.Arrays;

/** What a globe needs to tell whether a mesh is in view, in geocentric metres on WGS 84. */
final class MeshBounds {
    private static final double EQUATORIAL = 6_378_137;
    private static final double POLAR = EQUATORIAL * (1 - 1 / 298.257223563);
    private static final double[] RADII = {EQUATORIAL, EQUATORIAL, POLAR};

    /** In radii of the Earth. It stands for infinity, where a tile is a hemisphere. */
    private static final double FARTHEST = 1e6;

    /** Of the radius: more than rounding its height to 15 bits can move a vertex. */
    private static final double ROUNDING = 2e-4;

    private final double[] points;
    private final double[] centre = new double[3];

    MeshBounds(Posts posts, double[] heights) {
        points = geocentric(posts, heights);
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < points.length; at += 3) {
                least = Math.min(least, points[at]);
                most = Math.max(most, points[at]);
            }
            centre[axis] = (least + most) / 2;
        }
    }

    private static double[] geocentric(Posts posts, double[] heights) {
        int side = posts.side();
        double[] cosines = new double[side];
        double[] sines = new double[side];
        Arrays.setAll(cosines, column -> Math.cos(Math.toRadians(posts.longitude(column))));
        Arrays.setAll(sines, column -> Math.sin(Math.toRadians(posts.longitude(column))));
        double flattened = POLAR * POLAR / (EQUATORIAL * EQUATORIAL);
        double[] points = new double[3 * posts.count()];
        for (int row = 0; row < side; row++) {
            double sine = Math.sin(Math.toRadians(posts.latitude(row)));
            double cosine = Math.cos(Math.toRadians(posts.latitude(row)));
            double normal = EQUATORIAL / Math.sqrt(1 - (1 - flattened) * sine * sine);
            for (int column = 0; column < side; column++) {
                int post = row * side + column;
                double fromAxis = (normal + heights[post]) * cosine;
                points[3 * post] = fromAxis * cosines[column];
                points[3 * post + 1] = fromAxis * sines[column];
                points[3 * post + 2] = (normal * flattened + heights[post]) * sine;
            }
        }
        return points;
    }

    double[] centre() {
        return centre.clone();
    }

    /** Of a sphere about the centre that holds every vertex. */
    double radius() {
        double squared = 0;
        for (int at = 0; at < points.length; at += 3) {
            squared = Math.max(
                    squared, square(points[at] - centre[0], points[at + 1] - centre[1], points[at + 2] - centre[2]));
        }
        return Math.sqrt(squared) * (1 + ROUNDING);
    }

    /**
     * A point above the centre that is hidden by the Earth only if every vertex is, in the frame where the ellipsoid is the
     * unit sphere. A vertex at an angle A from the centre, whose own horizon is an angle B away, needs it at 1 / cos(A + B).
     */
    double[] horizonPoint() {
        double[] up = new double[3];
        Arrays.setAll(up, axis -> centre[axis] / RADII[axis]);
        double length = Math.sqrt(square(up[0], up[1], up[2]));
        Arrays.setAll(up, axis -> up[axis] / length);
        double leastCosine = 1;
        for (int at = 0; at < points.length; at += 3) {
            double x = points[at] / EQUATORIAL;
            double y = points[at + 1] / EQUATORIAL;
            double z = points[at + 2] / POLAR;
            double squared = square(x, y, z);
            double along = x * up[0] + y * up[1] + z * up[2];
            double aside = Math.sqrt(square(x - along * up[0], y - along * up[1], z - along * up[2]));
            // A vertex below the ellipsoid is taken as on it.
            double cosine =
                    squared > 1 ? (along - aside * Math.sqrt(squared - 1)) / squared : along / Math.sqrt(squared);
            leastCosine = Math.min(leastCosine, cosine);
        }
        double distance = 1 / Math.max(leastCosine, 1 / FARTHEST);
        return Arrays.stream(up).map(part -> part * distance).toArray();
    }

    private static double square(double x, double y, double z) {
        return x * x + y * y + z * z;
    }
}
