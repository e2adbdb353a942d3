package org.ausheight.raster;

import org.ausheight.grid.Box;
import org.ausheight.grid.Relief;
import org.ausheight.io.Window;

/** Where a block of cells lies, in degrees, from the centres of its corner cells and five points between them. */
final class BlockOutline {
    static final int SAMPLES = 9;

    private final double[] degrees;
    private final double warp;

    private BlockOutline(double[] degrees) {
        this.degrees = degrees;
        double largest = 0;
        for (int i = 0; i < SAMPLES; i++) {
            int row = i / 3;
            double u = i % 3 / 2.0;
            double v = row / 2.0;
            largest = Math.max(
                    largest,
                    Math.abs(degrees[2 * i] - longitude(u, v)) + Math.abs(degrees[2 * i + 1] - latitude(u, v)));
        }
        // A quadratic warp peaks at these samples, or at most where two of them add.
        warp = 2 * largest;
    }

    /** The columns and rows to locate, in three rows of three. */
    static double[] samples(Window block) {
        double[] samples = new double[2 * SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            int row = i / 3;
            samples[2 * i] = block.x() + i % 3 * (block.width() - 1) / 2.0;
            samples[2 * i + 1] = block.y() + row * (block.height() - 1) / 2.0;
        }
        return samples;
    }

    static BlockOutline of(double[] locatedSamples) {
        return new BlockOutline(locatedSamples);
    }

    /** How far a cell can be from where the corners put it; NaN if a sample has no position. */
    double warp() {
        return warp;
    }

    /** At fractions of the way across and down the block. */
    double longitude(double u, double v) {
        return between(0, u, v);
    }

    double latitude(double u, double v) {
        return between(1, u, v);
    }

    private double between(int axis, double u, double v) {
        return (1 - v) * ((1 - u) * degrees[axis] + u * degrees[4 + axis])
                + v * ((1 - u) * degrees[12 + axis] + u * degrees[16 + axis]);
    }

    /** Bounds the error, in metres, of interpolating a surface from the corners. */
    double errorOn(Relief relief) {
        return relief.slope() * warp + relief.chordError(across()) + relief.chordError(down());
    }

    /** The length of the longer of the top and bottom sides. */
    private double across() {
        return Math.max(distance(0, 2), distance(6, 8));
    }

    private double down() {
        return Math.max(distance(0, 6), distance(2, 8));
    }

    private double distance(int a, int b) {
        double east = degrees[2 * a] - degrees[2 * b];
        double north = degrees[2 * a + 1] - degrees[2 * b + 1];
        return Math.sqrt(east * east + north * north);
    }

    Box box() {
        return Box.around(degrees).grown(warp);
    }
}
