package org.ausheight.format.geopackage;

import static org.ausheight.format.geopackage.Sql.quote;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Extent;
import org.ausheight.format.HeightSink;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath;
import org.jspecify.annotations.Nullable;

/** One table of features in a GeoPackage. */
record GeoPackageLayer(Sql sql, String table, String column, int srsId, boolean flaggedWithHeights) {
    private static final int PAGE_ROWS = 2000;
    private static final int PAGE_BYTES = 1 << 23;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stored(long id, byte[] blob) {}

    static List<GeoPackageLayer> all(Sql sql) throws SQLException {
        List<GeoPackageLayer> layers = new ArrayList<>();
        for (List<String> row :
                sql.rows("SELECT table_name, column_name, ifnull(CAST(srs_id AS INTEGER), 0) % 2147483648, z"
                        + " FROM gpkg_geometry_columns ORDER BY table_name")) {
            layers.add(new GeoPackageLayer(
                    sql,
                    row.get(0),
                    row.get(1),
                    Integer.parseInt(row.get(2)),
                    !row.get(3).equals("0")));
        }
        return layers;
    }

    boolean isView() throws SQLException {
        return !sql.hasTable(table);
    }

    void describe(HeightSink sink, String source, DoubleConsumer progress) throws SQLException, IOException {
        checkHealth(source);
        Pages pages = new Pages(progress);
        for (List<Stored> page = pages.next(); !page.isEmpty(); page = pages.next()) {
            for (Stored row : page) {
                if (row.blob().length > 0) {
                    change(
                            row,
                            point -> {
                                sink.add(new HeightSink.Spot(point.x, point.y, point.z, "feature", row.id()));
                                return null;
                            },
                            srsId,
                            source);
                }
            }
        }
    }

    /** With rows out of order, paging through them would skip some or never end. */
    private void checkHealth(String source) throws SQLException, IOException {
        String health =
                sql.rows("PRAGMA quick_check(" + quote(table) + ")").get(0).get(0);
        if (!health.equals("ok")) {
            throw new IOException("The layer " + Text.quote(table) + " of " + source + " is damaged: "
                    + Text.quote(health) + ". Export it again.");
        }
    }

    Tally convert(Conversion conversion, int newSrsId, String source, DoubleConsumer progress)
            throws SQLException, IOException {
        checkHealth(source);
        // The file's triggers call functions that only its own software has, and might change other columns.
        List<List<String>> triggers = sql.rows(
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE", table);
        for (List<String> trigger : triggers) {
            sql.run("DROP TRIGGER " + quote(trigger.get(0)));
        }
        Extent extent = new Extent();
        Tally tally = convertRows(conversion, newSrsId, extent, source, new Pages(progress));
        for (List<String> trigger : triggers) {
            sql.run(trigger.get(1));
        }
        relabel(newSrsId, conversion);
        if (!extent.isEmpty() && conversion.moves()) {
            sql.run(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
                    extent.low[0],
                    extent.low[1],
                    extent.high[0],
                    extent.high[1],
                    table);
        }
        return tally;
    }

    void relabel(int newSrsId, Conversion conversion) throws SQLException {
        sql.run("UPDATE gpkg_geometry_columns SET srs_id = ? WHERE table_name = ?", newSrsId, table);
        sql.run(
                "UPDATE gpkg_contents SET srs_id = ?, last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"
                        + (conversion.moves() ? ", min_x = NULL, min_y = NULL, max_x = NULL, max_y = NULL" : "")
                        + " WHERE table_name = ?",
                newSrsId,
                table);
    }

    private Tally convertRows(Conversion conversion, int newSrsId, Extent extent, String source, Pages pages)
            throws SQLException, IOException {
        String index = "rtree_" + table + "_" + column;
        boolean reindex = conversion.moves() && sql.hasTable(index);
        String place = Text.quote(table) + " feature";
        Tally tally = new Tally();
        try (PreparedStatement update = sql.connection()
                .prepareStatement("UPDATE " + quote(table) + " SET " + quote(column) + " = ? WHERE _rowid_ = ?")) {
            for (List<Stored> page = pages.next(); !page.isEmpty(); page = pages.next()) {
                for (Stored row : page) {
                    if (row.blob().length == 0) {
                        tally.count(Extent.NO_GEOMETRY, place, row.id());
                        continue;
                    }
                    GeometryBlob geometry = change(row, point -> apply(conversion, point), newSrsId, source);
                    update.setBytes(1, row.blob());
                    update.setLong(2, row.id());
                    update.addBatch();
                    Extent box = geometry.bounds();
                    extent.include(box);
                    if (reindex && !box.isEmpty()) {
                        sql.run(
                                "INSERT OR REPLACE INTO " + quote(index) + " VALUES (?, ?, ?, ?, ?)",
                                row.id(),
                                box.low[0],
                                box.high[0],
                                box.low[1],
                                box.high[1]);
                    }
                    tally.count(geometry.reason(), place, row.id());
                }
                update.executeBatch();
            }
        }
        return tally;
    }

    private static @Nullable String apply(Conversion conversion, PointPath.Point point) throws IOException {
        double x = point.x;
        double y = point.y;
        String lost = conversion.apply(point);
        if (!conversion.moves()) {
            point.set(x, y, point.z);
        } else if (Double.isNaN(point.x)) {
            throw new IOException("cannot be moved: " + lost);
        }
        return lost;
    }

    private GeometryBlob change(Stored row, GeometryBlob.Change change, int newSrsId, String source)
            throws IOException {
        try {
            return new GeometryBlob(row.blob(), change, newSrsId);
        } catch (IOException e) {
            throw new IOException(
                    "The geometry of feature " + row.id() + " in layer " + Text.quote(table) + " of " + source + " "
                            + e.getMessage() + ". Repair or delete it.",
                    e);
        }
    }

    /** The rows in order, a page at a time. */
    private final class Pages {
        private final DoubleConsumer progress;
        private final double total;
        private List<Stored> last = List.of();
        private long done;

        Pages(DoubleConsumer progress) throws SQLException {
            this.progress = progress;
            total = Math.max(
                    1,
                    Double.parseDouble(sql.rows("SELECT count(*) FROM " + quote(table))
                            .get(0)
                            .get(0)));
        }

        List<Stored> next() throws SQLException {
            done += last.size();
            progress.accept(done / total);
            last = last.isEmpty()
                    ? page(">=", Long.MIN_VALUE)
                    : page(">", last.get(last.size() - 1).id());
            return last;
        }
    }

    /** A page is read whole before any of it is written, since SQLite does not define a scan of a changing table. */
    private List<Stored> page(String comparison, long id) throws SQLException {
        List<Stored> page = new ArrayList<>();
        try (PreparedStatement query = sql.connection()
                .prepareStatement("SELECT _rowid_, t." + quote(column) + " FROM " + quote(table) + " t WHERE _rowid_ "
                        + comparison + " ? ORDER BY _rowid_")) {
            query.setLong(1, id);
            try (ResultSet found = query.executeQuery()) {
                long bytes = 0;
                while (page.size() < PAGE_ROWS && bytes < PAGE_BYTES && found.next()) {
                    byte[] blob = found.getBytes(2);
                    page.add(new Stored(found.getLong(1), blob == null ? new byte[0] : blob));
                    bytes += blob == null ? 0 : blob.length;
                }
            }
        }
        return page;
    }
}
