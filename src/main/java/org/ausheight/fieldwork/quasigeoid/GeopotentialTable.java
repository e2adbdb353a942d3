package org.ausheight.fieldwork.quasigeoid;

import static org.ausheight.survey.NormalGravity.MILLIGAL;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.fieldwork.GlobalChoice;
import org.ausheight.fieldwork.Survey;
import org.ausheight.fieldwork.SurveyCells;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.HeightColumns;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.Table;
import org.ausheight.format.table.TableBuffer;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.survey.NormalGravity;
import org.ausheight.survey.Report;
import org.ausheight.survey.field.Synthesis;
import org.jspecify.annotations.Nullable;

/** Adds a global model's height anomaly and gravity to a table of points, anywhere on Earth. */
public final class GeopotentialTable {
    private static final List<String> ADDED = List.of(
            "height_anomaly",
            "gravity_anomaly",
            "gravity_disturbance",
            "model",
            "tide_system",
            "w0",
            "zero_degree_term",
            "status");

    private final Table table;
    private final Georeference georeference;
    private final @Nullable Heights heights;
    private final List<Point> points = new ArrayList<>();

    /** A column, and its way to metres above the ellipsoid or the sea. The field hardly differs between those two. */
    private record Heights(Field field, Conversion conversion) {}

    /** A row's position, or why it has none. */
    private record Point(Row row, Synthesis.@Nullable Position position, String status) {}

    /** {@code heightChoice} is the column that was picked, if any. */
    public static void write(
            Survey survey,
            GlobalChoice global,
            NormalGravity ellipsoid,
            Path input,
            Path output,
            @Nullable String heightChoice,
            DoubleConsumer progress)
            throws IOException {
        Survey.requireFolders(PendingFile.isStandard(output) ? List.of() : List.of(output));
        Report report = survey.begin(List.of(output), List.of(input, global.file()));
        Column height = HeightColumns.height(
                survey.from().find(Declaration.DATUM).orElse(HeightDatum.ELLIPSOIDAL), heightChoice);
        try (Table table = survey.open(input, height, SurveyCells.ID)) {
            GeopotentialTable rows = new GeopotentialTable(survey, table, height, heightChoice != null);
            rows.read(report);
            Synthesis synthesis = global.open(ellipsoid, report);
            List<Synthesis.Value> values = synthesis.at(
                    rows.points.stream()
                            .map(Point::position)
                            .filter(Objects::nonNull)
                            .toList(),
                    progress);
            PendingFile.write(output, out -> rows.write(synthesis, values.iterator(), table.bufferFor(output), out));
            report.line("Points", values.size() + ", in metres and mGal");
        }
    }

    private GeopotentialTable(Survey survey, Table table, Column height, boolean isPicked) throws IOException {
        this.table = table;
        georeference = new Georeference(table, survey.options(), survey.from(), "height");
        Field field = SurveyCells.optional(
                table,
                isPicked
                        ? height
                        : SurveyCells.firstIn(
                                table,
                                height,
                                HeightColumns.naming(HeightDatum.AVWS),
                                HeightColumns.height(HeightDatum.AHD, null)));
        if (field == null) {
            heights = null;
        } else {
            Declaration given = survey.from().heightsOnly();
            HeightCrs source = georeference
                    .hear(
                            field,
                            given.with(
                                    Declaration.DATUM,
                                    HeightDatum.ELLIPSOIDAL,
                                    "ellipsoidal heights",
                                    Declaration.Weight.ASSUMED))
                    .orElseThrow();
            HeightDatum datum =
                    source.datum().under(survey::settings).isSite() ? HeightDatum.ELLIPSOIDAL : source.datum();
            heights =
                    new Heights(field, new Conversion(source, HeightCrs.of(source.place(), datum), survey.settings()));
        }
    }

    private void read(Report report) throws IOException {
        List<String> failures = new ArrayList<>();
        for (Row row : table.readAll()) {
            try {
                points.add(new Point(row, position(row), "ok"));
            } catch (BadRowException e) {
                points.add(new Point(row, null, e.reason()));
                failures.add(String.valueOf(e.getMessage()));
            }
        }
        if (failures.size() == points.size()) {
            throw new IOException("No row could be used. " + failures.get(0));
        }
        table.notes().forEach(report::note);
        if (heights == null) {
            report.note(table.name()
                    + " has no height column, so its points are on the ellipsoid. Pick one with --height.");
        } else {
            report.line(
                    "Heights",
                    "from " + Text.quote(heights.field.heading()) + ", as "
                            + heights.conversion.source().datum());
        }
        if (!failures.isEmpty()) {
            report.warn("No result for " + Text.count(failures.size(), "row") + "; see the status column. The first: "
                    + failures.get(0));
        }
    }

    private Synthesis.Position position(Row row) throws BadRowException {
        PointPath.Point at = georeference.locateAnywhere(row);
        if (heights == null) {
            return new Synthesis.Position(at.x, at.y, 0);
        }
        at.z = SurveyCells.height(row, heights.field) / heights.field.metresPerUnit();
        if (heights.conversion.apply(at) != null) {
            throw row.problem(heights.field, "cannot be made an ellipsoidal height here");
        }
        return new Synthesis.Position(at.x, at.y, at.z);
    }

    private void write(Synthesis synthesis, Iterator<Synthesis.Value> values, TableBuffer buffer, OutputStream out)
            throws IOException {
        Synthesis.Value none = new Synthesis.Value(Double.NaN, Double.NaN, Double.NaN);
        buffer.header(table.headings(), ADDED);
        int written = 0;
        for (Point point : points) {
            Synthesis.Value value = point.position == null ? none : values.next();
            buffer.copy(point.row, 0, table.headings().size())
                    .number(value.heightAnomaly(), 5)
                    .number(value.gravityAnomaly() / MILLIGAL, 4)
                    .number(value.gravityDisturbance() / MILLIGAL, 4)
                    .text(synthesis.model().name() + " to " + synthesis.model().maxDegree())
                    .text(GlobalChoice.tideLabel(synthesis.model()))
                    .number(synthesis.effectivePotential(), 3)
                    .text(GlobalChoice.termLabel(synthesis))
                    .text(point.status)
                    .endRow();
            if (++written % 1000 == 0) {
                buffer.drainTo(out);
            }
        }
        buffer.drainTo(out);
    }
}
