package org.ausheight.check;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.check.Yardstick.Score;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.model.AhdArea;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** One layer set against the marks under every candidate: all that a report tells. */
final class Comparison {
    /** In metres: beyond this height of the geoid, no error of the embedded model confuses it with the ellipsoid. */
    private static final double CLEAR_OF_ELLIPSOID = 5;

    final String subject;
    final String marksSubject;
    final List<ControlMark> marks;
    final List<Sampling> samplings;
    final Optional<HeightCrs> label;
    /** The candidates that have no heights at the marks. */
    final List<MarkHeights> untried;

    final Verdict verdict;
    final Set<String> notes = new LinkedHashSet<>();

    private final Settings settings;
    private final double[] sigmas;
    private final Map<Trial, Accuracy> accuracies = new HashMap<>();

    Comparison(
            LayerSampler layer,
            String subject,
            List<Sampling> samplings,
            String marksSubject,
            List<ControlMark> marks,
            List<String> earlierNotes,
            UnaryOperator<String> marksWording,
            Settings settings) {
        this.subject = subject;
        this.marksSubject = marksSubject;
        this.marks = marks;
        this.samplings = samplings;
        label = layer.label().map(said -> said.under(settings));
        this.settings = settings;
        notes.addAll(earlierNotes);
        notes.addAll(layer.notes());
        layer.notesOnMarks.stream().map(marksWording).forEach(notes::add);
        sigmas = marks.stream().mapToDouble(ControlMark::sigma).toArray();
        List<HeightDatum> named = Stream.concat(
                        label.stream(),
                        marks.stream().map(mark -> mark.meaning().source()))
                .map(HeightCrs::datum)
                .distinct()
                .map(datum -> datum.under(() -> settings))
                .distinct()
                .toList();
        List<MarkHeights> candidates =
                MarkHeights.inEveryDatum(marks, named, settings, note -> notes.add(marksWording.apply(note)));
        List<Trial> trials = Trial.all(candidates, samplings);
        boolean isReached = samplings.stream().anyMatch(sampling -> sampling.reached() > 0);
        untried = candidates.stream()
                .map(each -> each.isTried()
                                && isReached
                                && trials.stream()
                                        .noneMatch(trial -> trial.datum().equals(each.datum()))
                        ? each.outsideItsModels()
                        : each)
                .filter(each -> !each.isTried())
                .toList();
        trials.forEach(trial -> accuracies.put(trial, Accuracy.of(trial.residuals(), sigmas)));
        Set<HeightDatum> tried = trials.stream().map(Trial::datum).collect(Collectors.toSet());
        verdict = Verdict.of(
                trials,
                sigmas,
                layer.metresPerUnit(),
                datum -> open(datum, tried).stream().anyMatch(this::mustBeTried));
    }

    /** Whether no datum is named while this one is left open. */
    boolean mustBeTried(HeightDatum datum) {
        return EveryDatum.NATIONAL.contains(datum) || isLabel(datum);
    }

    private boolean isLabel(HeightDatum datum) {
        return label.map(HeightCrs::datum).equals(Optional.of(datum));
    }

    /** The untried datums that might fit as well as the best does, or instead of none. */
    List<HeightDatum> leftOpen() {
        return open(
                verdict.standing().isEmpty()
                        ? null
                        : verdict.standing().get(0).trial().datum(),
                accuracies.keySet().stream().map(Trial::datum).collect(Collectors.toSet()));
    }

    private List<HeightDatum> open(@Nullable HeightDatum best, Set<HeightDatum> tried) {
        return untried.stream()
                .map(MarkHeights::datum)
                .distinct()
                .filter(datum -> !tried.contains(datum) && mayApply(datum))
                .filter(datum -> best == null || best.isEllipsoidal() == datum.isEllipsoidal() || !isGeoidClear())
                .toList();
    }

    /** A site datum is for its own site, AHD for the land, and AVWS for the region. */
    private boolean mayApply(HeightDatum datum) {
        if (datum.equals(HeightDatum.AHD)) {
            return reached().map(ControlMark::place).anyMatch(at -> AhdArea.contains(at.longitude(), at.latitude()));
        }
        return datum.isSite()
                ? isLabel(datum)
                : !datum.equals(HeightDatum.AVWS) || reached().anyMatch(ControlMark::isAustralian);
    }

    /** Whether any sea-level datum is so far from the ellipsoid that no grid is needed to tell them apart. */
    private boolean isGeoidClear() {
        Surface rough = Surface.embedded();
        double[] separations = reached()
                .map(ControlMark::place)
                .mapToDouble(place -> rough.separation(place.longitude(), place.latitude()))
                .toArray();
        return Residuals.rootMeanSquare(separations) > CLEAR_OF_ELLIPSOID;
    }

    private Stream<ControlMark> reached() {
        return IntStream.range(0, marks.size())
                .filter(mark -> samplings.stream()
                        .anyMatch(sampling -> sampling.sightings().get(mark).isReached()))
                .mapToObj(marks::get);
    }

    Accuracy accuracy(Score score) {
        return Objects.requireNonNull(accuracies.get(score.trial()));
    }

    /** The candidate whose figures are the file's accuracy: its label's or, if it has none, the best. */
    Optional<Score> assessed() {
        return labelled().or(() -> Optional.ofNullable(verdict.best()));
    }

    /** One for each mark; NaN where it has none. */
    double[] assessedResiduals() {
        return assessed()
                .map(score -> score.trial().residuals())
                .orElseGet(() -> marks.stream().mapToDouble(mark -> Double.NaN).toArray());
    }

    /** The likeliest candidate that is what the file says it is. */
    Optional<Score> labelled() {
        return label.flatMap(said -> verdict.scores().stream()
                .filter(score -> score.trial().datum().equals(said.datum())
                        && (!said.datum().isEllipsoidal()
                                || isOnEitherFrame()
                                || score.trial().frame() == said.frame().australian()))
                .min(Comparator.comparing((Score score) -> !verdict.standing().contains(score))
                        .thenComparingDouble(Score::sigmas)));
    }

    private boolean isOnEitherFrame() {
        return samplings.get(0).frame() != null;
    }

    /** Empty if there is no label, or the marks cannot say. */
    Optional<Boolean> agreesWithLabel() {
        return verdict.standing().isEmpty() && verdict.finding() != Verdict.Finding.NONE_FITS
                ? Optional.empty()
                : labelled().map(score -> verdict.standing().contains(score));
    }

    /** The frame, where the marks show it. */
    Optional<Frame> frame() {
        return verdict.frame()
                .or(() -> Optional.ofNullable(
                        samplings.size() == 1 ? samplings.get(0).frame() : null));
    }

    /** What the file gives at each mark, for the candidate that is assessed. */
    List<Sighting> sightings() {
        Frame frame = assessed().map(score -> score.trial().frame()).orElse(null);
        return samplings.stream()
                .filter(sampling -> sampling.frame() == frame)
                .findFirst()
                .orElse(samplings.get(0))
                .sightings();
    }

    /** As {@code --from} takes it. */
    String spelling(HeightDatum datum) {
        return datum.isEllipsoidal() ? datum.toString() : datum.spelling(() -> settings);
    }

    List<String> names(List<Integer> chosen) {
        return chosen.stream().map(mark -> marks.get(mark).name()).toList();
    }
}
