package org.ausheight.io;

import java.io.IOException;

/** A band of values that is read a window at a time, by any number of threads. */
@FunctionalInterface
public interface CellSource {
    /** Writes the window's values, row by row, into the start of {@code cells}. NaN is no value. */
    void read(Window window, double[] cells) throws IOException;

    /** NaN in place of a stored value. They are compared as floats, as GDAL does, since float64 cells often hold a float32 one. */
    default CellSource withNodata(double nodata) {
        return Double.isNaN(nodata)
                ? this
                : (window, cells) -> {
                    read(window, cells);
                    for (int i = 0, size = window.size(); i < size; i++) {
                        if ((float) cells[i] == (float) nodata) {
                            cells[i] = Double.NaN;
                        }
                    }
                };
    }

    default CellSource scaled(double scale, double offset) {
        return scale == 1 && offset == 0
                ? this
                : (window, cells) -> {
                    read(window, cells);
                    for (int i = 0, size = window.size(); i < size; i++) {
                        cells[i] = cells[i] * scale + offset;
                    }
                };
    }

    /** NaN wherever the mask is 0. */
    default CellSource masked(CellSource mask) {
        return (window, cells) -> {
            double[] valid = new double[window.size()];
            read(window, cells);
            mask.read(window, valid);
            for (int i = 0; i < valid.length; i++) {
                cells[i] = valid[i] == 0 ? Double.NaN : cells[i];
            }
        };
    }

    /** A band and its size. */
    record Image(int width, int height, CellSource cells) {}

    /** The float that a printed value stands for. */
    static double asFloat(double value) {
        if (!Double.isFinite(value)) {
            return value;
        }
        // The largest float is often printed with too few digits, or rounded past itself.
        return Math.abs(value) > 3.40281e38 ? Math.copySign(Float.MAX_VALUE, value) : (float) value;
    }
}
