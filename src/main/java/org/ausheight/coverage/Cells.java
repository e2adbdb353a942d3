package org.ausheight.coverage;

/** Turns stored values into heights, in place, over the first {@code size} cells of an array. */
final class Cells {
    private Cells() {}

    /** Compared as floats, as GDAL does, since float64 cells often hold a float32 nodata value. */
    static void blank(double[] cells, int size, double nodata) {
        for (int i = 0; i < size && !Double.isNaN(nodata); i++) {
            if ((float) cells[i] == (float) nodata) {
                cells[i] = Double.NaN;
            }
        }
    }

    static void rescale(double[] cells, int size, double scale, double offset) {
        if (scale != 1 || offset != 0) {
            for (int i = 0; i < size; i++) {
                cells[i] = cells[i] * scale + offset;
            }
        }
    }

    /** Blanks the cells whose mask value is 0. */
    static void mask(double[] cells, int size, double[] valid) {
        for (int i = 0; i < size; i++) {
            if (valid[i] == 0) {
                cells[i] = Double.NaN;
            }
        }
    }
}
