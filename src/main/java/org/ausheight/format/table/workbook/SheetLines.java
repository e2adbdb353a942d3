package org.ausheight.format.table.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * A sheet's rows as lines of CSV, each numbered as its row is. A number has all its digits whatever the cell shows, a
 * date is year first, and a formula gives its last result. Cells that are merged downwards repeat their value.
 */
final class SheetLines {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[[^]]*]");
    private static final Pattern FEET = Pattern.compile("(?i).*[0#].*\" ?(ft|feet|mm|cm)\".*");
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-8]");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int SECONDS_PER_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    private final Worksheet sheet;
    private final Iterator<Row> rows;
    private final CellRange columns;
    private final char decimalMark;
    private final LocalDateTime origin;
    private final Map<String, Function<BigDecimal, String>> writers = new HashMap<>();
    private final Map<Integer, List<CellRange>> mergedByTop;
    private final Map<CellRange, String> repeated = new HashMap<>();
    private int line;

    SheetLines(Worksheet sheet, Iterator<Row> rows, CellRange columns, char decimalMark, boolean isFrom1904) {
        this.sheet = sheet;
        this.rows = rows;
        this.columns = columns;
        this.decimalMark = decimalMark;
        origin = (isFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
        mergedByTop = sheet.merged.stream()
                .filter(range -> range.bottom() > range.top() && range.left() == range.right())
                .collect(Collectors.groupingBy(CellRange::top));
    }

    /** The next row that the sheet has, after an empty line for each that it lacks; null at the end. */
    @Nullable
    String next() throws IOException {
        try {
            return rows.hasNext() ? lineOf(rows.next()) : null;
        } catch (RuntimeException e) {
            throw Parts.damaged(sheet.subject(), e);
        }
    }

    private String lineOf(Row row) {
        String gap = "\n".repeat(Math.max(0, row.getRowNum() - line - 1));
        line += gap.length() + 1;
        String[] cells = new String[columns.right() + 1];
        Arrays.setAll(cells, column -> row.hasCell(column) ? text(row.getCell(column)) : "");
        if (Stream.of(cells).allMatch(String::isEmpty)) {
            return gap + "\n";
        }
        repeated.keySet().removeIf(range -> range.bottom() < line);
        repeated.forEach((range, text) -> cells[range.left()] = text);
        mergedByTop.getOrDefault(line, List.of()).stream()
                .filter(range -> range.left() < cells.length)
                .forEach(range -> repeated.put(range, cells[range.left()]));
        return Stream.of(cells)
                .skip(columns.left())
                .map(SheetLines::quoted)
                .collect(Collectors.joining(",", gap, "\n"));
    }

    private static String quoted(String text) {
        String flat = text.replace('\n', ' ').replace('\r', ' ');
        return flat.indexOf(',') < 0 && flat.indexOf('"') < 0 ? flat : '"' + flat.replace("\"", "\"\"") + '"';
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return writers.computeIfAbsent(cell.getDataFormatId() + " " + cell.getDataFormatString(), this::writer)
                    .apply(number);
        } else if (value == null) {
            // A formula that has never been calculated must not pass for an empty cell.
            return cell.getType() == CellType.FORMULA && !sheet.hasResults() ? "=uncalculated formula" : "";
        }
        return value.toString();
    }

    /** For a number format, given as its id and its code. */
    private Function<BigDecimal, String> writer(String format) {
        String code = format.substring(format.indexOf(' ') + 1);
        Matcher unit = FEET.matcher(code);
        if (BUILT_IN_DATES.matcher(format.substring(0, format.indexOf(' '))).matches()
                || LITERALS.matcher(code).replaceAll("").matches("(?i).*[yd].*")) {
            return this::date;
        } else if (code.matches("(?i).*\\[h+].*")) {
            // Angles are kept as durations, to be shown in degrees, minutes and seconds.
            return days -> plain(days.doubleValue() * 24);
        } else if (unit.matches()) {
            String shown = " " + unit.group(1);
            return number -> plain(number.doubleValue()) + shown;
        }
        return number -> plain(number.doubleValue());
    }

    private String date(BigDecimal serial) {
        double days = serial.doubleValue();
        return days >= 0 && days <= LAST_DAY
                ? TIME.format(origin.plusSeconds(Math.round(days * SECONDS_PER_DAY)))
                        .replace(" 00:00:00", "")
                : plain(days);
    }

    /** Excel stores 603.3466 as 603.34659999999997. */
    private String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString().replace('.', decimalMark)
                : "#NUM!";
    }
}
