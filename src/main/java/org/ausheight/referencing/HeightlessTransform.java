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
        double[] positions = new double[2 * Math.min(BATCH, count)];
        for (int done = 0; done < count; done += BATCH) {
            int size = Math.min(BATCH, count - done);
            gather(source, from + done * sourceDimensions, sourceDimensions, positions, size);
            horizontal.transform(positions, 0, positions, 0, size);
            for (int i = 0; i < size; i++) {
                int at = to + (done + i) * dimension;
                target[at] = positions[2 * i];
                target[at + 1] = positions[2 * i + 1];
                if (dimension == 3) {
                    target[at + 2] = Double.NaN;
                }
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
