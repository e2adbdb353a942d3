package org.ausheight.format.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Tally;
import org.ausheight.conversion.Voids;
import org.ausheight.format.Job;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath.Point;
import org.ausheight.referencing.HeightCrs;

/**
 * Converts a table's heights where they stand, for {@code --replace}. No old height may stay among the new, so the first
 * that cannot be converted fails the run. Comments, and rows that have no height, are kept.
 */
final class Replacement {
    /** Whole numbers gain these: rounding to the metre would undo the conversion. */
    private static final int DECIMALS_FOR_WHOLE = 3;

    /** A millimetre on the ground. */
    private static final int LEAST_DEGREE_DECIMALS = 8;

    /** In metres. No less is worth a mention. */
    private static final double NOTABLE_ROUNDING = 0.00006;

    private static final Pattern MEASUREMENT = Pattern.compile("\\d[.,]\\d|\\d{5}");

    private final Job job;
    private final PointTable points;
    private final Table table;
    private final Original original;
    private final RowMeanings<Conversion> meanings;
    private final Relabelling words;
    private final TableLabels labels;

    /** The table with each position and height that its rows have. */
    private final List<PointTable> readings;

    private final Map<Integer, Integer> leastDecimals = new HashMap<>();
    private final Tally tally = new Tally();
    private final Point point = new Point();
    private long withoutHeight;
    private double worstRounding;
    private boolean addedDecimals;

    Replacement(Job job, PointTable points, Original original) throws IOException {
        this.job = job;
        this.points = points;
        this.original = original;
        table = points.table();
        meanings = points.meanings(job, job::conversion);
        words = new Relabelling(meanings.ofTable().source(), meanings.ofTable().target(job.to()));
        labels = new TableLabels(job, points, original, words);
        readings = points.withEstimates();
        requirePossible(meanings.ofTable().source());
    }

    private void requirePossible(HeightCrs source) throws IOException {
        Program program = table.program();
        HeightCrs target = words.target();
        String why = "";
        if (job.options().text(Flag.SIGMA) != null) {
            why = "--sigma needs a column for its result";
        } else if (program == Program.DJI && !target.datum().isEllipsoidal()) {
            why = "DJI tags each height Ellh, so its programs would take " + target.datum() + " heights as ellipsoidal";
        } else if (program != Program.UNKNOWN && !words.isInMetres()) {
            why = program + " would take its heights as metres upwards";
        } else if (words.moves() && program == Program.RTKLIB) {
            why = "its positions would no longer be in the frame of its base station";
        } else if (words.moves()
                && source.place().isProjected() != target.place().isProjected()) {
            why = "its columns cannot change between degrees and metres";
        } else if (words.moves()
                && (table.packedAngles() || points.positions().y.unit().equals("dms"))) {
            why = "packed angles are not rewritten";
        } else if (words.moves() && readings.size() == 1) {
            why = points.positions().others(table).stream()
                    .filter(field -> table.header()
                            .phrase(field)
                            .said()
                            .about(Declaration.FRAME)
                            .isEmpty())
                    .filter(field -> table.sample().stream().anyMatch(row -> !SpeakingColumn.isBlank(row.text(field))))
                    .map(field -> "its other positions, as under " + Text.quote(field.heading())
                            + ", would stay where they are, and their headings name no frame")
                    .findFirst()
                    .orElse("");
        }
        if (!why.isEmpty()) {
            throw new IOException(table.name() + " cannot be rewritten in place: " + why
                    + ". Leave out --replace, for a table with new columns.");
        }
    }

    Relabelling words() {
        return words;
    }

    /** Rewrites the whole table, and counts its rows. */
    Tally run() throws IOException {
        labels.rewriteTop();
        try {
            table.forEach(this::rewrite);
        } catch (BadRowException e) {
            throw new IOException(
                    String.valueOf(e.getMessage()).replaceFirst("(?<![.?])$", ".")
                            + " With --replace no height may stay unconverted, so nothing was written. Correct or remove"
                            + " the row, or leave out --replace.",
                    e);
        }
        labels.finish(readings.stream().map(PointTable::height).toList());
        table.assumptions().forEach(job::note);
        if (withoutHeight > 0) {
            job.note(Text.count(withoutHeight, "row") + " of " + table.name() + " had no height to convert.");
        }
        if (addedDecimals) {
            job.note("Whole-number heights were given " + DECIMALS_FOR_WHOLE + " decimals.");
        }
        if (worstRounding > NOTABLE_ROUNDING) {
            job.note("Keeping the decimals of " + table.name() + " rounded its heights by up to "
                    + Text.fixed(1000 * worstRounding, 1) + " mm.");
        }
        return tally;
    }

    private void rewrite(Row row) throws IOException {
        if (isStray(row)) {
            points.hearStray(row, meanings);
            if (points.repeatsHeader(row)) {
                labels.rewriteHeader(row.line(), row::text, null);
            } else {
                labels.rewriteRemark(row.line(), row.asLine(), List.of(row));
            }
            return;
        }
        Conversion conversion = meanings.of(row);
        NavigableMap<Integer, String> changes = new TreeMap<>(labels.cellsOf(row, conversion));
        boolean hasHeight = false;
        for (PointTable reading : readings) {
            hasHeight |= convert(row, reading, conversion, changes);
        }
        original.put(row.line(), row::text, changes);
        if (hasHeight) {
            tally.count(null, "line", row.line());
        } else {
            withoutHeight++;
        }
    }

    /** Whether it is a comment, a footer or the like, and holds no height of a point. */
    private boolean isStray(Row row) throws IOException {
        if (readings.stream().anyMatch(reading -> hasPosition(row, reading.positions()))) {
            return false;
        } else if (Remarks.isComment(row.text(0)) || points.repeatsHeader(row)) {
            return true;
        }
        boolean isUnplaced =
                readings.stream().allMatch(each -> row.isEmpty(each.positions().x) && row.isEmpty(each.positions().y));
        if (isUnplaced && original.content(row.line(), points.height().index()) == Original.Content.FORMULA) {
            // A total.
            return true;
        }
        boolean hasDigits = readings.stream()
                .anyMatch(each -> row.text(each.height()).chars().anyMatch(Character::isDigit));
        return !hasDigits
                && ((isUnplaced && row.size() > points.height().index())
                        || !MEASUREMENT.matcher(row.asLine()).find());
    }

    private boolean hasPosition(Row row, Positions positions) {
        try {
            positions.read(row, point);
            return true;
        } catch (BadRowException e) {
            return false;
        }
    }

    /** Adds the new text of one point's cells, and says whether it has a height. */
    private boolean convert(Row row, PointTable reading, Conversion conversion, Map<Integer, String> changes)
            throws IOException {
        Positions positions = reading.positions();
        Field height = reading.height();
        boolean isBlank = SpeakingColumn.isBlank(row.text(height));
        if (isBlank && row.isEmpty(positions.x) && row.isEmpty(positions.y) && readings.size() > 1) {
            return false;
        }
        if (row.size() > height.index()) {
            table.checkWidth(row);
        }
        positions.read(row, point);
        double old = isBlank ? Double.NaN : row.length(height);
        boolean hasHeight = !isBlank && old != points.nodata();
        point.z = hasHeight ? old : Double.NaN;
        String reason = conversion.apply(point);
        if (reason != null && (hasHeight || conversion.moves())) {
            throw row.problem(reason
                    + (Voids.whyNone(
                                            old,
                                            conversion.source().metresPerUnit(),
                                            conversion.source().datum())
                                    != null
                            ? ". If that means no height, give --nodata " + Text.plain(old)
                            : ""));
        }
        if (conversion.moves()) {
            int least = positions.geographic ? LEAST_DEGREE_DECIMALS : 0;
            for (Field field : List.of(positions.x, positions.y)) {
                Figure figure = figure(row, field, conversion.horizontalDecimals(), least);
                double value = (field.equals(positions.x) ? point.x : point.y) / field.metresPerUnit();
                changes.put(field.index(), figure.write(figure.round(value)));
            }
        }
        if (hasHeight && point.z != old) {
            Figure figure = figure(row, height, Conversion.HEIGHT_DECIMALS, 0);
            BigDecimal rounded = figure.round(point.z);
            worstRounding = Math.max(
                    worstRounding,
                    Math.abs((rounded.doubleValue() - point.z) * words.target().metresPerUnit()));
            changes.put(height.index(), figure.write(rounded));
        }
        return hasHeight;
    }

    /** How a cell's new number is written. A workbook's own numbers have {@code full} decimals, whatever they show. */
    private Figure figure(Row row, Field field, int full, int least) throws IOException {
        Figure own = Figure.of(row.text(field), table.dialect().decimalMark());
        if (own == null) {
            throw row.problem(field, "is not a plain number, so it cannot be rewritten");
        } else if (original.content(row.line(), field.index()) != Original.Content.TEXT) {
            return new Figure(false, "", 0, '.', full, "", "");
        }
        int ofColumn = leastDecimals.computeIfAbsent(field.index(), column -> decimalsOf(field, full));
        boolean isMetres = points.positions().uses(field) || words.isInMetres();
        return own.with(Math.max(least, ofColumn), isMetres);
    }

    /** A program that drops trailing zeros shows how many decimals it keeps only in its longest numbers. */
    private int decimalsOf(Field field, int full) {
        int most = table.sample().stream()
                .flatMap(row -> Stream.ofNullable(
                        Figure.of(row.text(field), table.dialect().decimalMark())))
                .mapToInt(Figure::decimals)
                .max()
                .orElse(0);
        boolean isHeight = !points.positions().uses(field);
        double from = isHeight ? Math.abs(meanings.ofTable().metresPerUnit()) : 1;
        double to = isHeight ? Math.abs(words.target().metresPerUnit()) : 1;
        if (most == 0 && to > 0.01) {
            addedDecimals |= isHeight;
            return DECIMALS_FOR_WHOLE;
        }
        // A larger unit needs more decimals to say as much.
        return Math.min(full, most + Math.max(0, (int) Math.round(Math.log10(to / from))));
    }
}
