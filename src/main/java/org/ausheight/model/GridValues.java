package org.ausheight.model;

import java.util.List;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Holds a sample of a grid's values against EGM96. An exact plane is somebody's test and no real raster, so it need
 * only be large enough for a geoid. Limits are in metres. They are set above the worst of 12,000 random extracts of
 * AUSGeoid98, which south of the plate boundary miss EGM96 by 1.8 RMS, 0.9 of it in shape.
 */
final class GridValues {
    private static final double MISFIT = 2.5;
    private static final double SHAPE_MISFIT = 1.3;

    /** Beyond this lie trenches and ranges that EGM96 smooths over: AUSGeoid98 is 9 m from it in Timor. */
    private static final Box STABLE_PLATE = new Box(93, -46, 157, -11.5);

    private static final double BOUNDARY_ALLOWANCE = 4;

    /** Few deflections pass this, in arc-seconds. */
    private static final double LARGEST_DEFLECTION = 12;

    private static final double LARGEST_SIGMA = 1.5;
    private static final double PLANAR = 0.002;

    private final double[] longitudes;
    private final double[] latitudes;
    private final double[] values;
    private final double[] egm96;
    private final double[] misfits;

    GridValues(Grid grid) {
        List<NodeSample.Node> nodes = NodeSample.of(grid, Box.AUSTRALIA);
        longitudes = new double[nodes.size()];
        latitudes = new double[nodes.size()];
        values = new double[nodes.size()];
        egm96 = new double[nodes.size()];
        misfits = new double[nodes.size()];
        for (int i = 0; i < values.length; i++) {
            longitudes[i] = nodes.get(i).longitude();
            latitudes[i] = nodes.get(i).latitude();
            values[i] = nodes.get(i).value();
            egm96[i] = ApproximateModel.egm96(longitudes[i], latitudes[i]);
            misfits[i] = values[i] - egm96[i];
        }
    }

    /** Why these cannot be a geoid's separations, or null. An empty sample gives NaN throughout, and so passes. */
    @Nullable
    String whyNoSurface() {
        double size = rms(values);
        boolean small = size < LARGEST_DEFLECTION && size < rms(egm96) / 3 && rms(misfits) > MISFIT * allowance();
        boolean flat = size < LARGEST_SIGMA && spread(egm96) > 0.25 && spread(values) < spread(egm96) / 5;
        if (small || flat) {
            return ranges() + ": too small for a geoid, and like uncertainties, differences or deflections";
        }
        double roughness = Math.min(offPlane(values), offPlane(misfits));
        boolean rough = roughness > (size < LARGEST_DEFLECTION ? 0.25 : 2 * allowance());
        if (departs() && (rough || rms(misfits) > 20)) {
            return ranges() + ", and do not follow its shape: like deflections, gravity, or another unit or sign";
        }
        return null;
    }

    /** Why these cannot be 1-sigma uncertainties, or null. */
    @Nullable
    String whyNoUncertainty() {
        int negative = 0;
        for (double value : values) {
            negative += value < 0 ? 1 : 0;
        }
        boolean followsGeoid = spread(egm96) > 0.1 && spread(misfits) < spread(egm96) / 2 && rms(misfits) < MISFIT;
        return negative > values.length / 4 || rms(values) > LARGEST_SIGMA || followsGeoid
                ? ranges() + ": like a surface or deflections, and not like uncertainties"
                : null;
    }

    /** What is odd about values that may yet be a surface, or null. */
    @Nullable
    String doubt() {
        if (rms(misfits) < 0.001) {
            return "are those of EGM96, not of an Australian model";
        }
        return departs() ? "are " + Text.fixed(rms(misfits), 1) + " m from EGM96, further than a real model's" : null;
    }

    /** The RMS difference from EGM96; NaN for a grid that does not reach Australia. */
    double misfit() {
        return rms(misfits);
    }

    boolean departs() {
        return offPlane(values) > PLANAR
                && (rms(misfits) > MISFIT * allowance() || spread(misfits) > SHAPE_MISFIT * allowance());
    }

    private double allowance() {
        return STABLE_PLATE.contains(mean(longitudes), mean(latitudes)) ? 1 : BOUNDARY_ALLOWANCE;
    }

    private String ranges() {
        return "its values are " + range(values) + " where the geoid (EGM96) is " + range(egm96) + " m";
    }

    private static String range(double[] numbers) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double number : numbers) {
            least = Math.min(least, number);
            most = Math.max(most, number);
        }
        return Text.fixed(least, 2) + " to " + Text.fixed(most, 2);
    }

    /** The RMS about the least-squares plane, by Gram-Schmidt, which also copes with nodes in one line. */
    private double offPlane(double[] numbers) {
        double[] east = centred(longitudes);
        double[] north = without(centred(latitudes), east);
        return rms(without(without(centred(numbers), east), north));
    }

    private static double[] without(double[] numbers, double[] direction) {
        double length = dot(direction, direction);
        double share = length < 1e-12 ? 0 : dot(numbers, direction) / length;
        double[] rest = numbers.clone();
        for (int i = 0; i < rest.length; i++) {
            rest[i] -= share * direction[i];
        }
        return rest;
    }

    private static double[] centred(double[] numbers) {
        double mean = mean(numbers);
        double[] rest = numbers.clone();
        for (int i = 0; i < rest.length; i++) {
            rest[i] -= mean;
        }
        return rest;
    }

    private static double spread(double[] numbers) {
        return rms(centred(numbers));
    }

    private static double rms(double[] numbers) {
        return Math.sqrt(dot(numbers, numbers) / numbers.length);
    }

    private static double mean(double[] numbers) {
        double sum = 0;
        for (double number : numbers) {
            sum += number;
        }
        return sum / numbers.length;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
