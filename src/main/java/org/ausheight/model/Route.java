package org.ausheight.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ausheight.grid.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The models between two kinds of height, chosen without looking at any file. A height is lifted to the ellipsoid by
 * the first, and lowered from it by the second.
 */
@Internal
public record Route(
        HeightReference source,
        HeightReference target,
        @Nullable Model lift,
        @Nullable Model lower) {

    public static Route between(HeightReference source, HeightReference target, Settings settings) {
        if (source.datum().equals(target.datum())) {
            return new Route(source, target, null, null);
        }
        return new Route(
                source, target, model(source.datum(), target, settings), model(target.datum(), source, settings));
    }

    private static @Nullable Model model(HeightDatum datum, HeightReference otherEnd, Settings settings) {
        Model named = settings.model().orElse(null);
        if (named != null && named.datum().equals(datum)) {
            return named;
        }
        if (datum.equals(HeightDatum.AHD)) {
            return otherEnd.datum().isEllipsoidal() && otherEnd.frame() == Frame.GDA94
                    ? Model.AUSGEOID09
                    : Model.AUSGEOID2020;
        }
        if (datum.equals(HeightDatum.AVWS)) {
            return Model.AGQG;
        }
        return datum.isSite() ? Model.site(datum) : null;
    }

    /** The models that it needs, in order. */
    public List<Model> models() {
        return Stream.of(lift, lower).filter(Objects::nonNull).toList();
    }
}
