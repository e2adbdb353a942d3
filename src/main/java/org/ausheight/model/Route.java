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
        Frame fromFrame,
        HeightDatum from,
        Frame toFrame,
        HeightDatum to,
        @Nullable Model lift,
        @Nullable Model lower) {
    public static Route between(Frame fromFrame, HeightDatum from, Frame toFrame, HeightDatum to, Settings settings) {
        boolean same = from.equals(to);
        return new Route(
                fromFrame,
                from,
                toFrame,
                to,
                same ? null : model(from, toFrame, to, settings),
                same ? null : model(to, fromFrame, from, settings));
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
        int before = (lift != null ? lift.frame() : fromFrame) == Frame.GDA94 ? 1 : 0;
        return steps(lift, before - ((lower != null ? lower.frame() : toFrame) == Frame.GDA94 ? 1 : 0), lower);
    }

    static String steps(@Nullable Object added, int helmertSign, @Nullable Object subtracted) {
        StringJoiner steps = new StringJoiner(", then ").setEmptyValue("keep the height");
        if (added != null) {
            steps.add("add " + added);
        }
        if (helmertSign != 0) {
            steps.add((helmertSign > 0 ? "GDA94 to GDA2020" : "GDA2020 to GDA94") + " by the 3D Helmert, EPSG:8048");
        }
        return (subtracted == null ? steps : steps.add("subtract " + subtracted)).toString();
    }
}
