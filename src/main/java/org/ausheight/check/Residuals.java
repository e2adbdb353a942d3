package org.ausheight.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Statistics of the differences at the marks, among which NaN is a mark that has none. */
final class Residuals {
    /** In robust standard deviations, after Iglewicz and Hoaglin (1993). */
    private static final double OUTLIER = 3.5;

    /** In metres. However well the rest agree, a few centimetres are no blunder. */
    private static final double LEAST_SPREAD = 0.02;

    private static final double SIGMAS_PER_MEDIAN_DEVIATION = 1.4826;

    private Residuals() {}

    static double[] present(double[] values) {
        return DoubleStream.of(values).filter(Double::isFinite).toArray();
    }

    /** Linear between ranks, as in the ASPRS positional accuracy standards. */
    static double percentile(double[] values, double share) {
        double[] sorted = present(values);
        Arrays.sort(sorted);
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    static double median(double[] values) {
        return percentile(values, 0.5);
    }

    /** The standard deviation that the median absolute deviation implies. */
    static double robustSpread(double[] values) {
        double median = median(values);
        return SIGMAS_PER_MEDIAN_DEVIATION
                * median(DoubleStream.of(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
    }

    /** The marks that are far from the median, for the spread of them all and for their own sigmas. */
    static List<Integer> outliers(double[] residuals, double[] sigmas) {
        double median = median(residuals);
        // The median deviation of a few marks is often too small.
        double spread = Math.max(LEAST_SPREAD, robustSpread(residuals) * (1 + 2.0 / present(residuals).length));
        return IntStream.range(0, residuals.length)
                .filter(i -> Math.abs(residuals[i] - median) > OUTLIER * Math.max(spread, sigmas[i]))
                .boxed()
                .toList();
    }

    static double[] without(double[] residuals, List<Integer> marks) {
        double[] rest = residuals.clone();
        marks.forEach(mark -> rest[mark] = Double.NaN);
        return rest;
    }

    static double rootMeanSquare(double[] values) {
        return Math.sqrt(DoubleStream.of(present(values))
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN));
    }
}
