package org.ausheight.survey.levelling;

import java.util.ArrayList;
import java.util.List;

/**
 * An adjustment after its outliers were re-weighted (Filmer 2010, chapter 8): the worst alone takes its suspected
 * blunder as its sigma, and the network is adjusted again, until none fails.
 */
record Reweighting(Adjustment adjustment, List<Change> changes) {
    /** More blunders than this mean wrong sigmas, which re-weighting would only disguise. */
    private static final int MOST_CHANGES = 500;

    /**
     * One step of the re-weighting.
     *
     * @param observations the one re-weighted, then any in series with it
     * @param before its residual when it was chosen
     */
    public record Change(List<Integer> observations, Residual before) {}

    public static Reweighting of(Adjustment first) {
        Adjustment adjustment = first;
        List<Change> changes = new ArrayList<>();
        List<List<Integer>> outliers = adjustment.outliers();
        while (!outliers.isEmpty() && changes.size() < MOST_CHANGES) {
            List<Integer> worst = outliers.get(0);
            Residual residual = adjustment.residuals().get(worst.get(0));
            changes.add(new Change(worst, residual));
            adjustment = adjustment.withSigma(worst.get(0), Math.abs(residual.blunder()));
            outliers = adjustment.outliers();
        }
        return new Reweighting(adjustment, List.copyOf(changes));
    }
}
