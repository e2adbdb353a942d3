package org.ausheight.referencing;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ausheight.grid.GridException;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.wkt.Formatter;
import org.jspecify.annotations.Nullable;

/**
 * Converts x, y and height. Thread-safe. Where a grid has no value the height is NaN, or under {@code outside=fail} the
 * transform throws. A NaN height stays NaN, and an unbounded one, as envelopes have, stays unbounded.
 */
final class HeightTransform extends SplitTransform {
    private static final long serialVersionUID = 1L;
    private static final double UNBOUNDED = 1e30;

    private final HeightDefinition definition;
    private final transient LiveShift live;

    /** The inverse reads the grids where the forward transform does, so the two undo each other exactly. */
    private final boolean inverted;

    private final int locateSwap;
    private final int horizontalSwap;

    HeightTransform(HeightDefinition definition, HeightShift shift) {
        this(definition, new LiveShift(shift), definition.horizontal(), false);
    }

    private HeightTransform(HeightDefinition definition, LiveShift live, MathTransform horizontal, boolean inverted) {
        super(horizontal);
        this.definition = definition;
        this.live = live;
        this.inverted = inverted;
        locateSwap = Locator.swapOf(definition.locate());
        horizontalSwap = Locator.swapOf(horizontal);
    }

    @Override
    public int getSourceDimensions() {
        return 3;
    }

    @Override
    public int getTargetDimensions() {
        return 3;
    }

    @Override
    public boolean isIdentity() {
        return horizontalSwap == 0 && live.latest().isIdentity() && definition.sourceUnit() == definition.targetUnit();
    }

    @Override
    void apply(double[] source, int from, double[] target, int to, int count) throws TransformException {
        try {
            HeightShift shift = live.current();
            double gain = shift.gain() * definition.sourceUnit() / definition.targetUnit();
            double perMetre = 1 / definition.targetUnit();
            if (inverted) {
                perMetre /= -gain;
                gain = 1 / gain;
            }
            if (locateSwap >= 0 && horizontalSwap >= 0) {
                applyGeographic(shift, gain, perMetre, source, from, target, to, count);
            } else {
                applyInBatches(shift, gain, perMetre, source, from, target, to, count);
            }
        } catch (HeightException | GridException e) {
            throw new TransformException(e.getMessage(), e);
        }
    }

    /** Positions are already degrees, and at most change places. */
    private void applyGeographic(
            HeightShift shift,
            double gain,
            double perMetre,
            double[] source,
            int from,
            double[] target,
            int to,
            int count) {
        boolean latitudeFirst = (inverted ? locateSwap ^ horizontalSwap : locateSwap) == 1;
        int swap = horizontalSwap;
        for (int i = 0; i < 3 * count; i += 3) {
            double x = source[from + i];
            double y = source[from + i + 1];
            double height =
                    height(shift, latitudeFirst ? y : x, latitudeFirst ? x : y, source[from + i + 2], gain, perMetre);
            target[to + i + swap] = x;
            target[to + i + 1 - swap] = y;
            target[to + i + 2] = height;
        }
    }

    private void applyInBatches(
            HeightShift shift,
            double gain,
            double perMetre,
            double[] source,
            int from,
            double[] target,
            int to,
            int count)
            throws TransformException {
        Locator locator = new Locator(definition.locate());
        double[] positions = new double[2 * Math.min(BATCH, count)];
        double[] degrees = new double[positions.length];
        for (int done = 0; done < count; done += BATCH) {
            int size = Math.min(BATCH, count - done);
            gather(source, from + 3 * done, 3, positions, size);
            if (!inverted && !shift.isIdentity()) {
                locator.locate(positions, degrees, size);
            }
            horizontal.transform(positions, 0, positions, 0, size);
            if (inverted && !shift.isIdentity()) {
                locator.locate(positions, degrees, size);
            }
            for (int i = 0; i < size; i++) {
                int at = 3 * (done + i);
                double height =
                        height(shift, degrees[2 * i], degrees[2 * i + 1], source[from + at + 2], gain, perMetre);
                target[to + at] = positions[2 * i];
                target[to + at + 1] = positions[2 * i + 1];
                target[to + at + 2] = height;
            }
        }
    }

    private static double height(
            HeightShift shift, double longitude, double latitude, double z, double gain, double perMetre) {
        if (!(Math.abs(z) < UNBOUNDED)) {
            return gain < 0 ? -z : z;
        }
        double offset = shift.offset(longitude, latitude);
        if (Double.isNaN(offset)) {
            shift.reportOutside(longitude, latitude);
        }
        return gain * z + perMetre * offset;
    }

    @Override
    public MathTransform inverse() throws NoninvertibleTransformException {
        return new HeightTransform(
                definition, live, inverted ? definition.horizontal() : horizontal.inverse(), !inverted);
    }

    @Override
    public ParameterValueGroup getParameterValues() {
        return HeightProvider.describe(definition);
    }

    @Override
    protected String formatWKT(Formatter formatter) {
        if (!inverted) {
            return super.formatWKT(formatter);
        }
        formatter.append((MathTransform) new HeightTransform(definition, live.latest()));
        return "INVERSE_MT";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeightTransform that
                && inverted == that.inverted
                && definition.equals(that.definition)
                && folders().equals(that.folders());
    }

    @Override
    public int hashCode() {
        return Objects.hash(definition.source(), definition.target(), inverted);
    }

    private List<String> folders() {
        return live.latest().settings().grids().stream().map(Path::toString).toList();
    }

    private Object writeReplace() {
        return new Serialized(definition, folders(), inverted);
    }

    /** Grids are not sent: the receiver looks in the sender's folders, then in its own. */
    private record Serialized(HeightDefinition definition, List<String> folders, boolean inverted)
            implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                List<Path> search = Stream.concat(folders.stream().map(Path::of), Settings.current().grids().stream())
                        .distinct()
                        .toList();
                HeightTransform forward = new HeightTransform(definition, definition.open(search));
                return inverted ? forward.inverse() : forward;
            } catch (HeightException | NoninvertibleTransformException e) {
                throw (InvalidObjectException) new InvalidObjectException(e.getMessage()).initCause(e);
            }
        }
    }
}
