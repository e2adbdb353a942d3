package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.conversion.PointHeights;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.format.table.PointBatch.Entry;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Settings;

/** Makes a {@link PointBatch} of a table. */
final class TableHeights {
    private final PointTable points;
    private final RowMeanings<EveryDatum> meanings;
    private final OwnSigma sigma;

    private TableHeights(Job job, PointTable points, Settings settings) throws IOException {
        this.points = points;
        meanings = points.meanings(job, settlement -> {
            job.note("Read as " + settlement.source() + ".");
            settlement.notes().forEach(job::note);
            return new EveryDatum(settlement.source(), PointBatch.further(job.options(), settings), settings);
        });
        sigma = OwnSigma.find(job, points.table(), meanings.ofTable().source().datum());
    }

    static PointBatch read(String name, byte[] content, Options options, Settings settings) throws IOException {
        try (Job job = Job.reading(HeightFiles.using(settings, options, 1), name, content)) {
            job.require(Sheets.areIn(new String(content, ISO_8859_1)) ? new WorkbookFormat() : new TableFormat());
            try (PointTable points = PointTable.open(job)) {
                Table table = points.table();
                List<Row> rows = rowsWithinLimits(table);
                TableHeights heights = new TableHeights(job, points, settings);
                PointBatch batch = new PointBatch(
                        table.headings(), table.styleFor(Path.of("heights.csv")), !points.positions().geographic);
                rows.forEach(row -> batch.add(heights.convert(row)));
                table.notes().forEach(job::note);
                batch.note(job.notes());
                return batch;
            }
        }
    }

    private static List<Row> rowsWithinLimits(Table table) throws IOException {
        PointBatch.checkColumns(table.headings().size());
        List<Row> rows = new ArrayList<>();
        table.forEach(row -> {
            rows.add(row);
            PointBatch.checkRows(rows.size());
            PointBatch.checkColumns(row.filledSize());
        });
        if (rows.isEmpty()) {
            throw new IOException(table.name() + " has a header but no rows.");
        }
        return rows;
    }

    private Entry convert(Row row) {
        List<String> cells =
                IntStream.range(0, row.filledSize()).mapToObj(row::text).toList();
        Field first = points.table().header().field(0, "name");
        String label = points.positions().uses(first) || points.height().index() == 0 ? "" : row.text(first);
        Point point = new Point();
        EveryDatum converter = null;
        try {
            points.table().checkWidth(row);
            points.positions().read(row, point);
            converter = meanings.of(row);
            point.z = points.heightIn(row);
            PointHeights heights = converter.at(point, sigma.of(row), List.of());
            return new Entry(row.line(), label, cells, heights, "");
        } catch (BadRowException e) {
            if (converter == null) {
                points.hearStray(row, meanings);
            }
            return new Entry(row.line(), label, cells, null, e.reason());
        }
    }
}
