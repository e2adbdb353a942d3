package org.ausheight.cli.survey;

import static org.ausheight.survey.NormalGravity.MILLIGAL;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.cli.table.BadRowException;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Row;
import org.ausheight.cli.table.RowBatch;
import org.ausheight.cli.table.Table;
import org.ausheight.cli.table.TableBuffer;
import org.ausheight.cli.table.TableStyle;
import org.ausheight.model.HeightShift;
import org.ausheight.survey.NormalGravity;
import org.jspecify.annotations.Nullable;

/** Streams a table of gravity stations, keeping its columns and adding the results. */
final class GravityTable {
    /** The conventional free-air gradient, in mGal/m. */
    private static final double LINEAR_GRADIENT = 0.3086;

    private static final List<String> RESULTS = List.of(
            "reduction_height",
            "normal_gravity",
            "free_air_correction",
            "linear_minus_second_order",
            "free_air_anomaly",
            "bouguer_anomaly",
            "geoid_minus_quasigeoid");

    private final Table table;
    private final Source source;
    private final NormalGravity ellipsoid;
    private final double density;
    private long done;
    private long failed;
    private String firstFailure = "";

    /** Where a row's inputs are, and how its height becomes one above sea level. */
    record Source(
            Georeference georeference,
            Field height,
            double metresPerUnit,
            HeightShift shift,
            @Nullable Field gravity) {}

    GravityTable(Table table, Source source, NormalGravity ellipsoid, double density) {
        this.table = table;
        this.source = source;
        this.ellipsoid = ellipsoid;
        this.density = density;
    }

    /** A row that cannot be used keeps its place, with the reason as its status. Fails if none can. */
    void write(TableStyle style, OutputStream out) throws IOException {
        int width = table.headings().size();
        TableBuffer buffer = new TableBuffer(style)
                .header(
                        table.headings(),
                        Stream.concat(RESULTS.stream(), Stream.of("model", "status"))
                                .toList());
        for (RowBatch batch = table.nextBatch(); batch.size() > 0; batch = table.nextBatch()) {
            for (Row row : batch) {
                buffer.copy(row, 0, width);
                addResults(row, buffer);
            }
            buffer.drainTo(out);
        }
        if (done == 0) {
            throw new IOException(
                    failed == 0
                            ? table.name() + " has a header but no rows."
                            : "No row could be used. " + firstFailure);
        }
    }

    void summarise(Report report) {
        HeightShift shift = source.shift();
        report.line("Stations", done + " reduced, on " + source.georeference().frame() + " positions");
        report.line(
                "Heights",
                shift.route().target()
                        + (shift.isIdentity()
                                ? ", as given"
                                : ", from " + shift.route().source() + " by " + shift.modelNames()));
        report.line("Gravity", ellipsoid + " normal gravity, in mGal; density " + Report.plain(density) + " kg/m3");
        if (source.gravity() == null) {
            report.warn(table.name() + " has no gravity column, so it has no anomalies. Pick one with --gravity.");
        }
        if (failed > 0) {
            report.warn("No result for " + Report.count(failed, "row") + "; see the status column. The first: "
                    + firstFailure);
        }
    }

    private void addResults(Row row, TableBuffer buffer) throws IOException {
        try {
            table.checkWidth(row);
            double[] at = source.georeference().lonLat(row);
            double height =
                    source.shift().convert(at[0], at[1], source.metresPerUnit() * Cells.height(row, source.height()));
            if (Double.isNaN(height)) {
                if (source.shift().settings().failsOutside()) {
                    source.shift().reportOutside(at[0], at[1]);
                }
                throw row.problem(source.shift().modelNames() + " has no value here");
            }
            Field observed = source.gravity();
            double gravity = observed == null || row.isEmpty(observed) ? Double.NaN : Cells.gravity(row, observed);
            double correction = ellipsoid.freeAirCorrection(at[1], height) / MILLIGAL;
            buffer.number(height, 4)
                    .number(ellipsoid.onEllipsoid(at[1]) / MILLIGAL, 4)
                    .number(correction, 4)
                    .number(LINEAR_GRADIENT * height - correction, 4)
                    .number(ellipsoid.freeAirAnomaly(gravity, at[1], height) / MILLIGAL, 4)
                    .number(ellipsoid.bouguerAnomaly(gravity, at[1], height, density) / MILLIGAL, 4)
                    .number(ellipsoid.geoidMinusQuasigeoid(gravity, at[1], height, density), 4)
                    .text(source.shift().modelNames())
                    .text(Double.isNaN(gravity) ? "no observed gravity" : "ok");
            done++;
        } catch (BadRowException e) {
            RESULTS.forEach(result -> buffer.text(""));
            buffer.text("").text(e.reason());
            if (failed++ == 0) {
                firstFailure = String.valueOf(e.getMessage());
            }
        }
        buffer.endRow();
    }
}
