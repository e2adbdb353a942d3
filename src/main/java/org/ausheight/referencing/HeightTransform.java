package org.ausheight.referencing;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.wkt.Formatter;
import org.jspecify.annotations.Nullable;

/** A {@link PointPath} as GeoTools knows it. Thread-safe. */
final class HeightTransform extends SplitTransform {
    private static final long serialVersionUID = 1L;

    private final HeightDefinition definition;
    private final transient LiveShift live;

    private final boolean inverted;

    private transient volatile PointPath path;

    HeightTransform(HeightDefinition definition, HeightShift shift) {
        this(definition, new LiveShift(shift));
    }

    HeightTransform(HeightDefinition definition, LiveShift live) {
        this(definition, live, definition.horizontal(), false);
    }

    private HeightTransform(HeightDefinition definition, LiveShift live, MathTransform horizontal, boolean inverted) {
        super(horizontal);
        this.definition = definition;
        this.live = live;
        this.inverted = inverted;
        path = path(live.latest());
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
        return Steps.strict(horizontal) == PointPath.KEEP
                && live.latest().isIdentity()
                && definition.sourceUnit() == definition.targetUnit();
    }

    @Override
    void apply(double[] source, int from, double[] target, int to, int count) throws TransformException {
        try {
            HeightShift shift = live.current();
            PointPath known = path;
            if (!known.shift().equals(shift)) {
                known = path(shift);
                path = known;
            }
            known.convert(source, from, target, to, count);
        } catch (HeightException | UncheckedIOException e) {
            throw e.getCause() instanceof TransformException own ? own : new TransformException(e.getMessage(), e);
        }
    }

    private PointPath path(HeightShift shift) {
        return new PointPath(
                shift,
                definition.sourceUnit(),
                definition.targetUnit(),
                Steps.forgiving(definition.locate()),
                Steps.strict(horizontal),
                inverted);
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
