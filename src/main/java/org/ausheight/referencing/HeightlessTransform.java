package org.ausheight.referencing;

import java.util.Objects;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;

/** To a 2D CRS, which needs no grid; or from one, where the height is NaN because nothing says what it is. */
final class HeightlessTransform extends SplitTransform {
    private static final long serialVersionUID = 1L;

    private final int sourceDimensions;

    HeightlessTransform(MathTransform horizontal, int sourceDimensions) {
        super(horizontal);
        this.sourceDimensions = sourceDimensions;
    }

    @Override
    public int getSourceDimensions() {
        return sourceDimensions;
    }

    @Override
    public int getTargetDimensions() {
        return sourceDimensions == 3 ? 2 : 3;
    }

    @Override
    void apply(double[] source, int from, double[] target, int to, int count) throws TransformException {
        int dimension = getTargetDimensions();
        for (int i = 0; i < count; i++) {
            horizontal.transform(source, from + i * sourceDimensions, target, to + i * dimension, 1);
            if (dimension == 3) {
                target[to + 3 * i + 2] = Double.NaN;
            }
        }
    }

    @Override
    public MathTransform inverse() throws NoninvertibleTransformException {
        return new HeightlessTransform(horizontal.inverse(), getTargetDimensions());
    }

    @Override
    public ParameterValueGroup getParameterValues() {
        return HeightProvider.heightless(horizontal, sourceDimensions);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeightlessTransform that
                && sourceDimensions == that.sourceDimensions
                && horizontal.equals(that.horizontal);
    }

    @Override
    public int hashCode() {
        return Objects.hash(horizontal, sourceDimensions);
    }
}
