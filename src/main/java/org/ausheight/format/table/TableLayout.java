package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.jspecify.annotations.Nullable;

/**
 * How the start of a file reads with one delimiter. {@link #detect} tries each delimiter and keeps the reading that
 * recognises most columns or, failing that, most numbers.
 */
final class TableLayout {
    private static final int SAMPLE_ROWS = 150;
    private static final int MAX_TITLE_ROWS = 100;
    private static final int MAX_SAMPLED_COLUMNS = 300;
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([\t;,| ])\"?[\r\n]");

    private static final Pattern COMMENTED_CRS = Pattern.compile("(?m)^(#.{0,40}?)" + Remarks.WKT);

    private final Dialect trial;
    private final List<Row> rows;
    private final int[] numbers;
    private int header = -1;
    private int recognised;
    private int firstData;

    private TableLayout(Dialect trial, String sample, List<Column> expected) {
        this.trial = trial;
        // The commas, quotes and numbers of a CRS in a comment would pass for a row's.
        String plain = sample.contains("S[") ? COMMENTED_CRS.matcher(sample).replaceAll("$1") : sample;
        this.rows = RecordReader.trial(trial, plain, SAMPLE_ROWS);
        this.numbers = rows.stream().mapToInt(TableLayout::countNumbers).toArray();
        findNamedHeader(expected);
        if (header < 0) {
            findDataWithoutNames();
        } else {
            firstData = header + 1 < rows.size() && isUnits(header + 1) ? header + 2 : header + 1;
        }
    }

    static TableLayout detect(String source, String sample, Options options, List<Column> expected) throws IOException {
        Matcher hint = EXCEL_HINT.matcher(sample);
        String delimiters =
                switch (String.valueOf(options.text(Flag.DELIMITER))) {
                    case "comma" -> ",";
                    case "semicolon" -> ";";
                    case "tab" -> "\t";
                    case "space" -> " ";
                    case "bar" -> "|";
                    default -> hint.lookingAt() ? hint.group(1) : DELIMITERS;
                };
        TableLayout best = null;
        for (int i = 0; i < delimiters.length(); i++) {
            char delimiter = delimiters.charAt(i);
            if (sample.indexOf(delimiter) >= 0 || (best == null && i == delimiters.length() - 1)) {
                TableLayout layout =
                        new TableLayout(new Dialect(source, delimiter, '.', false, false), sample, expected);
                best = best == null || layout.beats(best) ? layout : best;
            }
        }
        if (best == null || best.rows.isEmpty()) {
            throw new IOException(source
                    + (sample.length() > RecordReader.MAX_COLUMNS && !sample.isBlank()
                            ? " does not start as a table does. Check that it is one."
                            : " is empty."));
        }
        return best;
    }

    private boolean beats(TableLayout other) {
        if (isSpaced()
                && other.recognised >= 3
                && other.total() > 0
                && other.data().get(0).size() == other.rows.get(other.header).size()) {
            // The other delimiter reads it well, so the spaces are inside its headings.
            return false;
        }
        if ((total() > 0) != (other.total() > 0) && Math.min(recognised, other.recognised) > 0) {
            return total() > 0;
        }
        if (recognised != other.recognised && Math.max(recognised, other.recognised) > 1) {
            return recognised > other.recognised;
        }
        if (isSpaced() && other.total() > 0) {
            // Spaces also fall inside the cells of other kinds of table, so they must win clearly.
            return total() > 2 * other.total() || (other.trial.delimiter() == ',' && total() > 0 && commasAreDecimal());
        }
        return total() > other.total();
    }

    private int total() {
        int total = 0;
        for (int i = firstData; i < rows.size(); i++) {
            total += rows.get(i).size() > 1 ? numbers[i] : 0;
        }
        return total;
    }

    private boolean commasAreDecimal() {
        return dataCells().stream().allMatch(cell -> cell.indexOf(',') < 0 || Numbers.isNumber(cell));
    }

    private void findNamedHeader(List<Column> expected) {
        for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS) && !isWellIntoData(i); i++) {
            Row row = rows.get(i);
            if (row.size() - numbers[i] <= recognised || row.size() < 2 || (header >= 0 && numbers[i] > 0)) {
                continue;
            }
            Header candidate = new Header(trial.source(), cells(row, row.size()), null);
            // A column picked by number is found in any row, and so says nothing.
            int matches = (int) expected.stream()
                    .filter(column -> column.choice == null || !column.choice.matches("\\d+"))
                    .filter(candidate::mayHave)
                    .count();
            // "Heights: ellipsoidal" is a title, though its last word could head a column.
            boolean isLabel =
                    matches < 3 && (row.text(0).endsWith(":") || row.text(1).endsWith(":"));
            if (!isLabel
                    && matches > recognised
                    && (matches > numbers[i] || matches >= 4)
                    && (matches > 1 || isAboveData(i))) {
                recognised = matches;
                header = i;
            }
        }
    }

    /** Past here, a row of names is a footer or another table's header, and what came before it is no title. */
    private boolean isWellIntoData(int i) {
        return (recognised >= 3 && numbers[i] >= 2)
                || (i >= 3 && numbers[i - 1] >= 3 && numbers[i - 2] >= 3 && numbers[i - 3] >= 3);
    }

    private boolean isAboveData(int i) {
        return i + 1 == rows.size()
                || (numbers[i + 1] > 0 && rows.get(i + 1).size() == rows.get(i).size());
    }

    private void findDataWithoutNames() {
        int first = 0;
        while (first < rows.size() && numbers[first] < (rows.get(first).size() >= 3 && !isSpaced() ? 1 : 2)) {
            first++;
        }
        firstData = first < rows.size() ? first : 0;
        if (firstData > 0 && numbers[firstData - 1] == 0 && isAboveData(firstData - 1) && !isSpaced()) {
            header = firstData - 1;
        }
    }

    private boolean isSpaced() {
        return trial.delimiter() == ' ';
    }

    private boolean isUnits(int i) {
        // Brackets may also make a number negative.
        return numbers[i] == 0
                && cells(rows.get(i), MAX_SAMPLED_COLUMNS).stream()
                        .noneMatch(cell -> cell.matches("\\(\\d+[.,]\\d+\\)"))
                && cells(rows.get(i), MAX_SAMPLED_COLUMNS).stream()
                        .anyMatch(cell -> !Heading.unitOf(cell).isEmpty()
                                || cell.matches("-|[(\\[].*[)\\]]")
                                || cell.matches(
                                        "(?i)(m ?)?(AHD|AVWS|EGM ?(96|08|2008)|ellipsoidal|(GDA|MGA) ?(94|2020))"));
    }

    Dialect dialect(Options options) {
        String stated = options.text(Flag.DECIMAL);
        return new Dialect(
                trial.source(),
                trial.delimiter(),
                stated == null ? decimalMark() : stated.equals("comma") ? ',' : '.',
                stated != null,
                options.is(Flag.PACKED_DMS));
    }

    private char decimalMark() {
        int commas = 0;
        int points = 0;
        boolean unproven = false;
        for (String cell : dataCells()) {
            char mark = Numbers.provenMark(cell);
            commas += mark == ',' ? 1 : 0;
            points += mark == '.' ? 1 : 0;
            unproven |= mark == 0 && cell.indexOf(',') > 0 && Numbers.isNumber(cell);
        }
        return commas > points || (points == 0 && unproven && trial.delimiter() == ';') ? ',' : '.';
    }

    boolean hasHeader() {
        return header >= 0;
    }

    /** The headings, or "column_1" and so on if there are none. */
    Header header() {
        List<String> names = new ArrayList<>();
        if (hasHeader()) {
            names.addAll(cells(rows.get(header), rows.get(header).size()));
            if (isSpaced()) {
                joinSpacedHeadings(names);
            }
            if (names.get(0).startsWith("#") && names.get(0).length() > 1) {
                names.set(0, names.get(0).substring(1).strip());
            }
        } else {
            int width = data().stream().mapToInt(Row::size).max().orElse(0);
            for (int i = 1; i <= width; i++) {
                names.add("column_" + i);
            }
        }
        return new Header(trial.source(), names, unitsRow());
    }

    @Nullable
    Row unitsRow() {
        return hasHeader() && firstData == header + 2 ? rows.get(header + 1) : null;
    }

    /** How many of the expected columns the header names. */
    int recognised() {
        return recognised;
    }

    /** Between runs of spaces, a comment sign and a bracketed unit are no columns, and a heading may be two words. */
    private void joinSpacedHeadings(List<String> names) {
        int width = data().isEmpty() ? names.size() : data().get(0).size();
        if (names.size() > width && names.get(0).equals("#")) {
            names.remove(0);
        }
        int i = 1;
        while (i < names.size()) {
            String word = names.get(i);
            if (word.startsWith("(")
                    || word.startsWith("[")
                    || (names.size() > width && endsHeading(names.get(i - 1), word))) {
                names.set(i - 1, names.get(i - 1) + " " + names.remove(i));
            } else {
                i++;
            }
        }
    }

    private static boolean endsHeading(String before, String word) {
        return (before + " " + word)
                .matches("(?i)(ell\\w*|ahd|avws|datum|orthometric) (height|ht)|(point|station|mark) (id|name|no)");
    }

    /**
     * The fewest cells that a row may have. Between runs of spaces an empty cell leaves no trace, so in a row that stops
     * short of a column of numbers, any of those numbers may have moved left.
     */
    int leastCells(int headings) {
        if (!isSpaced() || !hasHeader()) {
            return 0;
        }
        int least = 0;
        for (Row row : data()) {
            for (int i = least; row.size() >= headings && i < headings; i++) {
                least = Numbers.isNumber(row.text(i)) ? i + 1 : least;
            }
        }
        return least == 0 ? headings : least;
    }

    /** The number of the line that the first row of data starts on; beyond the sample if there is none in it. */
    long firstDataLine() {
        return firstData < rows.size() ? rows.get(firstData).line() : Long.MAX_VALUE;
    }

    /** The number of the header's line, or 0. */
    long headerLine() {
        return hasHeader() ? rows.get(header).line() : 0;
    }

    /** The number of rows above the header, or above the data if there is no header. */
    int titleRows() {
        return hasHeader() ? header : firstData;
    }

    List<Row> data() {
        return rows.subList(Math.min(firstData, rows.size()), rows.size());
    }

    private List<String> dataCells() {
        List<String> all = new ArrayList<>();
        data().forEach(row -> all.addAll(cells(row, MAX_SAMPLED_COLUMNS)));
        return all;
    }

    private static int countNumbers(Row row) {
        int count = 0;
        for (String cell : cells(row, MAX_SAMPLED_COLUMNS)) {
            count += Numbers.isNumber(cell) || Angles.isMarkedAngle(cell) ? 1 : 0;
        }
        return count;
    }

    private static List<String> cells(Row row, int most) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < Math.min(row.size(), most); i++) {
            cells.add(row.text(i));
        }
        return cells;
    }
}
