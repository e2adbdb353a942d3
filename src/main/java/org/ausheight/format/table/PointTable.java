package org.ausheight.format.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.HeightSink;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.Datable;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.jspecify.annotations.Nullable;

/** A table whose columns of position and height have been found. */
record PointTable(Table table, Positions positions, Field height, TableStatements statements, double nodata)
        implements Closeable {
    /** A point cloud that is saved as text keeps the classes of LAS, in which 2 is the ground. */
    private static final Column CLASSIFICATION = Column.named("classification");

    private static final Pattern GROUND_CLASS = Pattern.compile("(?i)2([.,]0*)?|ground");

    static PointTable open(Job job) throws IOException {
        return of(job, openTable(job, job.stream()));
    }

    static Table openTable(Job job, InputStream in) throws IOException {
        return Table.open(in, job.name(), job.options(), expected(job));
    }

    /** The columns by which the header is found. */
    static List<Column> expected(Job job) {
        List<Column> heights = new ArrayList<>(HeightColumns.national());
        heights.addAll(HeightColumns.world());
        heights.add(HeightColumns.height(
                job.from().find(Declaration.DATUM).orElse(HeightDatum.ELLIPSOIDAL),
                job.options().text(Flag.HEIGHT)));
        return Positions.columnsWith(job.options(), heights);
    }

    static PointTable of(Job job, Table table) throws IOException {
        Options options = job.options();
        String chosen = options.text(Flag.HEIGHT);
        HeightDatum datum = job.from().find(Declaration.DATUM).orElse(null);
        // Metashape leaves a camera's own position empty where it has only estimated one.
        List<Field> estimate = triples(table).stream()
                .filter(axes -> chosen == null
                        ? table.sample().stream().anyMatch(row -> Numbers.isNumber(row.text(axes.get(2))))
                        : axes.get(2).heading().equalsIgnoreCase(chosen))
                .findFirst()
                .filter(axes -> axes.get(2).heading().endsWith("_est"))
                .orElse(null);
        Positions positions = estimate != null
                ? Positions.in(table, estimate.get(0), estimate.get(1))
                : Positions.find(table, options, job.from(), chosen == null ? new String[] {"height"} : new String[0]);
        Field height = estimate != null ? estimate.get(2) : HeightColumns.find(table, positions, datum, chosen);
        if (positions.uses(height)) {
            throw new IOException("The height of " + table.name()
                    + " is in the same column as a position. Pick another with --height.");
        }
        if (table.hasHeader()) {
            job.note("Heights are from the column " + Text.quote(height.heading()) + ".");
        } else {
            // OpenDroneMap's height always follows the position.
            if (chosen == null && table.program() != Program.OPEN_DRONE_MAP) {
                BareColumns.requireOnlyHeight(table, positions, height);
            }
            BareColumns.nameZone(table, positions, height);
            List<String> names = table.headings();
            job.note(table.name() + " has no header, and was read as "
                    + String.join(", ", names.subList(0, Math.min(5, names.size())))
                    + (names.size() > 5 ? "..." : "."));
        }
        TableStatements statements = new TableStatements(table, options, positions, height);
        double nodata = options.text(Flag.NODATA) != null
                ? options.nodata()
                : statements.ofTable().find(Declaration.NODATA).orElse(Double.NaN);
        return new PointTable(table, positions, height, statements, nodata);
    }

    /** Metashape's columns of x, y and z: those that were measured, and those that it estimated. */
    private static List<List<Field>> triples(Table table) {
        List<String> headings = table.headings();
        return IntStream.range(0, table.program() == Program.METASHAPE ? headings.size() - 2 : 0)
                .filter(x -> String.join(" ", headings.subList(x, x + 3))
                        .matches("X(/\\w+)? Y(/\\w+)? Z(/\\w+)?|X_est Y_est Z_est"))
                .mapToObj(x -> IntStream.range(x, x + 3)
                        .mapToObj(column -> table.header().field(column, "height"))
                        .toList())
                .toList();
    }

    /** This, and the same table read by any other position and height that its rows have in the same CRS. */
    List<PointTable> withEstimates() {
        return Stream.concat(
                        Stream.of(this),
                        triples(table).stream()
                                .filter(axes -> axes.get(2).index() != height.index())
                                .map(axes -> new PointTable(
                                        table,
                                        positions.at(table, axes.get(0), axes.get(1)),
                                        axes.get(2),
                                        statements,
                                        nodata)))
                .toList();
    }

    /** Whether a row is the header again, as where files have been joined. */
    boolean repeatsHeader(Row row) {
        return Stream.of(positions.x, positions.y, height)
                .allMatch(field -> row.text(field).equals(field.heading()));
    }

    /** In the column's own unit. */
    double heightIn(Row row) throws BadRowException {
        double value = row.length(height);
        if (value == nodata) {
            throw row.problem(height, "is the marker for no data");
        }
        return value;
    }

    /**
     * Hears a row that could not be read, in case it is no row of data.
     *
     * @throws HeightException if it changes what other rows mean
     */
    void hearStray(Row row, RowMeanings<?> meanings) {
        if (!row.text(positions.y).matches(".*\\d[.,]\\d.*")) {
            requireSameHeader(row);
            meanings.overhear(row);
        }
    }

    /**
     * Passes a row that repeats the header, as where files have been joined.
     *
     * @throws HeightException if the row is another header, under which the columns that are read mean something else
     */
    private void requireSameHeader(Row row) {
        List<String> cells = IntStream.range(0, row.size())
                .mapToObj(column -> Heading.key(row.text(column)))
                .toList();
        if (Stream.of(positions.x, positions.y).allMatch(field -> cells.contains(Heading.key(field.heading())))
                && Stream.of(positions.x, positions.y, height)
                        .anyMatch(field -> !Heading.key(row.text(field)).equals(Heading.key(field.heading())))) {
            throw new HeightException(String.valueOf(
                    row.problem("a second header, unlike the first. Save each table as a file of its own.")
                            .getMessage()));
        }
    }

    <T extends Datable<T>> RowMeanings<T> meanings(Job job, Function<Settlement, T> maker) {
        Declaration flags = job.from().and(TableStatements.ofFlags(job.options()));
        // --epoch is then for those rows, and the others may be in GDA2020.
        Declaration given = statements.hasWorldWideRows() ? flags.withEpochToSpare() : flags;
        return new RowMeanings<>(statements, said -> job.settle(table.name(), said, given), maker);
    }

    /** Gives each row to the job's sink, whatever is missing from the declaration. */
    void describe(Job job) throws IOException {
        RowMeanings<Settlement> meanings = meanings(job, settled -> settled);
        HeightSink sink = job.layer(table.name(), statements.ofTable(), meanings.ofTable(), "row");
        Field name = sink.wants(HeightSink.Detail.NAME) ? first(RowNames.COLUMN) : null;
        Field cover = sink.wants(HeightSink.Detail.GROUND) ? first(CLASSIFICATION) : null;
        HeightDatum datum = HeightColumns.datumOf(height)
                .or(() -> job.from().find(Declaration.DATUM))
                .orElse(HeightDatum.AHD);
        OwnSigma sigma = sink.wants(HeightSink.Detail.SIGMA) ? OwnSigma.find(job, table, datum) : new OwnSigma(0, null);
        PointPath.Point point = new PointPath.Point();
        table.forEach(row -> {
            try {
                table.checkWidth(row);
                positions.read(row, point);
                double own = sigma.of(row);
                sink.add(
                        RowMeanings.settlement(meanings, row),
                        new HeightSink.Spot(
                                point.x,
                                point.y,
                                heightIn(row),
                                "line",
                                row.line(),
                                name == null ? "" : RowNames.normal(row.text(name)),
                                Double.isNaN(own) ? 0 : own,
                                cover != null
                                        && GROUND_CLASS.matcher(row.text(cover)).matches()));
            } catch (BadRowException e) {
                sink.miss(e.reason(), "line", row.line());
            }
        });
        table.notes().forEach(job::note);
    }

    private @Nullable Field first(Column column) {
        return table.header().best(column).stream().findFirst().orElse(null);
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
