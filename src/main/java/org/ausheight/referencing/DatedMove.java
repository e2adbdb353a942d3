package org.ausheight.referencing;

import org.ausheight.model.Datable;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.model.Helmert;
import org.ausheight.model.PointPath;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;

/**
 * The change of x and y where an end has an epoch: to degrees, through the Helmert transformation, and on to the target.
 * An end that is fixed to the plate is reached through GDA2020, as it would be from there.
 */
public final class DatedMove implements PointPath.Step, Datable<DatedMove> {
    private final Leg before;
    private final Leg after;
    private final DatedFrame from;
    private final DatedFrame to;
    private final Helmert helmert;

    private record Leg(MathTransform transform, PointPath.Step step) {
        Leg(MathTransform transform) {
            this(transform, Steps.forgiving(transform));
        }
    }

    private DatedMove(Leg before, DatedFrame from, DatedFrame to, Leg after) {
        this.before = before;
        this.after = after;
        this.from = from;
        this.to = to;
        helmert = Helmert.between(from, to);
    }

    /** A world-wide end that has no epoch takes the other's. */
    public static DatedMove between(HorizontalCrs source, HorizontalCrs target, boolean lenient) {
        DatedFrame from = meeting(source.orAt(target.epoch()));
        DatedFrame to = meeting(target.orAt(source.epoch()));
        SingleCRS plate = HorizontalCrs.geographic(Frame.GDA2020).crs();
        SingleCRS start = source.undated().crs();
        SingleCRS end = target.undated().crs();
        try {
            return new DatedMove(
                    new Leg(
                            from.isDated()
                                    ? Horizontal.toDegrees(start)
                                    : Horizontal.withHeights(start, plate, lenient)),
                    from,
                    to,
                    new Leg(
                            to.isDated()
                                    ? Horizontal.toDegrees(end).inverse()
                                    : Horizontal.withHeights(plate, end, lenient)));
        } catch (NoninvertibleTransformException e) {
            throw new HeightException(
                    "Degrees cannot be turned into positions in " + target + ": " + e.getMessage(), e);
        }
    }

    private static DatedFrame meeting(HorizontalCrs place) {
        return place.datedFrame().filter(DatedFrame::isDated).orElse(DatedFrame.GDA2020);
    }

    MathTransform transform() {
        MathTransform moved = helmert.isNone()
                ? before.transform
                : ConcatenatedTransform.create(before.transform, new HelmertTransform(from, to));
        return ConcatenatedTransform.create(moved, after.transform);
    }

    @Override
    public void apply(double[] positions, int count) {
        before.step.apply(positions, count);
        helmert.move(positions, 0, count);
        after.step.apply(positions, count);
    }

    @Override
    public boolean awaitsEpoch() {
        return from.awaitsEpoch() || to.awaitsEpoch();
    }

    @Override
    public DatedMove settledAt(Epoch epoch) {
        return new DatedMove(before, from.settledAt(epoch), to.settledAt(epoch), after);
    }
}
