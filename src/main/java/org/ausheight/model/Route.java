package org.ausheight.model;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The models between two kinds of height, chosen without looking at any file. A height is lifted to the ellipsoid by
 * the first, and lowered from it by the second.
 */
@Internal
public record Route(
        DatedFrame fromFrame,
        HeightDatum from,
        DatedFrame toFrame,
        HeightDatum to,
        @Nullable Model lift,
        @Nullable Model lower) {
    /** Between frames that have no epoch. */
    public static Route between(Frame fromFrame, HeightDatum from, Frame toFrame, HeightDatum to, Settings settings) {
        return between(DatedFrame.of(fromFrame), from, DatedFrame.of(toFrame), to, settings);
    }

    /** Between two world-wide frames, one epoch serves both, as in PROJ. */
    public static Route between(
            DatedFrame fromFrame, HeightDatum source, DatedFrame toFrame, HeightDatum target, Settings settings) {
        HeightDatum from = source.under(() -> settings);
        HeightDatum to = target.under(() -> settings);
        boolean same = from.equals(to);
        return new Route(
                fromFrame.orAt(toFrame.epoch()),
                from,
                toFrame.orAt(fromFrame.epoch()),
                to,
                same ? null : model(from, toFrame.frame(), to, settings),
                same ? null : model(to, fromFrame.frame(), from, settings));
    }

    Route settledAt(Epoch epoch) {
        return new Route(fromFrame.settledAt(epoch), from, toFrame.settledAt(epoch), to, lift, lower);
    }

    private static @Nullable Model model(HeightDatum datum, Frame otherFrame, HeightDatum other, Settings settings) {
        Model named = settings.model().orElse(null);
        if (named != null && named.datum().equals(datum)) {
            return named;
        }
        if (datum.equals(HeightDatum.AHD) && other.isEllipsoidal() && otherFrame == Frame.GDA94) {
            return Model.AUSGEOID09;
        }
        return datum.isEllipsoidal() ? null : Model.usual(datum);
    }

    /** The models that it needs, in order. */
    public List<Model> models() {
        return Stream.of(lift, lower).filter(Objects::nonNull).toList();
    }

    /** Such as "GDA94 ellipsoidal" or "AHD". */
    public String source() {
        return from.isEllipsoidal() ? fromFrame + " ellipsoidal" : from.name();
    }

    public String target() {
        return to.isEllipsoidal() ? toFrame + " ellipsoidal" : to.name();
    }

    /** What would be done to a height, once the grids are installed. */
    public String steps() {
        return steps(
                lift, heightChange(lift == null ? null : lift.frame(), lower == null ? null : lower.frame()), lower);
    }

    /** The passage of the positions. */
    public FrameChange positionChange() {
        return new FrameChange(fromFrame, toFrame);
    }

    /** The passage of the ellipsoidal height, between the frames of the two surfaces where there are any. */
    FrameChange heightChange(@Nullable Frame lifting, @Nullable Frame lowering) {
        if (lifting == null && lowering == null && !from.isEllipsoidal()) {
            return new FrameChange(DatedFrame.GDA2020, DatedFrame.GDA2020);
        }
        return new FrameChange(
                lifting == null ? fromFrame : frameOf(from, fromFrame, lifting, to, toFrame),
                lowering == null ? toFrame : frameOf(to, toFrame, lowering, from, fromFrame));
    }

    /** A world geoid serves any world-wide frame at any epoch. */
    private static DatedFrame frameOf(
            HeightDatum datum, DatedFrame own, Frame surface, HeightDatum other, DatedFrame otherFrame) {
        if (!datum.isWorldGeoid()) {
            return DatedFrame.of(surface);
        }
        if (other.isEllipsoidal() && otherFrame.isWorldWide()) {
            return otherFrame;
        }
        return own.isDated() && !other.isWorldGeoid() ? own : DatedFrame.WGS84;
    }

    static String steps(@Nullable Object added, FrameChange change, @Nullable Object subtracted) {
        StringJoiner steps = new StringJoiner(", then ").setEmptyValue("keep the height");
        if (added != null) {
            steps.add("add " + added);
        }
        change.steps().ifPresent(steps::add);
        return (subtracted == null ? steps : steps.add("subtract " + subtracted)).toString();
    }
}
