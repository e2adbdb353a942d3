package org.ausheight.check;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures every candidate alike: on the same marks, against the same noise.
 *
 * <p>A candidate's misfit is the part of its residuals that is not noise: its bias, and any spread beyond that of the
 * tightest candidate. Its allowance is the misfit that the true datum would show at one sigma. Only one term of that
 * shrinks as marks are added, since a file's bias and a model's error are common to them.
 */
final class Yardstick {
    /** In metres at one sigma: the bias of even a precise survey. */
    static final double FILE_BIAS = 0.05;

    /** A noisy file is taken to be biased as well, by this share of its noise. */
    static final double BIAS_PER_NOISE = 0.5;

    /** The normal deviate at 80%. */
    private static final double CAUTION = 0.84;

    /** In metres. It keeps one mark's small sigma from taking all the weight. */
    private static final double LEAST_NOISE = 0.01;

    private static final double MISPLACED_RATIO = 1.5;
    private static final double MISPLACED_ODDS = 1000;

    /** The marks that count, and those that were set aside as outliers. */
    final int kept;

    final int outliers;
    /** The spread of the tightest candidate, in metres. */
    final double spread;

    private final double[] weights;
    private final double noise;

    /** A misfit and its allowance, in metres. */
    record Score(Trial trial, double bias, double misfit, double allowance) {
        double sigmas() {
            return misfit / allowance;
        }

        double logLikelihood() {
            return -sigmas() * sigmas() / 2 - Math.log(allowance);
        }
    }

    /** {@code count} is the number of equal marks that would be worth as much. */
    private record Moments(double mean, double spread, double count) {}

    /** A slip takes part only if it fits best, so that heights in feet are not taken for noisy ones in metres. */
    Yardstick(List<Trial> trials, List<Trial> slips, double[] sigmas) {
        Trial nearest = Stream.concat(trials.stream(), slips.stream())
                .map(trial -> Map.entry(trial, distance(trial.residuals())))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        List<Integer> blunders = Residuals.outliers(nearest.residuals(), sigmas);
        double[] residuals = Residuals.without(nearest.residuals(), blunders);
        double shared = Math.max(LEAST_NOISE, Residuals.robustSpread(residuals));
        weights = IntStream.range(0, sigmas.length)
                .mapToDouble(i -> Double.isNaN(residuals[i]) ? 0 : 1 / (shared * shared + sigmas[i] * sigmas[i]))
                .toArray();
        outliers = blunders.size();
        kept = nearest.count() - outliers;
        spread = Stream.concat(trials.stream(), Stream.of(nearest))
                .map(trial -> moments(trial.residuals()))
                .filter(moments -> moments.count > 0)
                .mapToDouble(Moments::spread)
                .min()
                .orElseThrow();
        Moments stated =
                moments(DoubleStream.of(sigmas).map(sigma -> sigma * sigma).toArray());
        noise = Math.max(spread * doubt(kept - 1), Math.sqrt(stated.mean));
    }

    private static double distance(double[] residuals) {
        return Math.hypot(Residuals.median(residuals), Residuals.robustSpread(residuals));
    }

    /** How far a spread may fall short of the true one: chi-squared, by the approximation of Wilson and Hilferty. */
    private static double doubt(int freedom) {
        double variance = 2.0 / (9 * Math.max(1, freedom));
        return Math.pow(1 - variance - CAUTION * Math.sqrt(variance), -1.5);
    }

    private Moments moments(double[] values) {
        double total = 0;
        double squaredWeights = 0;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                total += weights[i];
                squaredWeights += weights[i] * weights[i];
                sum += weights[i] * values[i];
            }
        }
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += Double.isNaN(values[i]) ? 0 : weights[i] * Math.pow(values[i] - sum / total, 2);
        }
        double count = total == 0 ? 0 : total * total / squaredWeights;
        return new Moments(sum / total, count > 1.001 ? Math.sqrt(squares / total * count / (count - 1)) : 0, count);
    }

    /**
     * Whether the trials of one placing of the file scatter so much more than the tightest that its positions must be wrong.
     * On rough ground a shift changes each mark's height in its own way, so this evidence does grow with their number.
     */
    boolean isMisplaced(Stream<Trial> placedAlike) {
        double least = placedAlike
                .mapToDouble(trial -> moments(trial.residuals()).spread)
                .min()
                .orElse(0);
        double ratio = least / Math.max(LEAST_NOISE, spread);
        return ratio > MISPLACED_RATIO && (kept - 2) * Math.log(ratio) > Math.log(MISPLACED_ODDS);
    }

    /** Its parts are NaN for a candidate that has none of the marks that count. */
    Score score(Trial trial) {
        Moments moments = moments(trial.residuals());
        double excess = Math.max(0, moments.spread * moments.spread - spread * spread);
        double common = trial.gain() * Math.hypot(FILE_BIAS, trial.modelSigma());
        return new Score(
                trial,
                moments.mean,
                Math.sqrt(moments.mean * moments.mean + excess),
                Math.sqrt(common * common + noise * noise * (BIAS_PER_NOISE * BIAS_PER_NOISE + 1 / moments.count)));
    }
}
