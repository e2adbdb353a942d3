package org.ausheight.cli.feature;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.ausheight.cli.table.BadRowException;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Positions;
import org.ausheight.cli.table.Row;
import org.ausheight.cli.table.RowBatch;
import org.ausheight.cli.table.Table;
import org.ausheight.cli.table.TableBuffer;
import org.ausheight.cli.table.TableStyle;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Text;
import org.jspecify.annotations.Nullable;

/** Adds converted heights to a table. This thread reads and writes, in order; others convert a batch each. */
final class TableConversion {
    private static final int WORKERS = Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final int ADDED_BYTES_PER_ROW = 48;

    private final Table table;
    private final Positions positions;
    private final Field height;
    private final @Nullable Field sigma;
    private final double fixedSigma;
    private final PointOperation operation;

    /** Whether eastings and northings are turned into degrees here, each by its own zone. */
    private final boolean byZone;

    private final boolean addsPositions;
    private final TableStyle style;
    private final int width;
    private final byte[] model;
    private final byte[] ok;

    private record Converted(TableBuffer rows, Tally tally) {}

    /** The columns by which the header is known. */
    static List<Column> expectedColumns(PointOptions options, Request request) {
        List<Column> heights = new ArrayList<>(HeightColumns.national());
        heights.add(HeightColumns.height(request.from().datumOr(HeightDatum.ELLIPSOIDAL), options.height));
        return options.positions.columnsWith(heights.toArray(Column[]::new));
    }

    TableConversion(Table table, PointOptions options, Request request, Path output) throws IOException {
        this.table = table;
        HeightDatum datum = request.sourceDatum(Reference.UNKNOWN, table.name());
        positions = Positions.find(
                table,
                options.positions,
                request.from().isProjected(),
                options.height == null ? new String[] {"height"} : new String[0]);
        height = HeightColumns.find(table, datum, options.height);
        fixedSigma = options.sigma != null && options.sigma.matches("0|\\d*\\.\\d+")
                ? Double.parseDouble(options.sigma)
                : Double.NaN;
        sigma = Double.isNaN(fixedSigma)
                ? table.find(HeightColumns.sigma(datum, options.sigma)).orElse(null)
                : null;
        if (positions.uses(height)) {
            throw new IOException("The height of " + table.name()
                    + " is in the same column as a position. Pick another with --height.");
        }
        if (height.metresPerUnit() != 1 && request.from().metresPerUnit() != 1) {
            throw new IOException("Both --from and the heading " + Text.quote(height.heading())
                    + " give a unit. Give --from in metres.");
        }
        operation = request.forTable(positions, height, table.name());
        byZone = positions.hasZone() && !request.from().isProjected();
        addsPositions = operation.moves() || (byZone && request.namesTargetPlace());
        style = table.styleFor(output);
        width = table.headings().size();
        model = new TableBuffer(style).prepare(operation.shift().modelNames());
        ok = new TableBuffer(style).prepare("ok");
        if (!table.hasHeader()) {
            request.note(table.name() + " has no header, and was read as "
                    + String.join(", ", table.headings().subList(0, Math.min(5, width))) + (width > 5 ? "..." : "."));
        } else {
            request.note("Heights are from the column " + Text.quote(height.heading())
                    + (height.metresPerUnit() == 1 ? "" : ", in " + height.unit() + ",")
                    + (sigma == null ? "." : " with the uncertainty in " + Text.quote(sigma.heading()) + "."));
        }
    }

    Tally writeTo(OutputStream out) throws IOException {
        new TableBuffer(style).header(table.headings(), addedHeadings()).drainTo(out);
        Tally tally = new Tally();
        Deque<Future<Converted>> pending = new ArrayDeque<>();
        ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
        try {
            boolean more = true;
            while (more || !pending.isEmpty()) {
                if (more && pending.size() < 4 * WORKERS) {
                    RowBatch batch = table.nextBatch();
                    more = batch.size() > 0;
                    pending.add(workers.submit(() -> convert(batch)));
                } else {
                    Converted done = await(pending.remove());
                    done.rows().drainTo(out);
                    tally.add(done.tally());
                }
            }
            return tally;
        } finally {
            // Not by interruption, which would close the channel of a grid that is being read.
            pending.forEach(batch -> batch.cancel(false));
            workers.shutdown();
        }
    }

    private List<String> addedHeadings() {
        End target = operation.target();
        List<String> added = new ArrayList<>();
        if (addsPositions) {
            Frame frame = target.place().frame();
            String suffix = "_" + (frame == null ? "out" : frame.name().toLowerCase(Locale.ROOT));
            added.add((target.place().isProjected() ? "easting" : "latitude") + suffix);
            added.add((target.place().isProjected() ? "northing" : "longitude") + suffix);
        }
        added.add(HeightColumns.heading(target.datum(), target.metresPerUnit() == 1 ? "height" : "value"));
        added.add(HeightColumns.heading(target.datum(), "sigma"));
        added.add("model");
        added.add("status");
        return added;
    }

    private static Converted await(Future<Converted> batch) throws IOException {
        try {
            return batch.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The conversion was interrupted.");
        }
    }

    private Converted convert(RowBatch batch) {
        TableBuffer out = new TableBuffer(style, batch.characters() + batch.size() * (width + ADDED_BYTES_PER_ROW));
        Tally tally = new Tally();
        Point point = new Point();
        for (int i = 0; i < batch.size(); i++) {
            convert(batch.row(i), point, out, tally);
        }
        return new Converted(out, tally);
    }

    private void convert(Row row, Point point, TableBuffer out, Tally tally) {
        String reason = convert(row, point);
        out.copy(row, 0, width);
        if (addsPositions) {
            boolean northFirst = !operation.target().place().isProjected();
            out.number(northFirst ? point.y : point.x, operation.horizontalDecimals());
            out.number(northFirst ? point.x : point.y, operation.horizontalDecimals());
        }
        if (reason == null) {
            out.number(point.z, PointOperation.HEIGHT_DECIMALS);
            out.number(sigma(row, point), PointOperation.HEIGHT_DECIMALS);
            out.append(model).append(ok);
            tally.convert();
        } else {
            out.number(Double.NaN, 0)
                    .number(Double.NaN, 0)
                    .number(Double.NaN, 0)
                    .text(reason);
            tally.miss(reason, "line", row.line());
        }
        // Surplus cells go last, so that the added columns stay under their headings.
        out.copy(row, width, row.filledSize()).endRow();
    }

    /** Returns why the row has no height, if it has none. */
    private @Nullable String convert(Row row, Point point) {
        point.set(Double.NaN, Double.NaN, Double.NaN);
        try {
            table.checkWidth(row);
            if (byZone) {
                double[] lonLat = positions.lonLat(row);
                point.set(lonLat[0], lonLat[1], Double.NaN);
            } else {
                int zone = positions.hasZone() ? operation.source().place().zone() : 0;
                if (zone != 0 && positions.zone(row) != zone) {
                    return "the zone is not that of --from: give only the height datum, and each row keeps its own";
                }
                double y = positions.y(row);
                point.set(positions.x(row), y, Double.NaN);
            }
        } catch (BadRowException e) {
            return e.reason();
        }
        String reason = null;
        try {
            point.z = row.metres(height);
        } catch (BadRowException e) {
            reason = e.reason();
        }
        if (!operation.apply(point)) {
            point.set(Double.NaN, Double.NaN, Double.NaN);
        }
        return reason != null || Double.isFinite(point.z) ? reason : operation.whyNoValue(point);
    }

    /** NaN unless every part of it is known. */
    private double sigma(Row row, Point point) {
        double model = operation.shift().sigma(point.longitude, point.latitude);
        if (sigma == null && Double.isNaN(fixedSigma)) {
            return model > 0 ? model : Double.NaN;
        }
        try {
            double own = sigma == null ? fixedSigma : row.metres(sigma);
            return own >= 0 ? Math.sqrt(own * own + model * model) : Double.NaN;
        } catch (BadRowException unknown) {
            return Double.NaN;
        }
    }
}
