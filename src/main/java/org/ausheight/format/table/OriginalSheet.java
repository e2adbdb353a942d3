package org.ausheight.format.table;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.ausheight.format.table.workbook.SheetEditor;
import org.ausheight.format.table.workbook.Workbook;
import org.ausheight.io.Text;

/**
 * A sheet whose cells are changed where they stand. Each keeps its style, and a number that was stored as text stays text.
 *
 * @param first the sheet's column at which the table starts
 * @param lastText the last text that each column was given
 */
record OriginalSheet(Workbook book, SheetEditor editor, Table table, int first, Map<Integer, String> lastText)
        implements Original {
    @Override
    public Content content(long line, int column) throws IOException {
        return editor.isFormula(line, first + column)
                ? Content.FORMULA
                : editor.isNumber(line, first + column) ? Content.NUMBER : Content.TEXT;
    }

    @Override
    public void put(long line, IntFunction<String> cells, NavigableMap<Integer, String> changes) throws IOException {
        for (Map.Entry<Integer, String> change : changes.entrySet()) {
            int column = first + change.getKey();
            String old = cells.apply(change.getKey());
            boolean isNumber = Numbers.isNumber(change.getValue());
            if (!isNumber && editor.isCovered(line, column) && change.getValue().equals(lastText.get(column))) {
                // The cell that is shown for it has been changed.
                continue;
            }
            if (isNumber ? editor.spansRows(line, column) : editor.isCovered(line, column)) {
                throw refusal(line, Text.quote(old) + " is merged over several rows. Unmerge it");
            } else if (editor.isTableHeading(line, column) && book.refersTo(old)) {
                throw refusal(
                        line,
                        "formulas refer to the heading " + Text.quote(old) + ", which names the old datum. Rename it");
            } else if (isNumber && editor.isNumber(line, column)) {
                editor.putNumber(line, column, change.getValue(), column);
            } else {
                editor.putText(line, column, change.getValue(), column);
                lastText.put(column, change.getValue());
            }
        }
    }

    private IOException refusal(long line, String why) {
        return new IOException(table.name() + ", row " + line + ": " + why + ", or leave out --replace.");
    }

    @Override
    public void reword(long line, Iterable<Row> cells, UnaryOperator<String> change) throws IOException {
        for (Row row : cells) {
            NavigableMap<Integer, String> changes = new TreeMap<>();
            for (int column = 0; column < row.size(); column++) {
                String now = change.apply(row.text(column));
                if (!now.equals(row.text(column))) {
                    changes.put(column, now);
                }
            }
            put(line, row::text, changes);
        }
    }
}
