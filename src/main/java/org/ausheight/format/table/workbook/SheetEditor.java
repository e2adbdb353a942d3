package org.ausheight.format.table.workbook;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ausheight.io.XmlPieces;
import org.jspecify.annotations.Nullable;

/** Copies a sheet's XML while some of its cells are set, a row at a time and from the top. Columns count from 0. */
public final class SheetEditor {
    private final Worksheet sheet;
    private final XmlPieces xml;
    private final Writer out;
    private final ListedTables tables;

    /** The row that is held: its start tag, the XML of each cell with what precedes it, and its end. */
    private String rowTag = "";

    private final TreeMap<Integer, HeldCell> cells = new TreeMap<>();
    private String rowEnd = "";
    private int row;

    private record HeldCell(String before, String tag, String rest, boolean isFormula) {}

    /** Its changes count once it has {@linkplain #finish finished}. */
    public SheetEditor(Worksheet sheet) throws IOException {
        this.sheet = sheet;
        xml = sheet.parts.open(sheet.part);
        out = sheet.parts.replace(sheet.part);
        tables = new ListedTables(sheet);
    }

    /**
     * Before any cell is set, has the tables and the filter whose header is in a row take in new columns, so that sorting
     * keeps each row together.
     */
    public void widen(long headerRow, int firstColumn, List<String> headings) throws IOException {
        if (firstColumn + headings.size() > CellRange.COLUMNS) {
            throw new IOException(
                    sheet.subject() + " has no room for more columns. Give --replace, or clear its last.");
        }
        tables.widen(headerRow, firstColumn, headings);
    }

    /** Whether a table or a filter ends short of the new columns, once the editor has finished. */
    public boolean sortsApart() {
        return tables.sortsApart();
    }

    /** Whether a cell is a heading of one of the sheet's tables, by which formulas may refer to its column. */
    public boolean isTableHeading(long number, int column) {
        return tables.hasHeadingAt(number, column);
    }

    public boolean isFormula(long number, int column) throws IOException {
        HeldCell cell = cell(number, column);
        return (cell != null && cell.isFormula)
                || sheet.calculated.stream().anyMatch(range -> range.contains(number, column));
    }

    public boolean isNumber(long number, int column) throws IOException {
        HeldCell cell = cell(number, column);
        return cell != null && Set.of("", "n").contains(XmlPieces.attribute(cell.tag, "t"));
    }

    /** Whether a cell is merged with any above or below it. */
    public boolean spansRows(long number, int column) {
        return sheet.merged.stream().anyMatch(range -> range.bottom() > range.top() && range.contains(number, column));
    }

    /** Whether a cell is merged into one above it, and so is not shown. */
    public boolean isCovered(long number, int column) {
        return sheet.merged.stream().anyMatch(range -> range.top() < number && range.contains(number, column));
    }

    /** Sets a cell to a number, given with a decimal point. It takes the style of the row's cell in {@code styleOf}, or -1. */
    public void putNumber(long number, int column, String digits, int styleOf) throws IOException {
        put(number, column, null, prefix -> element(prefix, "v", digits), styleOf);
    }

    /** The same for text, which goes in the cell itself because other cells may share its old string. */
    public void putText(long number, int column, String text, int styleOf) throws IOException {
        String escaped = XmlPieces.escape(text);
        put(number, column, "inlineStr", prefix -> element(prefix, "is", element(prefix, "t", escaped)), styleOf);
        tables.rename(number, column, escaped);
    }

    private static String element(String prefix, String name, String content) {
        return "<" + prefix + name + ">" + content + "</" + prefix + name + ">";
    }

    private void put(long number, int column, @Nullable String type, UnaryOperator<String> content, int styleOf)
            throws IOException {
        if (isFormula(number, column)) {
            throw new IOException(sheet.subject() + ": the cell " + CellRange.address(number, column)
                    + " is a formula, which is never overwritten. Paste its column as values, or leave out --replace.");
        }
        HeldCell old = cells.get(column);
        HeldCell model = cells.get(styleOf);
        String prefix = rowEnd.substring(rowEnd.lastIndexOf("</") + 2, rowEnd.lastIndexOf("row"));
        String style = model == null ? "" : XmlPieces.attribute(model.tag, "s");
        String tag = "<" + prefix + "c r=\"" + CellRange.address(number, column) + "\""
                + (style.isEmpty() ? "" : " s=\"" + style + "\"") + (type == null ? "" : " t=\"" + type + "\"") + ">";
        boolean keepsTag = styleOf == column && type == null && isNumber(number, column);
        cells.put(
                column,
                new HeldCell(
                        old == null ? "" : old.before,
                        old != null && keepsTag ? old.tag : tag,
                        content.apply(prefix) + "</" + prefix + "c>",
                        false));
        if (old == null) {
            // A hint of the row's extent, which may be left out but must not be short.
            rowTag = XmlPieces.with(rowTag, "spans", null);
        }
    }

    private @Nullable HeldCell cell(long number, int column) throws IOException {
        advanceTo(number);
        if (row != number || rowEnd.isEmpty()) {
            throw Parts.damaged(sheet.subject(), new IOException("row " + number + " is not where it should be"));
        }
        return cells.get(column);
    }

    private void advanceTo(long number) throws IOException {
        if (row >= number) {
            return;
        }
        out.write(rowTag);
        for (HeldCell cell : cells.values()) {
            out.append(cell.before).append(cell.tag).append(cell.rest);
        }
        out.write(rowEnd);
        cells.clear();
        rowTag = "";
        rowEnd = "";
        for (String piece = xml.next(); piece != null; piece = xml.next()) {
            if (XmlPieces.name(piece).equals("row")) {
                row = Worksheet.rowAfter(row, piece);
                if (row >= number) {
                    hold(piece);
                    return;
                }
            }
            out.write(tables.inSheet(piece));
        }
    }

    private void hold(String tag) throws IOException {
        rowTag = tag;
        StringBuilder between = new StringBuilder();
        int column = -1;
        for (String piece = tag.endsWith("/>") ? null : xml.next(); piece != null; piece = xml.next()) {
            String name = XmlPieces.name(piece);
            if (name.equals("c")) {
                column = Worksheet.columnAfter(column, piece);
                cells.put(column, readCell(between.toString(), piece));
                between.setLength(0);
            } else if (name.equals("/row")) {
                rowEnd = between + piece;
                return;
            } else {
                between.append(piece);
            }
        }
    }

    private HeldCell readCell(String before, String tag) throws IOException {
        StringBuilder rest = new StringBuilder();
        boolean isFormula = false;
        String name = tag.endsWith("/>") ? "/c" : "";
        while (!name.equals("/c")) {
            String piece = xml.next();
            name = piece == null ? "/c" : XmlPieces.name(piece);
            isFormula |= name.equals("f");
            rest.append(Objects.requireNonNullElse(piece, ""));
        }
        return new HeldCell(before, tag, rest.toString(), isFormula);
    }

    /** Copies the rest. */
    public void finish() throws IOException {
        advanceTo(Long.MAX_VALUE);
        out.close();
        tables.finish();
    }
}
