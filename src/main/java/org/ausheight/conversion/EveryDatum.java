package org.ausheight.conversion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.conversion.PointHeights.Result;
import org.ausheight.model.Datable;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** Converts points to each national datum apart, so that one missing model hides no other height. Thread-safe. */
public final class EveryDatum implements Datable<EveryDatum> {
    public static final List<HeightDatum> NATIONAL =
            List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS);

    private final HeightCrs source;
    private final PointPath.Step locator;
    private final List<Target> targets;

    /** A conversion, or why there can be none. */
    private record Target(HeightDatum datum, @Nullable Conversion conversion, String obstacle) {
        Target settledAt(Epoch epoch) {
            return conversion == null ? this : new Target(datum, conversion.settledAt(epoch), obstacle);
        }
    }

    /** Its results also have the source's own datum, and any further ones. */
    public EveryDatum(HeightCrs source, List<HeightDatum> further, Settings settings) {
        this.source = source.under(settings);
        locator = source.place().locator();
        targets = Stream.of(NATIONAL, List.of(this.source.datum()), further)
                .flatMap(List::stream)
                .distinct()
                .map(datum -> target(this.source, datum, settings))
                .toList();
    }

    private EveryDatum(EveryDatum awaiting, Epoch epoch) {
        source = awaiting.source.settledAt(epoch);
        locator = awaiting.locator;
        targets =
                awaiting.targets.stream().map(target -> target.settledAt(epoch)).toList();
    }

    @Override
    public boolean awaitsEpoch() {
        return source.awaitsEpoch();
    }

    @Override
    public EveryDatum settledAt(Epoch epoch) {
        return new EveryDatum(this, epoch);
    }

    private static Target target(HeightCrs source, HeightDatum datum, Settings settings) {
        try {
            return new Target(datum, new Conversion(source, source.withDatum(datum), settings), "");
        } catch (HeightException e) {
            return new Target(datum, null, String.valueOf(e.getMessage()));
        }
    }

    /**
     * The heights of a point in the source's CRS and unit.
     *
     * @param sigma of its height, in metres; NaN if that is unknown
     * @param notes go before the conversions' own warnings
     */
    public PointHeights at(PointPath.Point given, double sigma, List<String> notes) {
        List<Result> results =
                targets.stream().map(target -> convert(target, given, sigma)).toList();
        List<String> warnings = new ArrayList<>(notes);
        for (Result result : results) {
            if (result.height() != null) {
                warnings.addAll(result.height().warnings());
            }
        }
        double[] degrees = {Double.NaN, Double.NaN};
        if (source.place().admits(given.x, given.y)) {
            degrees = new double[] {given.x, given.y};
            locator.apply(degrees, 1);
        }
        return new PointHeights(
                source.place().datedFrame().orElse(source.datedFrame()),
                degrees[1],
                degrees[0],
                source.datum(),
                results,
                warnings);
    }

    private static Result convert(Target target, PointPath.Point given, double sigma) {
        Conversion conversion = target.conversion;
        if (conversion == null) {
            return new Result(target.datum, null, target.obstacle);
        }
        try {
            PointPath.Point moving = new PointPath.Point().set(given.x, given.y, given.z);
            String reason = conversion.apply(moving);
            return reason == null
                    ? new Result(target.datum, conversion.describe(moving, sigma), "")
                    : new Result(target.datum, null, conversion.explain(moving, reason));
        } catch (HeightException e) {
            return new Result(target.datum, null, String.valueOf(e.getMessage()));
        }
    }
}
