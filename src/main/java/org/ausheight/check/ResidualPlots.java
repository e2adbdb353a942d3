package org.ausheight.check;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.io.Text;
import org.ausheight.survey.Place;

/** Draws the differences at the marks: under every candidate, and on a plan under one. */
final class ResidualPlots {
    private static final int WIDTH = 960;
    private static final int LABELS = 180;
    private static final int MARGIN = 40;
    private static final int ROW = 34;
    private static final int PLAN = 520;
    private static final int LETTER = 8;
    private static final int MOST_DOTS = 500;
    private static final int MOST_NAMED = 40;

    /** In metres: the axis is linear within this, and logarithmic beyond. */
    private static final double LINEAR = 0.1;

    private static final String HIGH = "#c2410c";
    private static final String LOW = "#1d64b0";
    private static final String RULED_OUT = "#6b7280";
    private static final String FAINT = "#dfe3e8";

    private ResidualPlots() {}

    static Svg byCandidate(Comparison comparison) {
        List<Score> scores = comparison.verdict.scores();
        DoubleSummaryStatistics range = scores.stream()
                .flatMapToDouble(score -> DoubleStream.concat(
                        DoubleStream.of(Residuals.present(score.trial().residuals())),
                        DoubleStream.of(
                                Residuals.present(new double[] {-limit(score), limit(score), -LINEAR, LINEAR}))))
                .map(ResidualPlots::stretch)
                .summaryStatistics();
        DoubleUnaryOperator across = metres -> LABELS
                + (WIDTH - LABELS - MARGIN) * (stretch(metres) - range.getMin()) / (range.getMax() - range.getMin());
        int bottom = ROW * scores.size() + 10;
        Svg svg = new Svg("The differences under each candidate", WIDTH, bottom + 50);
        for (int row = 0; row < scores.size(); row++) {
            double limit = limit(scores.get(row));
            if (limit > 0) {
                double left = across.applyAsDouble(-limit);
                svg.box(left, ROW * row + 9, across.applyAsDouble(limit) - left, ROW - 8, "#d9f0dc");
            }
        }
        DoubleStream.of(0, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 10_000)
                .flatMap(size -> size == 0 ? DoubleStream.of(0) : DoubleStream.of(-size, size))
                .filter(tick -> stretch(tick) >= range.getMin() && stretch(tick) <= range.getMax())
                .forEach(tick -> {
                    double x = across.applyAsDouble(tick);
                    svg.line(x, 5, x, bottom, tick == 0 ? "#222" : FAINT);
                    svg.text(x, bottom + 12, "middle", Text.exact(tick));
                });
        svg.text((WIDTH + LABELS - MARGIN) / 2.0, bottom + 34, "middle", "file less mark, in metres");
        for (int row = 0; row < scores.size(); row++) {
            drawRow(svg, comparison, scores.get(row), across, ROW * (row + 0.5) + 5);
        }
        return svg;
    }

    private static double limit(Score score) {
        return Verdict.SUPPORTED * score.allowance();
    }

    private static double stretch(double metres) {
        return Math.copySign(Math.log1p(Math.abs(metres) / LINEAR), metres);
    }

    private static void drawRow(Svg svg, Comparison comparison, Score score, DoubleUnaryOperator across, double y) {
        String colour = comparison.verdict.standing().contains(score) ? LOW : RULED_OUT;
        Set<Integer> outliers = Set.copyOf(comparison.accuracy(score).outliers());
        double[] residuals = score.trial().residuals();
        int stride = 1 + score.trial().count() / MOST_DOTS;
        svg.text(LABELS - 15, y, "end", score.trial().toString());
        for (int mark = 0, seen = 0; mark < residuals.length; mark++) {
            if (!Double.isNaN(residuals[mark]) && (seen++ % stride == 0 || outliers.contains(mark))) {
                svg.dot(
                        across.applyAsDouble(residuals[mark]),
                        y + 2 * (seen * 5 % 9 - 4),
                        3.5,
                        outliers.contains(mark) ? "none" : colour,
                        outliers.contains(mark) ? HIGH : "none",
                        tip(comparison, mark, residuals[mark]));
            }
        }
    }

    private static String tip(Comparison comparison, int mark, double residual) {
        return comparison.marks.get(mark).name() + ": " + VerdictWords.signed(residual);
    }

    static Svg plan(Comparison comparison, Score score) {
        double[] residuals = score.trial().residuals();
        Accuracy accuracy = comparison.accuracy(score);
        List<Integer> shown = IntStream.range(0, residuals.length)
                .filter(mark -> !Double.isNaN(residuals[mark]))
                .boxed()
                .toList();
        double narrowing = Math.cos(
                Math.toRadians(comparison.marks.get(shown.get(0)).place().latitude()));
        ToDoubleFunction<Integer> east =
                mark -> comparison.marks.get(mark).place().longitude() * narrowing * Place.METRES_PER_DEGREE;
        ToDoubleFunction<Integer> north =
                mark -> comparison.marks.get(mark).place().latitude() * Place.METRES_PER_DEGREE;
        DoubleSummaryStatistics easts = shown.stream().mapToDouble(east).summaryStatistics();
        DoubleSummaryStatistics norths = shown.stream().mapToDouble(north).summaryStatistics();
        double metresPerPixel = Math.max(
                0.01,
                Math.max(
                        (easts.getMax() - easts.getMin()) / (WIDTH - 2 * LABELS),
                        (norths.getMax() - norths.getMin()) / (PLAN - 2 * MARGIN)));
        Svg svg = new Svg("A plan of the marks", WIDTH, PLAN + MARGIN);
        svg.box(0, 0, WIDTH, PLAN + MARGIN, "#f8f9fa");
        double usual = accuracy.spread() > 0.001 ? accuracy.spread() : 0.001;
        Set<Integer> outliers = Set.copyOf(accuracy.outliers());
        List<Rectangle2D> labels = new ArrayList<>();
        for (int mark : shown.stream()
                .sorted(Comparator.comparing(each -> !outliers.contains(each)))
                .toList()) {
            double x =
                    WIDTH / 2.0 + (east.applyAsDouble(mark) - (easts.getMin() + easts.getMax()) / 2) / metresPerPixel;
            double y =
                    PLAN / 2.0 - (north.applyAsDouble(mark) - (norths.getMin() + norths.getMax()) / 2) / metresPerPixel;
            double off = residuals[mark] - accuracy.bias();
            double radius = Math.min(14, 2 + 5 * Math.sqrt(Math.abs(off) / usual));
            boolean isOutlier = outliers.contains(mark);
            String tip = tip(comparison, mark, residuals[mark]);
            svg.dot(x, y, radius, off > 0 ? HIGH : LOW, isOutlier ? "#000" : "none", tip);
            String label = isOutlier ? tip : comparison.marks.get(mark).name();
            Rectangle2D room = new Rectangle2D.Double(x + radius + 3, y - LETTER, LETTER * label.length(), 2 * LETTER);
            if ((isOutlier || shown.size() <= MOST_NAMED) && labels.stream().noneMatch(room::intersects)) {
                labels.add(room);
                svg.text(room.getX(), y, "start", label);
            }
        }
        double bar = Math.pow(10, Math.floor(Math.log10(300 * metresPerPixel)));
        svg.box(MARGIN, PLAN + 14, bar / metresPerPixel, 3, "#222");
        svg.text(MARGIN + bar / metresPerPixel + 6, PLAN + 15, "start", Text.plain(bar) + " m; north is up");
        return svg;
    }
}
