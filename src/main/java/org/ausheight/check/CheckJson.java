package org.ausheight.check;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.io.JsonObject;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/** A comparison as {@code check --json} prints it. */
final class CheckJson {
    private CheckJson() {}

    static JsonObject of(Comparison comparison) {
        Verdict verdict = comparison.verdict;
        return new JsonObject()
                .put("file", comparison.subject)
                .put("fits", verdict.fits().map(comparison::spelling).orElse(null))
                .put("frame", comparison.frame().map(Frame::name).orElse(null))
                .put("finding", word(verdict.finding()))
                .put("verdict", String.join(" ", VerdictWords.of(comparison)))
                .put(
                        "possible",
                        names(verdict.standing().stream()
                                .map(score -> score.trial().datum())))
                .put("left_open", names(comparison.leftOpen().stream()))
                .put(
                        "explanations",
                        verdict.slips().stream().map(CheckJson::slip).toList())
                .put(
                        "label",
                        comparison.label.map(label -> label.datum().toString()).orElse(null))
                .put("agrees_with_label", comparison.agreesWithLabel().orElse(null))
                .put(
                        "candidates",
                        verdict.scores().stream()
                                .map(score -> candidate(comparison, score))
                                .toList())
                .put(
                        "not_tried",
                        comparison.untried.stream()
                                .map(each ->
                                        named(each.datum(), each.ellipsoid()).put("reason", each.obstacle()))
                                .toList())
                .put("marks", marks(comparison))
                .put("notes", comparison.notes);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static List<String> names(Stream<HeightDatum> datums) {
        return datums.map(HeightDatum::toString).distinct().toList();
    }

    private static JsonObject named(HeightDatum datum, @Nullable Frame frame) {
        return new JsonObject().put("datum", datum.toString()).put("frame", frame == null ? null : frame.name());
    }

    private static JsonObject slip(Slip slip) {
        return named(slip.trial().datum(), slip.trial().frame())
                .put("kind", word(slip.kind()))
                .put("text", slip.words());
    }

    private static JsonObject candidate(Comparison comparison, Score score) {
        Accuracy accuracy = comparison.accuracy(score);
        return named(score.trial().datum(), score.trial().frame())
                .put(
                        "models",
                        score.trial().models().isEmpty() ? null : score.trial().models())
                .put("count", accuracy.count())
                .putFixed("bias", accuracy.bias())
                .putFixed("spread", accuracy.spread())
                .putFixed("rmse", accuracy.rmse())
                .putFixed("accuracy_95", accuracy.at95())
                .putFixed("rmse_with_outliers", accuracy.rmseOfAll())
                .putFixed("percentile_95", accuracy.percentile())
                .put("outliers", comparison.names(accuracy.outliers()))
                .putFixed("misfit", score.misfit())
                .putFixed("allowance", score.allowance());
    }

    private static List<JsonObject> marks(Comparison comparison) {
        List<Sighting> sightings = comparison.sightings();
        double[] residuals = comparison.assessedResiduals();
        return IntStream.range(0, sightings.size())
                .mapToObj(mark -> new JsonObject()
                        .put("name", comparison.marks.get(mark).name())
                        .put("reached", sightings.get(mark).isReached())
                        .put("status", sightings.get(mark).how())
                        .putFixed("height", sightings.get(mark).height())
                        .putFixed("residual", residuals[mark]))
                .toList();
    }
}
