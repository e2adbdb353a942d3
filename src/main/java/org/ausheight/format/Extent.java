package org.ausheight.format;

import org.ausheight.io.Internal;

/** The range of some positions. Each limit is NaN until a position has given it a value. */
@Internal
public final class Extent {
    public static final String NO_GEOMETRY = "no geometry";
    public static final String NO_HEIGHTS = "the geometry has no heights";

    public final double[] low = {Double.NaN, Double.NaN, Double.NaN};
    public final double[] high = {Double.NaN, Double.NaN, Double.NaN};

    public void include(double x, double y, double z) {
        include(0, x);
        include(1, y);
        include(2, z);
    }

    public void include(Extent other) {
        include(other.low[0], other.low[1], other.low[2]);
        include(other.high[0], other.high[1], other.high[2]);
    }

    public boolean isEmpty() {
        return Double.isNaN(low[0]);
    }

    public boolean hasHeights() {
        return !Double.isNaN(low[2]);
    }

    private void include(int axis, double value) {
        if (!Double.isNaN(value)) {
            low[axis] = low[axis] <= value ? low[axis] : value;
            high[axis] = high[axis] >= value ? high[axis] : value;
        }
    }
}
