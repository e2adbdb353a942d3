package org.ausheight.format.table;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A file that a table was read from, as it is copied with some cells changed. Lines are visited in order. */
interface Original {
    /** What a cell holds. In a text file, all is text. */
    enum Content {
        TEXT,
        NUMBER,
        FORMULA
    }

    default Content content(long line, int column) throws IOException {
        return Content.TEXT;
    }

    /** Gives some of a row's cells new text, by their columns. {@code cells} gives those that were read. */
    void put(long line, IntFunction<String> cells, NavigableMap<Integer, String> changes) throws IOException;

    /** Changes some words of a title or a comment, which was read as these cells. */
    void reword(long line, Iterable<Row> cells, UnaryOperator<String> change) throws IOException;
}
