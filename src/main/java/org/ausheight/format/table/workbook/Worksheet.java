package org.ausheight.format.table.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.PiecedText;
import org.ausheight.io.Text;
import org.ausheight.io.XmlPieces;
import org.dhatim.fastexcel.reader.Sheet;

/** One sheet of cells, and its outline: which columns are filled, and which cells are merged or calculated. */
public final class Worksheet {
    /** Short rows are read out to the full width. */
    private static final long MOST_CELLS = 200_000_000;

    private static final int MOST_RANGES = 20_000;
    private static final Pattern REFERENCE = Pattern.compile("\\[((?:'.|[^\\[\\]'])++)]");

    final Parts parts;
    final String part;
    final List<CellRange> merged = new ArrayList<>();

    /** The cells that a formula fills, of which only the first holds it. */
    final List<CellRange> calculated = new ArrayList<>();

    private final Sheet values;
    private final String subject;
    private final boolean isFrom1904;
    private final Set<String> references = new HashSet<>();
    private int firstColumn = CellRange.COLUMNS;
    private int lastColumn = -1;
    private long filledRows;
    private boolean hasFormulas;
    private boolean hasResults;

    Worksheet(Parts parts, String part, Sheet values, String book, boolean isFrom1904) throws IOException {
        this.parts = parts;
        this.part = part;
        this.values = values;
        this.isFrom1904 = isFrom1904;
        subject = book + ", sheet " + Text.quote(values.getName());
        XmlPieces xml = parts.open(part);
        int column = -1;
        int rows = 0;
        boolean isCounted = false;
        boolean isFormula = false;
        boolean isSheet = false;
        String tag = "";
        for (String piece = xml.next(); piece != null; piece = xml.next()) {
            String before = tag;
            tag = XmlPieces.name(piece);
            switch (tag) {
                case "row" -> {
                    column = -1;
                    isCounted = false;
                    rows = rowAfter(rows, piece);
                }
                case "c" -> {
                    column = columnAfter(column, piece);
                    isFormula = false;
                }
                case "f" -> isFormula = true;
                case "worksheet" -> isSheet = true;
                case "mergeCell" -> merged.add(CellRange.of(XmlPieces.attribute(piece, "ref")));
                case "" -> {
                    hasResults |= isFormula && before.equals("v") && !piece.isBlank();
                    // Conditional formats and validations have formulas too.
                    if (before.equals("f") || before.startsWith("formula")) {
                        referencesIn(piece).forEach(references::add);
                    }
                }
                default -> {}
            }
            if (column >= 0 && (tag.equals("v") || tag.equals("is") || tag.equals("f"))) {
                firstColumn = Math.min(firstColumn, column);
                lastColumn = Math.max(lastColumn, column);
                filledRows += isCounted ? 0 : 1;
                isCounted = true;
                hear(tag, piece);
            }
            column = tag.equals("/sheetData") ? -1 : column;
        }
        if (!isSheet) {
            throw new IllegalArgumentException(part + " is not a sheet in UTF-8");
        }
    }

    private void hear(String tag, String piece) {
        hasFormulas |= tag.equals("f");
        if (tag.equals("f") && XmlPieces.attribute(piece, "t").matches("array|dataTable")) {
            String range = XmlPieces.attribute(piece, "ref");
            if (range.contains(":")) {
                calculated.add(CellRange.of(range));
            }
        }
    }

    /** A row or a cell that does not give its place follows the one before. */
    static int rowAfter(int row, String tag) {
        String given = XmlPieces.attribute(tag, "r");
        int next = given.isEmpty() ? row + 1 : Integer.parseInt(given);
        if (next <= row || next > CellRange.ROWS) {
            throw new IllegalArgumentException("row " + next + " is out of order, or past a sheet's last");
        }
        return next;
    }

    static int columnAfter(int column, String tag) {
        String given = XmlPieces.attribute(tag, "r");
        int next = given.isEmpty() ? column + 1 : CellRange.of(given).left();
        if (next <= column || next >= CellRange.COLUMNS) {
            throw new IllegalArgumentException("a cell is out of order, or past a sheet's last column");
        }
        return next;
    }

    /** The headings that a formula gives in square brackets. */
    static Stream<String> referencesIn(String formula) {
        return REFERENCE.matcher(formula).results().map(found -> bare(found.group(1)));
    }

    /** Less all that may have been escaped in a formula, a table's part or XML. */
    static String bare(String heading) {
        return heading.replaceAll("&#?\\w+;|_x\\w{4}_|\\P{Alnum}", "").toLowerCase(Locale.ROOT);
    }

    public String name() {
        return values.getName();
    }

    /** Its workbook's name and its own, for messages. */
    public String subject() {
        return subject;
    }

    public boolean isEmpty() {
        return lastColumn < 0;
    }

    /** The first column that holds anything, from 0. */
    public int firstColumn() {
        return firstColumn;
    }

    /** The first column from which all are free, at a row and below it. */
    public int freeColumn(long row) {
        return 1
                + merged.stream()
                        .filter(range -> range.bottom() >= row)
                        .mapToInt(CellRange::right)
                        .reduce(lastColumn, Math::max);
    }

    boolean hasFormulas() {
        return hasFormulas;
    }

    /** Whether any formula has a result. Programs that cannot calculate leave them all empty. */
    boolean hasResults() {
        return hasResults;
    }

    Set<String> references() {
        return references;
    }

    /** Its values from a column on, as CSV with a line for each row. Closing that closes {@code owner}. */
    public Reader asText(int from, char decimalMark, Closeable owner) throws IOException {
        if (filledRows * (lastColumn + 1 - from) > MOST_CELLS || merged.size() + calculated.size() > MOST_RANGES) {
            throw new IOException(subject + " is over the limit of " + Text.count(MOST_CELLS, "cell") + " or "
                    + Text.count(MOST_RANGES, "merged range") + ". Save its table as CSV.");
        }
        try {
            SheetLines lines = new SheetLines(
                    this,
                    values.openStream().iterator(),
                    new CellRange(1, from, 1, lastColumn),
                    decimalMark,
                    isFrom1904);
            return new PiecedText(lines::next, owner);
        } catch (IOException | RuntimeException e) {
            throw Parts.damaged(subject, e);
        }
    }
}
