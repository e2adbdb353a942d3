package org.ausheight.terrain;

import org.ausheight.model.PointPath;

/** One row of posts, on its way into a DEM's CRS. Those in a stretch that is straight enough there are interpolated. */
final class Parallel {
    /** In posts. A longer stretch could cross its chord in the middle, and so pass for straight. */
    private static final int LONGEST = 64;

    private final Posts posts;
    private final int row;
    private final PointPath.Step projection;
    private final double tolerance;
    private final double[] places;

    /**
     * @param tolerance in the CRS's unit; 0 projects every post
     * @param places receives x and y, among those of all the posts
     */
    Parallel(Posts posts, int row, PointPath.Step projection, double tolerance, double[] places) {
        this.posts = posts;
        this.row = row;
        this.projection = projection;
        this.tolerance = tolerance;
        this.places = places;
    }

    void locate(int first, int last) {
        project(first);
        project(last);
        between(first, last);
    }

    private void between(int first, int last) {
        if (last - first < 2) {
            return;
        }
        int middle = (first + last) / 2;
        project(middle);
        double share = (double) (middle - first) / (last - first);
        double bend = 0;
        for (int axis = 0; axis < 2; axis++) {
            double start = places[at(first) + axis];
            bend += Math.abs(start + share * (places[at(last) + axis] - start) - places[at(middle) + axis]);
        }
        // Each half bends a quarter as much as the whole.
        if (bend / 4 < tolerance && last - first <= LONGEST) {
            interpolate(first, middle);
            interpolate(middle, last);
        } else {
            between(first, middle);
            between(middle, last);
        }
    }

    private void project(int column) {
        double[] place = {posts.longitude(column), posts.latitude(row)};
        projection.apply(place, 1);
        places[at(column)] = place[0];
        places[at(column) + 1] = place[1];
    }

    private void interpolate(int first, int last) {
        int start = at(first);
        double east = (places[at(last)] - places[start]) / (last - first);
        double north = (places[at(last) + 1] - places[start + 1]) / (last - first);
        for (int i = 1; i < last - first; i++) {
            places[start + 2 * i] = places[start] + i * east;
            places[start + 2 * i + 1] = places[start + 1] + i * north;
        }
    }

    private int at(int column) {
        return 2 * (row * posts.side() + column);
    }
}
