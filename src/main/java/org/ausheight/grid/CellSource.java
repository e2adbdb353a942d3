package org.ausheight.grid;

import java.io.IOException;

/** A band of values that is read a window at a time, by any number of threads. */
@Internal
@FunctionalInterface
public interface CellSource {
    /** Writes the window's values, row by row, into the start of {@code cells}. NaN is no value. */
    void read(Window window, double[] cells) throws IOException;
}
