package org.ausheight.format.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Consecutive rows, their cells end to end in one array. Once handed out it never changes, so threads may share it. */
final class RowBatch implements Iterable<Row> {
    private static final int LARGE = 1 << 18;

    final Dialect dialect;
    char[] text;

    /** Cell c is text[cellStarts[c]] up to text[cellStarts[c + 1]], and likewise for the cells of a row. */
    int[] cellStarts;

    int[] rowStarts;
    long[] lines;
    private int rows;
    private int cells;

    RowBatch(Dialect dialect) {
        this(dialect, 1024, 128, 32);
    }

    private RowBatch(Dialect dialect, int characters, int cells, int rows) {
        this.dialect = dialect;
        this.text = new char[characters];
        this.cellStarts = new int[cells];
        this.rowStarts = new int[rows];
        this.lines = new long[rows];
    }

    int size() {
        return rows;
    }

    Row row(int index) {
        return new Row(this, index);
    }

    @Override
    public Iterator<Row> iterator() {
        return IntStream.range(0, rows).mapToObj(this::row).iterator();
    }

    /** The number of characters in all cells. */
    int characters() {
        return cellStarts[cells];
    }

    RowBatch emptyLike() {
        return new RowBatch(dialect, characters() + characters() / 16 + 64, cells + 64, rows + 2);
    }

    boolean isLarge() {
        return characters() + cells > LARGE;
    }

    void beginRow(long line) {
        if (rows + 2 > rowStarts.length) {
            rowStarts = Arrays.copyOf(rowStarts, 2 * rowStarts.length);
            lines = Arrays.copyOf(lines, rowStarts.length);
        }
        lines[rows] = line;
    }

    void addCell(char[] source, int offset, int length) {
        if (cells + 2 > cellStarts.length) {
            cellStarts = Arrays.copyOf(cellStarts, 2 * cellStarts.length);
        }
        cellStarts[cells + 1] = cellStarts[cells];
        cells++;
        append(source, offset, length);
    }

    void extendCell(char[] source, int offset, int length) {
        append(new char[] {' '}, 0, 1);
        append(source, offset, length);
    }

    private void append(char[] source, int offset, int length) {
        int end = cellStarts[cells];
        if (end + length > text.length) {
            text = Arrays.copyOf(text, Math.max(end + length, 2 * text.length));
        }
        System.arraycopy(source, offset, text, end, length);
        cellStarts[cells] = end + length;
    }

    int openCells() {
        return cells - rowStarts[rows];
    }

    int openCharacters() {
        return cellStarts[cells] - cellStarts[rowStarts[rows]];
    }

    String lastCell() {
        return new String(text, cellStarts[cells - 1], cellStarts[cells] - cellStarts[cells - 1]);
    }

    boolean lastCellStartsLikeNumber() {
        return cellStarts[cells - 1] == cellStarts[cells] || !Character.isLetter(text[cellStarts[cells - 1]]);
    }

    /** Keeps the open row unless it is blank or the fence of a block copied from Markdown. */
    void endRow() {
        int first = cellStarts[rowStarts[rows]];
        int end = cellStarts[cells];
        while (first < end && Numbers.isBlank(text[first])) {
            first++;
        }
        if (first == end
                || (text[first] == '`' && openCells() == 1 && lastCell().startsWith("```"))) {
            cells = rowStarts[rows];
        } else {
            rowStarts[++rows] = cells;
        }
    }
}
