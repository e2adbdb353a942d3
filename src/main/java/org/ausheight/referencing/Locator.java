package org.ausheight.referencing;

import java.util.Arrays;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.Matrix;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.LinearTransform;

/** Turns positions into the longitudes and latitudes at which grids are read. Thread-safe. */
@Internal
public record Locator(MathTransform transform) {

    /**
     * Locates a CRS's positions in its own frame.
     *
     * @throws HeightException if GeoTools has no operation from the CRS to its frame
     */
    public static Locator of(HeightCrs crs) {
        try {
            return new Locator(Horizontal.locate(crs.horizontal(), crs.frame()));
        } catch (FactoryException e) {
            throw new HeightException(
                    "Positions in " + crs + " cannot be turned into " + crs.frame() + " ones: " + e.getMessage(), e);
        }
    }

    /** Writes a longitude and a latitude for each x and y; NaN for a position that the projection cannot invert. */
    public void locate(double[] positions, double[] degrees, int count) {
        try {
            transform.transform(positions, 0, degrees, 0, count);
        } catch (TransformException someFailed) {
            for (int at = 0; at < 2 * count; at += 2) {
                try {
                    transform.transform(positions, at, degrees, at, 1);
                } catch (TransformException thisFailed) {
                    Arrays.fill(degrees, at, at + 2, Double.NaN);
                }
            }
        }
    }

    /** 0 for a 2D transform that changes nothing, 1 for one that only swaps the axes, else -1. */
    static int swapOf(MathTransform transform) {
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
