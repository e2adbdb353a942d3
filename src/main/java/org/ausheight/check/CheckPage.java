package org.ausheight.check;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.io.HtmlPage;
import org.ausheight.io.Text;
import org.ausheight.survey.Report;

/** A comparison as one web page: its verdict, its plots, what was printed, and every mark. */
final class CheckPage {
    private CheckPage() {}

    static String of(Comparison comparison) {
        HtmlPage page = new HtmlPage("Height check of " + comparison.subject);
        page.add("p", String.join(" ", VerdictWords.of(comparison)));
        Score assessed = comparison.assessed().orElse(null);
        if (assessed != null) {
            page.addFigure(
                    "Each candidate",
                    "A dot is a mark, and a ring an outlier. The true datum's dots are centred in its green band, which is "
                            + Text.plain(Verdict.SUPPORTED) + " sigmas wide each way. Grey candidates are ruled out.",
                    ResidualPlots.byCandidate(comparison).toString());
            page.addFigure(
                    "Where the differences are, under " + assessed.trial(),
                    "With the bias taken out, the file is high at orange marks and low at blue ones. A larger dot is a larger difference.",
                    ResidualPlots.plan(comparison, assessed).toString());
        }
        page.add("h2", "Figures").add("pre", CheckText.of(comparison).replace("\r", ""));
        List<Sighting> sightings = comparison.sightings();
        double[] residuals = comparison.assessedResiduals();
        Stream<List<String>> rows = IntStream.range(0, residuals.length)
                .mapToObj(mark -> List.of(
                        comparison.marks.get(mark).name(),
                        sightings.get(mark).isReached()
                                ? Text.fixed(sightings.get(mark).height(), 3)
                                : "",
                        Double.isNaN(residuals[mark]) ? "" : Report.signed(residuals[mark], 3),
                        sightings.get(mark).how()));
        return page.add("h2", "Marks")
                .addTable(List.of("Mark", "The file's height (m)", "File less mark (m)", "Found"), rows.toList())
                .toString();
    }
}
