package org.ausheight.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/**
 * One candidate, and how the file differs from the marks under it.
 *
 * @param frame of ellipsoidal heights, or of the positions where more than one was tried; else null
 * @param found the file's heights in metres, NaN at a mark that it does not reach
 * @param expected the marks' heights in the datum
 * @param modelSigma the error that models give to all the marks alike
 * @param gain the size that a metre has in the file, which is 1 but under a {@link Slip}
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by identity.
record Trial(
        HeightDatum datum,
        @Nullable Frame frame,
        String models,
        double[] found,
        double[] expected,
        double modelSigma,
        double gain) {
    /** Each datum on each sampling. Where the positions' frame is unknown, an ellipsoid goes with its own. */
    static List<Trial> all(List<MarkHeights> candidates, List<Sampling> samplings) {
        List<double[]> heights = samplings.stream().map(Sampling::heights).toList();
        boolean differ = heights.stream().anyMatch(each -> !Arrays.equals(each, heights.get(0)));
        List<Trial> trials = new ArrayList<>();
        for (MarkHeights marks : candidates) {
            for (int i = 0; marks.isTried() && i < (differ ? samplings.size() : 1); i++) {
                Frame frame = marks.ellipsoid() != null || !differ
                        ? marks.ellipsoid()
                        : samplings.get(i).frame();
                if (!differ || frame == samplings.get(i).frame()) {
                    trials.add(new Trial(
                            marks.datum(), frame, marks.models(), heights.get(i), marks.heights(), marks.sigma(), 1));
                }
            }
        }
        return trials.stream().filter(trial -> trial.count() > 0).toList();
    }

    /** The file less the marks, in metres. NaN where either has no height. */
    double[] residuals() {
        return IntStream.range(0, found.length)
                .mapToDouble(i -> found[i] - expected[i])
                .toArray();
    }

    boolean isPlacedAs(Trial other) {
        return Arrays.equals(found, other.found);
    }

    int count() {
        return Residuals.present(residuals()).length;
    }

    @Override
    public String toString() {
        return datum + (frame == null ? "" : ", " + frame);
    }
}
