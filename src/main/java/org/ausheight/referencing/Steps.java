package org.ausheight.referencing;

import java.util.Arrays;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.Matrix;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.LinearTransform;

/** GeoTools' 2D transforms, as steps of a {@link PointPath}. */
final class Steps {
    private Steps() {}

    /** Gives NaN for a position that the transform cannot take. */
    static PointPath.Step forgiving(MathTransform transform) {
        return unlessPlain(transform, (positions, count) -> {
            double[] before = count > 1 ? positions.clone() : positions;
            if (!attempt(transform, positions, 0, positions, count)) {
                for (int at = 0; at < 2 * count; at += 2) {
                    if (count == 1 || !attempt(transform, before, at, positions, 1)) {
                        Arrays.fill(positions, at, at + 2, Double.NaN);
                    }
                }
            }
        });
    }

    private static boolean attempt(MathTransform transform, double[] from, int at, double[] to, int count) {
        try {
            transform.transform(from, at, to, at, count);
            return true;
        } catch (TransformException | IllegalArgumentException outside) {
            return false;
        }
    }

    /** Throws a {@link HeightException} whose cause is the transform's own. */
    static PointPath.Step strict(MathTransform transform) {
        return unlessPlain(transform, (positions, count) -> {
            try {
                transform.transform(positions, 0, positions, 0, count);
            } catch (TransformException e) {
                throw new HeightException(String.valueOf(e.getMessage()), e);
            }
        });
    }

    private static PointPath.Step unlessPlain(MathTransform transform, PointPath.Step general) {
        int swap = swapOf(transform);
        return swap < 0 ? general : swap == 0 ? PointPath.KEEP : PointPath.SWAP;
    }

    /** 0 for a 2D transform that changes nothing, 1 for one that only swaps the axes, else -1. */
    private static int swapOf(MathTransform transform) {
        if (transform instanceof LinearTransform linear) {
            Matrix m = linear.getMatrix();
            for (int swap = 0; swap <= 1; swap++) {
                if (m.getElement(0, swap) == 1
                        && m.getElement(1, 1 - swap) == 1
                        && m.getElement(0, 1 - swap) == 0
                        && m.getElement(1, swap) == 0
                        && m.getElement(0, 2) == 0
                        && m.getElement(1, 2) == 0) {
                    return swap;
                }
            }
        }
        return -1;
    }
}
