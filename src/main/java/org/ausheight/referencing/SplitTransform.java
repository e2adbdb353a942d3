package org.ausheight.referencing;

import java.io.Serializable;
import java.util.Arrays;
import org.geotools.api.geometry.Position;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.Matrix;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.matrix.GeneralMatrix;
import org.geotools.referencing.operation.transform.AbstractMathTransform;
import org.jspecify.annotations.Nullable;

/** A transform whose x and y go through a 2D transform of their own, so that no height, NaN included, can touch them. */
abstract class SplitTransform extends AbstractMathTransform implements Serializable {
    private static final long serialVersionUID = 1L;

    final MathTransform horizontal;

    SplitTransform(MathTransform horizontal) {
        this.horizontal = horizontal;
    }

    /** As {@link #transform(double[], int, double[], int, int)}, where no point's result overwrites a later point. */
    abstract void apply(double[] source, int from, double[] target, int to, int count) throws TransformException;

    @Override
    public final void transform(double[] source, int from, double[] target, int to, int count)
            throws TransformException {
        if (source == target && needCopy(from, getSourceDimensions(), to, getTargetDimensions(), count)) {
            apply(Arrays.copyOfRange(source, from, from + count * getSourceDimensions()), 0, target, to, count);
        } else {
            apply(source, from, target, to, count);
        }
    }

    @Override
    public final void transform(float[] source, int from, float[] target, int to, int count) throws TransformException {
        double[] points = new double[3 * count];
        for (int i = 0; i < count * getSourceDimensions(); i++) {
            points[i] = source[from + i];
        }
        transform(points, 0, points, 0, count);
        for (int i = 0; i < count * getTargetDimensions(); i++) {
            target[to + i] = (float) points[i];
        }
    }

    /** By central differences over about a metre, because GeoTools' projections have no derivatives of their own. */
    @Override
    public final Matrix derivative(@Nullable Position point) throws TransformException {
        if (point == null) {
            throw new TransformException("The derivative of a height transform depends on the position. Give one.");
        }
        double[] centre = point.getCoordinate();
        boolean degrees = Math.abs(centre[0]) <= 400 && Math.abs(centre[1]) <= 400;
        GeneralMatrix derivative = new GeneralMatrix(getTargetDimensions(), getSourceDimensions());
        for (int axis = 0; axis < getSourceDimensions(); axis++) {
            double step = degrees && axis < 2 ? 1e-5 : 1;
            double[] ahead = Arrays.copyOf(centre, 3);
            double[] behind = Arrays.copyOf(centre, 3);
            ahead[axis] += step;
            behind[axis] -= step;
            double span = ahead[axis] - behind[axis];
            apply(ahead, 0, ahead, 0, 1);
            apply(behind, 0, behind, 0, 1);
            for (int row = 0; row < getTargetDimensions(); row++) {
                derivative.setElement(row, axis, (ahead[row] - behind[row]) / span);
            }
        }
        return derivative;
    }

    @Override
    public final ParameterDescriptorGroup getParameterDescriptors() {
        return HeightProvider.PARAMETERS;
    }
}
