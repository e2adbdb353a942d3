package org.ausheight.format.table.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.ausheight.io.XmlPieces;

/**
 * A sheet's filter and its tables, in Excel's sense. A table's own part repeats its headings and its extent, and Excel
 * calls the workbook damaged if they differ from the sheet's.
 */
final class ListedTables {
    private final Worksheet sheet;
    private final List<Listed> tables = new ArrayList<>();
    private long headerRow;
    private int firstAdded = -1;
    private int lastAdded = -1;
    private boolean sortsApart;

    private static final class Listed {
        final String part;
        final List<String> pieces;
        final CellRange range;
        final boolean hasHeader;
        boolean isChanged;

        Listed(String part, List<String> pieces, String tag) {
            this.part = part;
            this.pieces = pieces;
            range = CellRange.of(XmlPieces.attribute(tag, "ref"));
            hasHeader = !XmlPieces.attribute(tag, "headerRowCount").equals("0");
        }

        int[] indexesOf(String tag) {
            return IntStream.range(0, pieces.size())
                    .filter(i -> XmlPieces.name(pieces.get(i)).equals(tag))
                    .toArray();
        }

        boolean hasHeadingAt(long row, int column) {
            return hasHeader && row == range.top() && range.contains(row, column);
        }
    }

    ListedTables(Worksheet sheet) throws IOException {
        this.sheet = sheet;
        for (String part : sheet.parts.related(sheet.part, "table").values()) {
            for (String tag : sheet.parts.tags(part, "table")) {
                try {
                    tables.add(new Listed(part, sheet.parts.pieces(part), tag));
                } catch (RuntimeException e) {
                    throw Parts.damaged(sheet.subject(), e);
                }
            }
        }
    }

    void widen(long row, int firstColumn, List<String> headings) {
        headerRow = row;
        firstAdded = firstColumn;
        lastAdded = firstColumn + headings.size() - 1;
        for (Listed table : tables) {
            // A table that a query fills has a field for each column.
            if (table.hasHeadingAt(row, firstColumn - 1)
                    && table.pieces.stream().noneMatch(piece -> piece.contains("queryTable"))) {
                addColumns(table, headings);
            } else {
                sortsApart |= table.range.bottom() > row;
            }
        }
    }

    private void addColumns(Listed table, List<String> headings) {
        int id = IntStream.of(table.indexesOf("tableColumn"))
                .map(i -> NumberUtils.toInt(XmlPieces.attribute(table.pieces.get(i), "id")))
                .max()
                .orElse(0);
        for (int i : table.indexesOf("/tableColumns")) {
            String end = table.pieces.get(i);
            StringBuilder added = new StringBuilder();
            for (String heading : headings) {
                String tag = end.replace("</", "<").replaceFirst("s\\s*>", "/>");
                added.append(XmlPieces.with(
                        XmlPieces.with(tag, "id", String.valueOf(++id)), "name", XmlPieces.escape(heading)));
            }
            table.pieces.set(i, added + end);
        }
        table.pieces.replaceAll(piece -> switch (XmlPieces.name(piece)) {
            case "table", "autoFilter", "sortState" -> reaching(piece);
            case "tableColumns" -> XmlPieces.with(piece, "count", String.valueOf(lastAdded - table.range.left() + 1));
            default -> piece;
        });
        table.isChanged = true;
    }

    /** A piece of the sheet's own XML, widened if it gives the extent of the sheet or of its filter. */
    String inSheet(String piece) {
        String name = firstAdded < 0 ? "" : XmlPieces.name(piece);
        if (name.equals("autoFilter")) {
            boolean adjoins = range(piece)
                    .filter(range -> range.contains(Math.max(headerRow, range.top()), firstAdded - 1))
                    .isPresent();
            sortsApart |= !adjoins;
            return adjoins ? reaching(piece) : piece;
        }
        return name.equals("dimension") ? reaching(piece) : piece;
    }

    private String reaching(String tag) {
        return range(tag)
                .map(range ->
                        XmlPieces.with(tag, "ref", range.reaching(lastAdded).toString()))
                .orElse(tag);
    }

    private static Optional<CellRange> range(String tag) {
        try {
            return Optional.of(CellRange.of(XmlPieces.attribute(tag, "ref")));
        } catch (RuntimeException ofWholeColumns) {
            return Optional.empty();
        }
    }

    boolean sortsApart() {
        return sortsApart;
    }

    boolean hasHeadingAt(long row, int column) {
        return tables.stream().anyMatch(table -> table.hasHeadingAt(row, column));
    }

    void rename(long row, int column, String escaped) {
        for (Listed table : tables) {
            if (table.hasHeadingAt(row, column)) {
                IntStream.of(table.indexesOf("tableColumn"))
                        .skip(column - table.range.left())
                        .limit(1)
                        .forEach(i -> table.pieces.set(i, XmlPieces.with(table.pieces.get(i), "name", escaped)));
                table.isChanged = true;
            }
        }
    }

    void finish() throws IOException {
        for (Listed table : tables) {
            if (table.isChanged) {
                sheet.parts.replace(table.part, table.pieces);
            }
        }
    }
}
