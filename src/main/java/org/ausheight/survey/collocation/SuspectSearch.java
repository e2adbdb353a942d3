package org.ausheight.survey.collocation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Finds blunders by deleting the worst mark, one at a time, so that a blunder does not implicate its neighbours. Each
 * is judged by Student's t against the scatter of the rest, so that among few marks it cannot hide in the variance it
 * has itself inflated.
 *
 * <p>It works on P = M⁻¹ − M⁻¹X (X'M⁻¹X)⁻¹ X'M⁻¹, where deleting a mark is an update of rank one.
 */
final class SuspectSearch {
    private static final double FALSE_ALARM_RATE = 0.001;
    private static final double NORMAL_LIMIT = 3.2905;
    private static final int MOST_SUSPECTS = 200;
    /** Blunders of like size mask each other, so the search goes this many deletions past the last significant one. */
    private static final int LOOK_AHEAD = 2;

    private final Trend trend;
    private final InverseCovariance inverse;
    /** P is M⁻¹ less the outer product of each of these with itself. */
    private final List<double[]> updates = new ArrayList<>();

    private final double[] residuals;
    private final double[] weights;
    private final double[] fullDiagonal;
    private final double[] diagonal;

    SuspectSearch(Trend trend, InverseCovariance inverse, double[][] weightedTerms) {
        this.trend = trend;
        this.inverse = inverse;
        residuals = trend.marks().stream().mapToDouble(trend::residual).toArray();
        weights = inverse.times(residuals);
        fullDiagonal = inverse.diagonal();
        diagonal = fullDiagonal.clone();
        for (int term = 0; term < weightedTerms.length; term++) {
            projectOut(trend.column(term), weightedTerms[term].clone());
        }
    }

    List<Suspect> run() {
        List<Suspect> deleted = new ArrayList<>();
        int significant = 0;
        int most = Math.min(MOST_SUSPECTS, Math.max(1, residuals.length / 4));
        while (deleted.size() < Math.min(most, significant + 1 + LOOK_AHEAD)) {
            int freedom = residuals.length - trend.size() - deleted.size() - 1;
            int worst = worst();
            if (freedom < 1 || worst < 0) {
                break;
            }
            double error = weights[worst] / diagonal[worst];
            double standardised = error * Math.sqrt(diagonal[worst]);
            double[] unit = new double[residuals.length];
            unit[worst] = 1;
            projectOut(unit, inverse.times(unit));
            double scatter = Math.sqrt(Math.max(0, Vectors.dot(residuals, weights)) / freedom);
            Mark mark = trend.marks().get(worst);
            // However well the rest agree, nothing is known better than the mark's own noise.
            double inNoise = Math.abs(error) / mark.noise();
            double ratio = Math.abs(standardised) / scatter;
            deleted.add(new Suspect(mark, error, Math.min(ratio, inNoise)));
            double limit = TDistribution.of(freedom).inverseSurvivalProbability(FALSE_ALARM_RATE / 2);
            if (ratio > limit && inNoise > NORMAL_LIMIT) {
                significant = deleted.size();
            }
        }
        return List.copyOf(deleted.subList(0, significant));
    }

    /** Passes over marks already deleted and marks that the trend hangs on, which nothing can check. */
    private int worst() {
        int worst = -1;
        double largest = 0;
        for (int i = 0; i < weights.length; i++) {
            if (diagonal[i] > 1e-8 * fullDiagonal[i] && weights[i] * weights[i] / diagonal[i] > largest) {
                largest = weights[i] * weights[i] / diagonal[i];
                worst = i;
            }
        }
        return worst;
    }

    /** Gives a pattern over the marks a free parameter of its own. {@code weighted} is M⁻¹ times it, and is reused. */
    private void projectOut(double[] pattern, double[] weighted) {
        for (double[] update : updates) {
            Vectors.add(weighted, -Vectors.dot(update, pattern), update);
        }
        double norm = Math.sqrt(Vectors.dot(weighted, pattern));
        for (int i = 0; i < weighted.length; i++) {
            weighted[i] /= norm;
            diagonal[i] -= weighted[i] * weighted[i];
        }
        Vectors.add(weights, -Vectors.dot(weighted, residuals), weighted);
        updates.add(weighted);
    }
}
