package org.ausheight.survey.collocation;

import java.util.Arrays;
import java.util.List;

/**
 * The mean misfit h − H − N of the marks on one datum (Rapp and Balasubramania 1993), in metres. A positive mean puts
 * the datum's zero above the model.
 *
 * @param deviation the sample standard deviation; NaN for a single mark
 * @param rejected marks more than 2 m from the median, which take no part
 */
record DatumOffset(double mean, double deviation, int count, List<Mark> rejected) {
    private static final double REJECT_BEYOND = 2;

    public static DatumOffset of(List<Mark> marks) {
        // From the median, not from zero: a false origin is no blunder.
        double median = marks.stream().mapToDouble(Mark::value).sorted().toArray()[marks.size() / 2];
        List<Mark> rejected = marks.stream()
                .filter(mark -> Math.abs(mark.value() - median) > REJECT_BEYOND)
                .toList();
        double[] kept = marks.stream()
                .filter(mark -> !rejected.contains(mark))
                .mapToDouble(Mark::value)
                .toArray();
        double mean = Arrays.stream(kept).average().orElseThrow();
        double squares = Arrays.stream(kept).map(v -> (v - mean) * (v - mean)).sum();
        return new DatumOffset(mean, Math.sqrt(squares / (kept.length - 1)), kept.length, rejected);
    }

    public double standardError() {
        return deviation / Math.sqrt(count);
    }

    /** The standard error of the difference between this mean and another. */
    public double standardErrorAgainst(DatumOffset other) {
        return Math.hypot(standardError(), other.standardError());
    }
}
