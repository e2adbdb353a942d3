package org.ausheight.fieldwork;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.Table;
import org.ausheight.survey.Report;
import org.ausheight.survey.levelling.LevellingClass;
import org.ausheight.survey.levelling.Section;
import org.jspecify.annotations.Nullable;

/** The levelled sections of a table, each with its refraction correction where the table gives its inputs. */
final class SectionTable {
    private static final int MOST_SECTIONS = 250_000;
    /** A typical section longer than this many "kilometres" was measured in metres. */
    private static final double LONGEST_TYPICAL = 150;

    private static final Column FROM = Column.named("from", "from mark", "from id", "from station", "from point")
            .orElse("start");
    private static final Column TO =
            Column.named("to", "to mark", "to id", "to station", "to point").orElse("end");
    private static final Column RISE = Column.named(
                    "dh", "delta h", "δh", "height difference", "height diff", "dn", "dz")
            .orElse("difference", "diff", "rise");
    private static final Column LENGTH =
            Column.named("length", "distance", "dist", "section length").orElse("km", "d");
    private static final Column CLASS = Column.named("class", "levelling class").orElse("order");

    private final Field from;
    private final Field to;
    private final Field rise;
    private final @Nullable Field sigma;
    private final @Nullable Field length;
    private final @Nullable Field levellingClass;
    private final @Nullable LevellingClass defaultClass;
    private final RefractionColumns refraction;
    private final List<Section> sections = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();
    private int refracted;

    SectionTable(Table table, @Nullable LevellingClass defaultClass, Report report) throws IOException {
        boolean byClass = table.headings().size() == 5 || defaultClass != null;
        table.assumeHeadings(
                byClass
                        ? new String[] {"from", "to", "dh", "length", "class"}
                        : new String[] {"from", "to", "dh", "sigma"});
        this.defaultClass = defaultClass;
        from = table.require(FROM);
        to = table.require(TO);
        rise = table.require(RISE);
        sigma = SurveyCells.optional(table, SurveyCells.SIGMA);
        length = SurveyCells.optional(table, LENGTH);
        levellingClass = SurveyCells.optional(table, CLASS);
        refraction = new RefractionColumns(table);
        List<Row> rows = table.readAll();
        if (rows.size() > MOST_SECTIONS) {
            throw new IOException(table.name() + " has " + rows.size() + " sections, and the most is " + MOST_SECTIONS
                    + ". Sum the sections between junctions.");
        }
        for (Row row : rows) {
            sections.add(section(row));
            lines.add(row.line());
        }
        checkUnitOfLength(table);
        table.notes().forEach(report::note);
        if (refraction.arePresent() && refracted == 0) {
            report.note("No refraction correction was applied: it needs heat_flux, temperature_difference, or"
                    + " cloud_factor, wetness_factor and sun_elevation.");
        }
    }

    static List<Column> columns() {
        return Stream.concat(
                        Stream.of(FROM, TO, RISE, SurveyCells.SIGMA, LENGTH, CLASS),
                        RefractionColumns.columns().stream())
                .toList();
    }

    List<Section> sections() {
        return sections;
    }

    /** The line of the file that gave each section. */
    List<Long> lines() {
        return lines;
    }

    /** How many sections had a refraction correction. */
    int refracted() {
        return refracted;
    }

    private Section section(Row row) throws BadRowException {
        double levelled = SurveyCells.height(row, rise);
        double kilometres = kilometres(row);
        LevellingClass rating = rating(row);
        double deviation = SurveyCells.sigma(row, sigma, false);
        if (Double.isNaN(deviation)) {
            if (rating == null || Double.isNaN(kilometres)) {
                throw row.problem("a section needs a sigma, or a length and a class (a column, or --class)");
            }
            deviation = rating.sigma(kilometres);
        }
        double correction = 0;
        if (refraction.appliesTo(row)) {
            correction = refraction.correction(row, levelled, kilometres);
            refracted++;
        }
        String start = SurveyCells.name(row, from);
        String end = SurveyCells.name(row, to);
        if (start.equals(end)) {
            throw row.problem(to, "is also where the section starts: enter a closed run as two or more sections");
        }
        return new Section(start, end, levelled, deviation, kilometres, rating, correction);
    }

    private double kilometres(Row row) throws BadRowException {
        if (length == null || row.isEmpty(length)) {
            return Double.NaN;
        }
        double kilometres = length.unit().isEmpty() ? row.number(length) : row.metres(length) / 1000;
        if (kilometres < 1e-4) {
            throw row.problem(length, "must be at least 0.1 m");
        }
        return kilometres;
    }

    private @Nullable LevellingClass rating(Row row) throws BadRowException {
        if (levellingClass == null || row.isEmpty(levellingClass)) {
            return defaultClass;
        }
        return LevellingClass.parse(row.text(levellingClass))
                .orElseThrow(() -> row.problem(levellingClass, "is not " + LevellingClass.CHOICES));
    }

    private void checkUnitOfLength(Table table) throws IOException {
        double[] known = sections.stream()
                .mapToDouble(Section::kilometres)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (length != null
                && length.unit().isEmpty()
                && known.length > 0
                && known[known.length / 2] > LONGEST_TYPICAL) {
            throw new IOException("The lengths in " + table.name() + " look too long for kilometres. Name their column"
                    + " length_m or length_km.");
        }
    }
}
