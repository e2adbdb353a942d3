package org.ausheight.terrain;

import java.io.IOException;
import java.util.Arrays;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.HeightCrs;
import org.geotools.geometry.GeneralBounds;

/**
 * Where a DEM lies on the globe, and how fine it is.
 *
 * @param envelope in its own CRS
 * @param degrees holds all of it
 * @param cellWidth in the unit of its CRS, as is {@code cellHeight}
 * @param cellDegrees the longitude that is as long as the shorter side of its middle cell
 * @param fromGlobe from longitude and latitude to its CRS
 */
record DemOutline(
        Box envelope, Box degrees, double cellWidth, double cellHeight, double cellDegrees, PointPath.Step fromGlobe) {

    private static final int SAMPLES = 9;

    /** Of the longer side: more than an edge bulges between two samples. */
    private static final double BULGE = 0.01;

    /** @throws HeightException if its CRS puts it nowhere */
    static DemOutline of(TerrainSource source, HeightCrs globe) throws IOException {
        GeneralBounds bounds = source.reader().getOriginalEnvelope();
        Box envelope = new Box(bounds.getMinimum(0), bounds.getMinimum(1), bounds.getMaximum(0), bounds.getMaximum(1));
        double[][] levels = source.reader().getResolutionLevels();
        double[] cell = levels != null && levels.length > 0
                ? levels[0]
                : new double[] {
                    bounds.getSpan(0) / source.reader().getOriginalGridRange().getSpan(0),
                    bounds.getSpan(1) / source.reader().getOriginalGridRange().getSpan(1)
                };
        PointPath.Step toGlobe = source.heights().stepTo(globe);

        double[] places = new double[2 * SAMPLES * SAMPLES];
        for (int i = 0; i < SAMPLES * SAMPLES; i++) {
            int row = i / SAMPLES;
            places[2 * i] = envelope.west() + bounds.getSpan(0) * (i % SAMPLES) / (SAMPLES - 1);
            places[2 * i + 1] = envelope.south() + bounds.getSpan(1) * row / (SAMPLES - 1);
        }
        toGlobe.apply(places, SAMPLES * SAMPLES);
        Box around = Box.around(places);
        double longer = Math.max(around.east() - around.west(), around.north() - around.south());

        double x = bounds.getMedian(0);
        double y = bounds.getMedian(1);
        double[] middle = {x, y, x + cell[0], y, x, y + cell[1]};
        toGlobe.apply(middle, 3);
        double cellDegrees = Math.min(length(middle, 2), length(middle, 4));
        if (!(Double.isFinite(longer) && cellDegrees > 0)) {
            throw new HeightException("The bounds of " + Text.quote(source.name()) + " are not valid in its CRS, "
                    + source.heights().place() + ". An administrator can declare its real CRS.");
        }
        Box degrees = around.grown(BULGE * longer).intersect(new Box(-180, -90, 180, 90));
        return new DemOutline(envelope, degrees, cell[0], cell[1], cellDegrees, globe.stepTo(source.heights()));
    }

    /** From the first position to another, in degrees of longitude. */
    private static double length(double[] degrees, int other) {
        return Math.hypot(
                degrees[other] - degrees[0], (degrees[other + 1] - degrees[1]) / Math.cos(Math.toRadians(degrees[1])));
    }

    /** How many times its cells may be doubled in size, and still be no farther apart than some posts. */
    int doublings(Posts posts) {
        double cells = Math.max(
                (envelope.east() - envelope.west()) / cellWidth, (envelope.north() - envelope.south()) / cellHeight);
        return Math.max(0, Math.getExponent(Math.min(posts.step() / cellDegrees, cells / 4)));
    }

    /** The x and y of each post in its CRS; NaN for one that is well outside it, where a projection may fold back. */
    double[] locate(Posts posts) {
        int side = posts.side();
        double[] places = new double[2 * posts.count()];
        Arrays.fill(places, Double.NaN);
        int first = 0;
        int last = side - 1;
        while (first <= last && posts.longitude(first) < degrees.west()) {
            first++;
        }
        while (first <= last && posts.longitude(last) > degrees.east()) {
            last--;
        }
        // The least difference could put a shared post on the DEM in one tile, and off it in the next.
        double tolerance =
                posts.areShared() ? 0 : Math.scalb(Math.min(cellWidth, cellHeight), doublings(posts)) / 10_000;
        for (int row = 0; row < side && first <= last; row++) {
            if (posts.latitude(row) >= degrees.south() && posts.latitude(row) <= degrees.north()) {
                new Parallel(posts, row, fromGlobe, tolerance, places).locate(first, last);
            }
        }
        return places;
    }
}
