package org.ausheight.check;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.io.Text;
import org.ausheight.survey.Report;

/** A comparison as it is printed. */
final class CheckText {
    private final Comparison comparison;
    private final StringWriter text = new StringWriter();
    private final Report report = new Report(new PrintWriter(text), new PrintWriter(text));

    private CheckText(Comparison comparison) {
        this.comparison = comparison;
    }

    static String of(Comparison comparison) {
        CheckText printed = new CheckText(comparison);
        printed.printSubjects();
        printed.printTable();
        printed.printUntried();
        // Under a datum that nothing supports and nobody claims, the figures are no accuracy.
        comparison
                .assessed()
                .filter(score -> comparison.labelled().isPresent() || score.sigmas() <= Verdict.SUPPORTED)
                .ifPresent(printed::printAccuracy);
        printed.lines("Notes", comparison.notes);
        printed.lines("Verdict", VerdictWords.of(comparison));
        return printed.text.toString().stripTrailing();
    }

    private void lines(String label, Collection<String> lines) {
        String next = label;
        for (String line : lines) {
            report.line(next, line);
            next = "";
        }
    }

    private void printSubjects() {
        report.line(
                "File",
                comparison.subject
                        + comparison
                                .label
                                .map(label -> ", labelled " + label.datum())
                                .orElse(", with no height datum"));
        List<String> given = comparison.marks.stream()
                .map(mark -> mark.meaning().source().toString())
                .distinct()
                .toList();
        report.line("Marks", comparison.marksSubject + ": " + comparison.marks.size() + " in " + Report.names(given));
        List<Sighting> sightings = comparison.sightings();
        Map<Boolean, Map<String, List<Integer>>> ways = IntStream.range(0, sightings.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        mark -> sightings.get(mark).isReached(),
                        Collectors.groupingBy(
                                mark -> sightings.get(mark).how(), LinkedHashMap::new, Collectors.toList())));
        lines(
                "Reached",
                ways.getOrDefault(true, Map.of()).entrySet().stream()
                        .map(way -> way.getValue().size() + ", " + way.getKey())
                        .toList());
        lines(
                "Not reached",
                ways.getOrDefault(false, Map.of()).entrySet().stream()
                        .map(way -> way.getValue().size() + ", " + way.getKey() + ": "
                                + Report.names(comparison.names(way.getValue())))
                        .toList());
    }

    private void printTable() {
        if (comparison.verdict.scores().isEmpty()) {
            return;
        }
        report.out().println();
        row("File less marks (m)", "Marks", "Bias", "Spread", "RMSE", "95%", "95th pc", "Outliers", "Misfit", "Models");
        for (Score score : comparison.verdict.scores()) {
            Accuracy accuracy = comparison.accuracy(score);
            row(
                    (comparison.verdict.standing().contains(score) ? "* " : "  ") + score.trial(),
                    accuracy.count(),
                    Report.signed(accuracy.bias(), 3),
                    figure(accuracy.spread(), 3),
                    figure(accuracy.rmse(), 3),
                    figure(accuracy.at95(), 3),
                    figure(accuracy.percentile(), 3),
                    accuracy.outliers().size(),
                    figure(score.sigmas(), 1),
                    score.trial().models());
        }
        report.out()
                .println("The misfit is in sigmas. A star marks what is not ruled out, by a misfit over "
                        + Text.plain(Verdict.SUPPORTED) + " or by a far likelier candidate.");
        report.out().println();
    }

    private void row(Object... cells) {
        report.out()
                .println(String.format(Locale.ROOT, "%-22s %5s %9s %8s %8s %8s %8s %8s %7s  %s", cells)
                        .stripTrailing());
    }

    private static String figure(double value, int decimals) {
        return Double.isFinite(value) ? Text.fixed(value, decimals) : "-";
    }

    private void printUntried() {
        Map<String, List<MarkHeights>> byObstacle = comparison.untried.stream()
                .collect(Collectors.groupingBy(MarkHeights::obstacle, LinkedHashMap::new, Collectors.toList()));
        lines(
                "Not tried",
                byObstacle.entrySet().stream()
                        .map(each -> VerdictWords.list(each.getValue().stream().map(MarkHeights::datum), "and") + ". "
                                + each.getKey())
                        .toList());
    }

    private void printAccuracy(Score score) {
        Accuracy accuracy = comparison.accuracy(score);
        double[] residuals = score.trial().residuals();
        report.line(
                "Accuracy",
                VerdictWords.metres(accuracy.at95()) + " at 95% (1.96 RMSE), if it is " + score.trial()
                        + (accuracy.outliers().isEmpty()
                                ? ""
                                : "; with the outliers, the RMSE is " + VerdictWords.metres(accuracy.rmseOfAll())));
        if (accuracy.count() < Accuracy.ENOUGH_MARKS) {
            report.line(
                    "",
                    "That is only a guide: a statement of accuracy needs " + Accuracy.ENOUGH_MARKS + " marks or more.");
        }
        if (!accuracy.outliers().isEmpty()) {
            report.line(
                    "Outliers",
                    Report.names(accuracy.outliers().stream()
                            .sorted(Comparator.comparingDouble(mark -> -Math.abs(residuals[mark] - accuracy.bias())))
                            .map(mark -> comparison.marks.get(mark).name() + " (" + VerdictWords.signed(residuals[mark])
                                    + ")")
                            .toList()));
        }
    }
}
