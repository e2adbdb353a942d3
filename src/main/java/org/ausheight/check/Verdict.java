package org.ausheight.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/**
 * What the marks say of a file's datum. One is named only if it is supported, and every other is ruled out.
 *
 * @param scores of the candidates, in the order of their trials
 * @param best the likeliest that is supported or, failing any, the nearest; null if no mark was reached
 * @param rivals the candidates, of any datum or frame, that are not ruled out in favour of the best
 * @param slips the mistakes that would explain a file that fits nothing, the likeliest first
 * @param kept the number of marks that it rests on
 * @param spread of the tightest candidate, in metres
 */
record Verdict(
        Finding finding,
        List<Score> scores,
        @Nullable Score best,
        List<Score> rivals,
        List<Slip> slips,
        int kept,
        double spread) {
    static final int LEAST_MARKS = 3;

    /** In sigmas: a candidate is supported up to the first, and can be ruled out only beyond the second. */
    static final double SUPPORTED = 3;

    static final double DOUBTED = 2;

    /** How many times likelier than another a candidate must be, to rule it out. */
    static final double ODDS = 10;

    /** In metres. Heights that scatter more are not of the ground that the marks are on. */
    static final double WIDEST_SPREAD = 10;

    enum Finding {
        FITS,
        AMBIGUOUS,
        /** One fits, but a national datum or the label, which might fit as well, could not be tried. */
        INCOMPLETE,
        NONE_FITS,
        TOO_MANY_OUTLIERS,
        TOO_FEW_MARKS
    }

    /**
     * Weighs the trials.
     *
     * @param sigmas the marks' own, or 0
     * @param metresPerUnit the unit in which the file was read
     * @param isContested whether a datum has a rival that could not be tried
     */
    static Verdict of(List<Trial> trials, double[] sigmas, double metresPerUnit, Predicate<HeightDatum> isContested) {
        int most = trials.stream().mapToInt(Trial::count).max().orElse(0);
        if (most == 0) {
            return new Verdict(Finding.TOO_FEW_MARKS, List.of(), null, List.of(), List.of(), 0, Double.NaN);
        }
        // A site datum that covers a few of the marks may be a rival, but cannot speak for the file.
        Predicate<Trial> isWide = trial -> 2 * trial.count() > most;
        List<Trial> wide = trials.stream().filter(isWide).toList();
        List<Slip> slips = Slip.all(wide, metresPerUnit).stream()
                .filter(slip -> isWide.test(slip.trial()))
                .toList();
        Yardstick yardstick =
                new Yardstick(wide, slips.stream().map(Slip::trial).toList(), sigmas);
        Predicate<Score> isSupported = score -> score.sigmas() <= SUPPORTED && yardstick.spread <= WIDEST_SPREAD;
        List<Score> scores = trials.stream().map(yardstick::score).toList();
        List<Score> placed = wellPlaced(scores, yardstick, isWide);
        List<Score> eligible =
                placed.stream().filter(score -> isWide.test(score.trial())).toList();
        Score best = eligible.stream()
                .filter(isSupported)
                .max(Comparator.comparingDouble(Score::logLikelihood))
                .or(() -> eligible.stream().min(Comparator.comparingDouble(Score::misfit)))
                .orElseThrow();
        List<Score> rivals = placed.stream()
                .filter(score -> isSupported.test(best) && !score.equals(best) && isRival(score, best))
                .toList();
        Finding finding;
        if (yardstick.kept < LEAST_MARKS) {
            finding = Finding.TOO_FEW_MARKS;
        } else if (2 * yardstick.outliers > yardstick.kept) {
            finding = Finding.TOO_MANY_OUTLIERS;
        } else if (!isSupported.test(best)) {
            finding = Finding.NONE_FITS;
        } else if (rivals.stream()
                .anyMatch(rival -> !rival.trial().datum().equals(best.trial().datum()))) {
            finding = Finding.AMBIGUOUS;
        } else {
            finding = isContested.test(best.trial().datum()) ? Finding.INCOMPLETE : Finding.FITS;
        }
        List<Slip> likely = slips.stream()
                .filter(slip -> finding == Finding.NONE_FITS && isSupported.test(yardstick.score(slip.trial())))
                .sorted(Comparator.comparingDouble(
                        slip -> -yardstick.score(slip.trial()).logLikelihood()))
                .toList();
        return new Verdict(finding, scores, best, rivals, likely, yardstick.kept, yardstick.spread);
    }

    private static List<Score> wellPlaced(List<Score> scores, Yardstick yardstick, Predicate<Trial> isWide) {
        List<Score> placed = scores.stream()
                .filter(score -> !yardstick.isMisplaced(
                        scores.stream().map(Score::trial).filter(isWide).filter(score.trial()::isPlacedAs)))
                .toList();
        // Under a slip such as feet, every placing scatters.
        return placed.stream().anyMatch(score -> isWide.test(score.trial())) ? placed : scores;
    }

    private static boolean isRival(Score score, Score best) {
        // A drone's usual bias would pass for the 9 cm between the frames' ellipsoids.
        boolean isOtherFrame = score.trial().datum().equals(best.trial().datum())
                && Math.abs(score.bias() - best.bias()) < SUPPORTED * Yardstick.FILE_BIAS;
        return isOtherFrame
                || score.sigmas() < DOUBTED
                || best.logLikelihood() - score.logLikelihood() < Math.log(ODDS);
    }

    Optional<HeightDatum> fits() {
        return finding == Finding.FITS && best != null
                ? Optional.of(best.trial().datum())
                : Optional.empty();
    }

    /** The candidates that the marks leave standing, the likeliest first. */
    List<Score> standing() {
        return best == null
                        || !Set.of(Finding.FITS, Finding.AMBIGUOUS, Finding.INCOMPLETE)
                                .contains(finding)
                ? List.of()
                : Stream.concat(Stream.of(best), rivals.stream()).toList();
    }

    /** The frame of all that stand, if they have one. */
    Optional<Frame> frame() {
        List<Optional<Frame>> frames = standing().stream()
                .map(score -> Optional.ofNullable(score.trial().frame()))
                .distinct()
                .toList();
        return frames.size() == 1 ? frames.get(0) : Optional.empty();
    }
}
