package org.ausheight.check;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.conversion.Units;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.survey.Report;

/** Puts a verdict into sentences. */
final class VerdictWords {
    private static final int MOST_SLIPS = 3;

    private final Comparison comparison;
    private final Verdict verdict;
    private final List<String> sentences = new ArrayList<>();

    private VerdictWords(Comparison comparison) {
        this.comparison = comparison;
        verdict = comparison.verdict;
    }

    static List<String> of(Comparison comparison) {
        VerdictWords words = new VerdictWords(comparison);
        Score best = comparison.verdict.best();
        if (best == null) {
            return List.of(
                    "No mark was reached, so nothing can be said.",
                    "Check that the marks lie within the file, and the CRS and zone of each.");
        }
        words.tellFinding(best);
        words.tellOpen();
        words.tellFrame(best);
        comparison.label.ifPresent(words::tellLabel);
        return words.sentences;
    }

    private void tellFinding(Score best) {
        String nearest = "The nearest is " + best.trial().datum() + ", with a bias of "
                + signed(comparison.accuracy(best).bias());
        sentences.addAll(
                switch (verdict.finding()) {
                    case FITS ->
                        List.of("The marks support " + best.trial().datum() + " heights, and rule out "
                                + (comparison.untried.isEmpty() ? "the other datums." : "the others that were tried."));
                    case INCOMPLETE ->
                        List.of("The marks agree with " + best.trial().datum()
                                + " heights, but no datum is named until " + list(awaited().stream(), "and")
                                + " can be tried.");
                    case AMBIGUOUS -> ambiguity(best);
                    case NONE_FITS -> noneFits(best, nearest);
                    case TOO_MANY_OUTLIERS ->
                        List.of(
                                "No datum is named: over a third of the marks are outliers.",
                                "The file or the marks may mix two datums. " + nearest + " at the rest.");
                    case TOO_FEW_MARKS ->
                        List.of(
                                "No datum is named: " + Text.count(verdict.kept(), "mark")
                                        + " cannot show a blunder, and " + Verdict.LEAST_MARKS
                                        + " that agree are the least.",
                                nearest + ".");
                });
    }

    private List<HeightDatum> awaited() {
        return comparison.leftOpen().stream().filter(comparison::mustBeTried).toList();
    }

    private List<String> ambiguity(Score best) {
        List<Score> standing = verdict.standing();
        DoubleSummaryStatistics biases = standing.stream()
                .filter(score ->
                        Objects.equals(score.trial().frame(), best.trial().frame())
                                || score.trial().datum().isEllipsoidal()
                                        != best.trial().datum().isEllipsoidal())
                .mapToDouble(Score::bias)
                .summaryStatistics();
        return List.of(
                "The marks cannot tell "
                        + list(standing.stream().map(score -> score.trial().datum()), "and") + " apart.",
                "They are within " + metres(biases.getMax() - biases.getMin()) + " here, and a bias of "
                        + metres(standing.stream()
                                .mapToDouble(Score::allowance)
                                .max()
                                .orElseThrow())
                        + " (1 sigma) could come from the file, the marks or a model.");
    }

    private List<String> noneFits(Score best, String nearest) {
        List<String> told = new ArrayList<>(
                List.of((awaited().isEmpty() ? "No datum fits. " : "No datum that was tried fits. ") + nearest
                        + " and a spread of " + metres(comparison.accuracy(best).spread()) + "."));
        Map<String, List<Slip>> byWords = verdict.slips().stream()
                .collect(Collectors.groupingBy(Slip::words, LinkedHashMap::new, Collectors.toList()));
        byWords.values().stream().limit(MOST_SLIPS).forEach(alike -> told.addAll(explanation(alike)));
        if (byWords.isEmpty() && awaited().isEmpty()) {
            told.add("Neither feet, a reversed sign, nor a conversion applied twice or backwards would explain it.");
            told.add(
                    verdict.spread() > Verdict.WIDEST_SPREAD || Math.abs(best.bias()) < 2 * verdict.spread()
                            ? "Check the CRS of the file and of the marks, and that the marks are on its surface."
                            : "A local datum, an antenna's height or a wrong datum for the marks would.");
        }
        return told;
    }

    private static List<String> explanation(List<Slip> alike) {
        Slip slip = alike.get(0);
        String cause = "It would be explained by " + slip.words();
        if (slip.kind() == Slip.Kind.TWICE) {
            return List.of(cause + ".");
        }
        String fitting = cause + ": they then fit "
                + list(alike.stream().map(each -> each.trial().datum()), "or") + ".";
        if (slip.kind() != Slip.Kind.FEET && slip.kind() != Slip.Kind.FEET_AND_SIGN) {
            return List.of(fitting);
        }
        double apart = Residuals.rootMeanSquare(slip.trial().found()) * (Units.US_FOOT - Units.FOOT);
        return List.of(
                fitting,
                "International and US survey feet differ by " + Report.millimetres(apart)
                        + " at these heights, which no mark can show.");
    }

    private void tellOpen() {
        List<HeightDatum> open = comparison.leftOpen();
        if (!open.isEmpty()) {
            sentences.add(list(open.stream(), "and") + " could not be tried, and " + (open.size() == 1 ? "is" : "are")
                    + " not ruled out.");
        }
    }

    private void tellFrame(Score best) {
        Frame frame = comparison.frame().orElse(null);
        boolean isEllipsoidal = best.trial().datum().isEllipsoidal();
        if (verdict.standing().isEmpty()) {
            return;
        }
        if (verdict.frame().isPresent()) {
            sentences.add("They show that the frame is " + frame + ".");
        } else if (frame != null) {
            sentences.add("Its points fall on the marks if its positions are " + frame + ".");
        }
        if (verdict.frame().isEmpty() && best.trial().frame() != null && (frame == null || isEllipsoidal)) {
            sentences.add("They cannot tell GDA2020 from GDA94" + (isEllipsoidal ? " heights" : " positions")
                    + ", though " + best.trial().frame() + " is nearer.");
        }
    }

    private void tellLabel(HeightCrs label) {
        String said = "its label, " + label.datum();
        sentences.add(comparison
                .agreesWithLabel()
                .map(agrees -> agrees
                        ? "The marks agree with " + said + "."
                        : "The marks do NOT agree with " + said + ", under which its bias is "
                                + signed(comparison
                                        .accuracy(comparison.labelled().orElseThrow())
                                        .bias()) + ".")
                .orElse("The marks can neither confirm nor deny " + said + "."));
    }

    static String list(Stream<?> items, String conjunction) {
        List<String> names = items.map(Object::toString).distinct().toList();
        int last = names.size() - 1;
        return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " " + conjunction + " ") + names.get(last);
    }

    static String metres(double value) {
        return Text.fixed(value, 3) + " m";
    }

    static String signed(double value) {
        return Report.signed(value, 3) + " m";
    }
}
