package org.ausheight.format.table.workbook;

import org.dhatim.fastexcel.reader.CellAddress;

/** A rectangle of cells, such as B2:D9. Rows count from 1, and columns from 0. */
record CellRange(int top, int left, int bottom, int right) {
    static final int COLUMNS = 16_384;
    static final int ROWS = 1 << 20;

    /**
     * Reads a range, or a single cell.
     *
     * @throws IllegalArgumentException if it is neither
     */
    static CellRange of(String text) {
        int colon = text.indexOf(':');
        CellAddress first = new CellAddress(colon < 0 ? text : text.substring(0, colon));
        CellAddress last = colon < 0 ? first : new CellAddress(text.substring(colon + 1));
        if (Math.min(first.getRow(), first.getColumn()) < 0 || last.getRow() >= ROWS || last.getColumn() >= COLUMNS) {
            throw new IllegalArgumentException("there is no cell " + text);
        }
        return new CellRange(first.getRow() + 1, first.getColumn(), last.getRow() + 1, last.getColumn());
    }

    static String address(long row, int column) {
        return CellAddress.convertNumToColString(column) + row;
    }

    boolean contains(long row, int column) {
        return row >= top && row <= bottom && column >= left && column <= right;
    }

    CellRange reaching(int column) {
        return new CellRange(top, left, bottom, Math.max(right, column));
    }

    @Override
    public String toString() {
        return address(top, left) + ":" + address(bottom, right);
    }
}
