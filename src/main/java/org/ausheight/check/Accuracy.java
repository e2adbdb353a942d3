package org.ausheight.check;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The figures of the ICSM and ASPRS standards for one candidate, in metres. Outliers are left out of the bias, the spread
 * and the RMSE, and count in the rest.
 *
 * @param spread the standard deviation about the bias; NaN for one mark
 * @param percentile the 95th, of the absolute differences
 */
record Accuracy(
        int count,
        double bias,
        double spread,
        double rmse,
        double rmseOfAll,
        double percentile,
        List<Integer> outliers) {
    /** The fewest marks with which the standards let an accuracy be stated. */
    static final int ENOUGH_MARKS = 20;

    private static final double AT_95_PERCENT = 1.96;

    static Accuracy of(double[] residuals, double[] sigmas) {
        List<Integer> outliers = Residuals.outliers(residuals, sigmas);
        double[] kept = Residuals.present(Residuals.without(residuals, outliers));
        double bias = DoubleStream.of(kept).average().orElse(Double.NaN);
        double squares =
                DoubleStream.of(kept).map(value -> Math.pow(value - bias, 2)).sum();
        return new Accuracy(
                kept.length + outliers.size(),
                bias,
                Math.sqrt(squares / (kept.length - 1)),
                Residuals.rootMeanSquare(kept),
                Residuals.rootMeanSquare(residuals),
                Residuals.percentile(DoubleStream.of(residuals).map(Math::abs).toArray(), 0.95),
                outliers);
    }

    double at95() {
        return AT_95_PERCENT * rmse;
    }
}
