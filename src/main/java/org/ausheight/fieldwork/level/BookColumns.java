package org.ausheight.fieldwork.level;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.fieldwork.SurveyCells;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.RowNames;
import org.ausheight.format.table.Table;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** The columns of a field book, and its cells as surveyors write them. */
final class BookColumns {
    private static final Column BACK = Column.named(
                    "backsight", "bs", "back reading", "bs reading", "backsight reading", "plus sight", "rb")
            .orElse("back");
    private static final Column INTERMEDIATE = Column.named(
                    "intermediate sight", "is", "intermediate", "intersight", "inter", "int", "ifs", "is reading")
            .orElse("intermediate foresight", "int sight", "side shot", "ss");
    private static final Column FORE = Column.named(
                    "foresight", "fs", "fore reading", "fs reading", "foresight reading", "minus sight", "rf")
            .orElse("fore", "forward sight");
    private static final Column RISE = Column.named("rise", "rises", "rise fall", "rise or fall")
            .orElse("dh", "delta h", "δh", "height difference", "height diff");
    private static final Column COLLIMATION = Column.named(
                    "height of collimation", "hc", "hoc", "hpc", "collimation", "collimation height", "hi")
            .orElse("height of instrument", "height of plane of collimation", "collimation level", "hofc", "hofi");
    private static final Column LEVEL = Column.named("reduced level", "rl", "initial rl", "unadjusted rl")
            .orElse("elevation", "elev", "level", "height");
    private static final Column POINT = Column.named(
                    "point", "id", "point id", "point name", "point no", "pt", "mark", "mark id", "staff station")
            .orElse("station", "stn", "sta", "station id", "station name", "name", "staff position", "benchmark");
    private static final Column FROM =
            Column.named("bs point", "backsight point", "back point", "bs station", "bs id", "bs mark");
    private static final Column TO =
            Column.named("fs point", "foresight point", "fore point", "fs station", "fs id", "fs mark");
    private static final Column REMARK = Column.named("remarks", "remark")
            .orElse("description", "desc")
            .orElse("notes", "note", "comments", "comment");
    private static final Column RUN = Column.named("run", "run no", "run id", "run name", "level run");

    /** In metres: no staff is longer. */
    private static final double LONGEST_STAFF = 8;

    private static final Pattern DASHES = Pattern.compile("[-‐-―−]+");
    private static final Pattern WORDS = Pattern.compile("[^\\d].*\\p{L}{2}.*|\\p{L}{3}.*|[ΣƩ∑#].*");
    private static final Pattern BRACKETED = Pattern.compile("\\( ?(\\d{1,4}([.,]\\d{1,6})?) ?\\)");
    /** Not "invert", which is the floor of a pipe and is read with the staff upright. */
    private static final Pattern INVERTED = Pattern.compile("(?i)(?<!not )\\binverted\\b|\\binv\\.? staff\\b");

    final @Nullable Field back;
    final @Nullable Field intermediate;
    final @Nullable Field fore;
    final @Nullable Field rise;
    final @Nullable Field fall;
    final @Nullable Field collimation;
    final @Nullable Field level;
    private final @Nullable Field from;
    private final @Nullable Field point;
    private final @Nullable Field remark;
    private final @Nullable Field run;
    private final List<Field> numeric;

    BookColumns(Table table) throws IOException {
        boolean read = hasReadings(table);
        back = read ? table.require(BACK) : null;
        fore = read ? table.require(FORE) : null;
        if (!read && (table.has(BACK) || table.has(FORE))) {
            table.require(table.has(BACK) ? FORE : BACK);
        }
        intermediate = read ? SurveyCells.optional(table, INTERMEDIATE) : null;
        rise = SurveyCells.optional(table, RISE);
        fall = SurveyCells.optional(table, SectionTable.FALL);
        collimation = read ? SurveyCells.optional(table, COLLIMATION) : null;
        level = SurveyCells.optional(table, LEVEL);
        from = SurveyCells.optional(table, SurveyCells.firstIn(table, SectionTable.FROM, FROM));
        point = from == null
                ? SurveyCells.optional(table, POINT)
                : table.require(SurveyCells.firstIn(table, SectionTable.TO, TO));
        remark = SurveyCells.optional(table, REMARK);
        run = SurveyCells.optional(table, RUN);
        numeric = Stream.of(back, intermediate, fore, rise, fall, collimation, level)
                .filter(Objects::nonNull)
                .toList();
        SurveyCells.requireUnitsAlike(table, back, intermediate, fore);
        SurveyCells.requireUnitsAlike(table, rise, fall);
        // Readings in millimetres go with levels in metres, but feet go with feet.
        if (numeric.stream().anyMatch(BookColumns::isInFeet)) {
            SurveyCells.requireUnitsAlike(table, numeric.toArray(Field[]::new));
        }
    }

    static List<Column> columns() {
        return Stream.concat(
                        Stream.of(
                                BACK,
                                INTERMEDIATE,
                                FORE,
                                SectionTable.FALL,
                                COLLIMATION,
                                LEVEL,
                                POINT,
                                FROM,
                                TO,
                                REMARK),
                        SightLengths.columns().stream())
                .toList();
    }

    static boolean hasReadings(Table table) {
        return table.has(BACK) && table.has(FORE);
    }

    /** Half a pair of readings counts, so that the other is asked for. */
    static boolean arePresent(Table table) {
        return hasReadings(table)
                || (table.has(RISE)
                        && (table.has(SectionTable.FALL) || (table.has(POINT) && !table.has(SectionTable.FROM))))
                || (!table.has(SectionTable.RISE) && table.has(POINT) && (table.has(BACK) || table.has(FORE)));
    }

    /** As opposed to a row for each point. */
    boolean hasRowPerSetup() {
        return from != null;
    }

    /** A dash stands for nothing. */
    static boolean isFilled(Row row, @Nullable Field field) {
        return field != null
                && !row.isEmpty(field)
                && !DASHES.matcher(row.text(field)).matches();
    }

    /** Whether a row has words where numbers belong, and no numbers: a title, or the header again on a new page. */
    boolean isWords(Row row) {
        List<Field> filled =
                numeric.stream().filter(field -> isFilled(row, field)).toList();
        return !filled.isEmpty() && filled.stream().allMatch(field -> isWord(row, field));
    }

    /** Whether the remarks name the points, for want of a column that does. */
    boolean namesAreRemarks() {
        return point == null;
    }

    /** The names that need their number to tell them apart, as "BM RL 49.873" and "BM RL 48.710" do. */
    Set<String> sharedNames(List<Row> rows) {
        Map<String, Double> first = new HashMap<>();
        return rows.stream()
                .flatMap(row -> Stream.of(label(row, from), label(row, naming())))
                .filter(label ->
                        !Double.isNaN(label.number()) && !(label.isLevel() && BookLabel.isNumbered(label.name())))
                .filter(label -> first.computeIfAbsent(label.name(), name -> label.number()) != label.number())
                .map(BookLabel::name)
                .collect(Collectors.toSet());
    }

    BookLine line(Row row, Set<String> sharedNames) throws BadRowException {
        double stated = label(row, naming()).level();
        double unit = level != null
                ? level.metresPerUnit()
                : numeric.stream()
                        .filter(BookColumns::isInFeet)
                        .mapToDouble(Field::metresPerUnit)
                        .findFirst()
                        .orElse(1);
        double up = number(row, rise);
        double down = -Math.abs(number(row, fall));
        return new BookLine(
                row,
                text(row, run),
                name(label(row, from), sharedNames),
                name(label(row, naming()), sharedNames),
                text(row, remark),
                number(row, back),
                number(row, intermediate),
                number(row, fore),
                Double.isNaN(up) ? down : Double.isNaN(down) ? up : up + down,
                number(row, collimation),
                number(row, level),
                unit * (Double.isNaN(stated) ? label(row, remark).level() : stated));
    }

    /** Whether a line says that the staff was inverted, though it books the readings as positive. */
    boolean needsInverting(BookLine line) {
        return (line.hasBack() || line.hasSight())
                && INVERTED.matcher(text(line.row(), point) + " " + line.remark())
                        .find()
                && !(line.back() < 0 || line.sight() < 0);
    }

    void requireOnStaff(BookLine line) throws BadRowException {
        for (Field field : new Field[] {back, intermediate, fore}) {
            if (field != null && Math.abs(number(line.row(), field)) > LONGEST_STAFF) {
                throw line.row()
                        .problem(
                                field,
                                "is longer than a staff: if it is not in metres, put its unit in the heading, as in BS (ft)");
            }
        }
    }

    /** In metres. Brackets make a number negative, as they do an inverted reading. */
    static double number(Row row, @Nullable Field field) throws BadRowException {
        if (field == null || !isFilled(row, field) || row.text(field).matches("[ΣƩ∑]")) {
            return Double.NaN;
        }
        Matcher bracketed = BRACKETED.matcher(row.text(field));
        return bracketed.matches()
                ? -Double.parseDouble(bracketed.group(1).replace(',', '.')) * field.metresPerUnit()
                : row.metres(field);
    }

    private @Nullable Field naming() {
        return point == null ? remark : point;
    }

    private BookLabel label(Row row, @Nullable Field field) {
        return BookLabel.of(text(row, field), Objects.equals(field, remark));
    }

    private static String name(BookLabel label, Set<String> sharedNames) {
        return sharedNames.contains(label.name()) && !Double.isNaN(label.number())
                ? label.name() + " " + Text.plain(label.number())
                : label.name();
    }

    private static boolean isInFeet(Field field) {
        return Math.abs(field.metresPerUnit() - 0.3048) < 1e-3;
    }

    private static boolean isWord(Row row, Field field) {
        String text = row.text(field);
        return text.equalsIgnoreCase(field.heading()) || WORDS.matcher(text).matches();
    }

    private static String text(Row row, @Nullable Field field) {
        return field != null && isFilled(row, field) ? RowNames.normal(row.text(field)) : "";
    }
}
