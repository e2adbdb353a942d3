package org.ausheight.format.geopackage;

import static org.ausheight.format.geopackage.Sql.quote;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.ausheight.format.Extent;
import org.ausheight.format.FeatureLayer;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.FieldConversion;
import org.ausheight.format.HeightChoice;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.LayerReading;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** One table of features in a GeoPackage. */
record GeoPackageLayer(Sql sql, String table, String column, int srsId, boolean flaggedWithHeights) {
    private static final int PAGE_ROWS = 2000;
    private static final int PAGE_BYTES = 1 << 23;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stored(long id, byte[] blob, List<String> values, List<Boolean> areText) {}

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

    /** What choosing its heights needs to know. */
    FeatureLayer survey(String subject, String source) throws SQLException {
        List<String> fields = new TableColumns(sql, table).names(column);
        return new FeatureLayer(
                subject,
                new SrsTable(sql).declared(srsId),
                fields,
                new ColumnLabels(sql, table).read(fields),
                () -> flaggedWithHeights && hasHeights(source),
                Integer.MAX_VALUE);
    }

    private boolean hasHeights(String source) throws IOException {
        try {
            checkHealth(source);
            FeatureOutline outline = new FeatureOutline();
            Pages pages = new Pages(List.of(), share -> {});
            for (List<Stored> page = pages.next(); !page.isEmpty(); page = pages.next()) {
                for (Stored row : page) {
                    change(row, point -> null, srsId, outline, source);
                    if (outline.hasHeights()) {
                        return true;
                    }
                }
            }
            return false;
        } catch (SQLException e) {
            throw GeoPackageConversion.failure("read", source, e, "");
        }
    }

    void describe(HeightChoice choice, String source, DoubleConsumer progress) throws SQLException, IOException {
        checkHealth(source);
        LayerReading reading = new LayerReading(choice);
        FeatureOutline outline = new FeatureOutline();
        Pages pages = new Pages(choice.fieldNames(), progress);
        for (List<Stored> page = pages.next(); !page.isEmpty(); page = pages.next()) {
            for (Stored row : page) {
                GeometryBlob.Change read = point -> {
                    reading.addVertex(point, row.id());
                    return null;
                };
                change(row, read, srsId, outline, source);
                reading.addFeature(outline, row.values(), row.id());
            }
        }
        reading.finish();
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

    void convert(LayerConversion conversion, int newSrsId, String source, DoubleConsumer progress)
            throws SQLException, IOException {
        checkHealth(source);
        // The file's triggers call functions that only its own software has, and might change other columns.
        List<List<String>> triggers = sql.rows(
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE", table);
        for (List<String> trigger : triggers) {
            sql.run("DROP TRIGGER " + quote(trigger.get(0)));
        }
        Extent extent = new Extent();
        List<ColumnConversion> fields = new ArrayList<>();
        for (FieldConversion field : conversion.fields()) {
            fields.add(new ColumnConversion(new TableColumns(sql, table), field));
        }
        convertRows(conversion, fields, newSrsId, extent, source, progress);
        for (List<String> trigger : triggers) {
            sql.run(trigger.get(1));
        }
        for (ColumnConversion field : fields) {
            field.finish();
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
    }

    void relabel(int newSrsId, LayerConversion conversion) throws SQLException {
        sql.run("UPDATE gpkg_geometry_columns SET srs_id = ? WHERE table_name = ?", newSrsId, table);
        sql.run(
                "UPDATE gpkg_contents SET srs_id = ?, last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"
                        + (conversion.moves() ? ", min_x = NULL, min_y = NULL, max_x = NULL, max_y = NULL" : "")
                        + " WHERE table_name = ?",
                newSrsId,
                table);
    }

    private void convertRows(
            LayerConversion conversion,
            List<ColumnConversion> fields,
            int newSrsId,
            Extent extent,
            String source,
            DoubleConsumer progress)
            throws SQLException, IOException {
        String index = "rtree_" + table + "_" + column;
        boolean reindex = conversion.moves() && sql.hasTable(index);
        String place = Text.quote(table) + " feature";
        FeatureOutline outline = new FeatureOutline();
        Pages pages = new Pages(
                conversion.fields().stream().map(FieldConversion::name).toList(), progress);
        try (PreparedStatement update = sql.connection()
                .prepareStatement("UPDATE " + quote(table) + " SET " + quote(column) + " = ? WHERE _rowid_ = ?")) {
            for (List<Stored> page = pages.next(); !page.isEmpty(); page = pages.next()) {
                for (Stored row : page) {
                    GeometryBlob geometry = change(row, conversion::apply, newSrsId, outline, source);
                    conversion.count(outline, geometry == null ? null : geometry.reason(), place, row.id());
                    for (int i = 0; i < fields.size(); i++) {
                        fields.get(i)
                                .add(
                                        row.id(),
                                        row.values().get(i),
                                        row.areText().get(i),
                                        outline);
                    }
                    if (geometry == null || conversion.keepsCrs()) {
                        continue;
                    }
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
                }
                update.executeBatch();
                for (ColumnConversion field : fields) {
                    field.flush();
                }
            }
        }
    }

    /** Null for a row with no geometry. */
    private @Nullable GeometryBlob change(
            Stored row, GeometryBlob.Change change, int newSrsId, FeatureOutline outline, String source)
            throws IOException {
        outline.clear();
        try {
            return row.blob().length == 0 ? null : new GeometryBlob(row.blob(), change, newSrsId, outline);
        } catch (IOException e) {
            throw new IOException(
                    "The geometry of feature " + row.id() + " in layer " + Text.quote(table) + " of " + source + " "
                            + e.getMessage() + ". Repair or delete it.",
                    e);
        }
    }

    /** The rows in order, a page at a time. */
    private final class Pages {
        private final List<String> fields;
        private final DoubleConsumer progress;
        private final double total;
        private List<Stored> last = List.of();
        private long done;

        Pages(List<String> fields, DoubleConsumer progress) throws SQLException {
            this.fields = fields;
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
                    ? page(fields, ">=", Long.MIN_VALUE)
                    : page(fields, ">", last.get(last.size() - 1).id());
            return last;
        }
    }

    /** A page is read whole before any of it is written, since SQLite does not define a scan of a changing table. */
    private List<Stored> page(List<String> fields, String comparison, long id) throws SQLException {
        List<Stored> page = new ArrayList<>();
        String others = fields.stream().map(field -> ", t." + quote(field)).collect(Collectors.joining());
        try (PreparedStatement query = sql.connection()
                .prepareStatement("SELECT _rowid_, t." + quote(column) + others + " FROM " + quote(table)
                        + " t WHERE _rowid_ " + comparison + " ? ORDER BY _rowid_")) {
            query.setLong(1, id);
            try (ResultSet found = query.executeQuery()) {
                long bytes = 0;
                while (page.size() < PAGE_ROWS && bytes < PAGE_BYTES && found.next()) {
                    byte[] blob = found.getBytes(2);
                    List<String> values = new ArrayList<>();
                    List<Boolean> areText = new ArrayList<>();
                    for (int i = 0; i < fields.size(); i++) {
                        Object value = found.getObject(3 + i);
                        values.add(value == null || value instanceof byte[] ? "" : value.toString());
                        areText.add(value instanceof String);
                        bytes += values.get(i).length();
                    }
                    page.add(new Stored(found.getLong(1), blob == null ? new byte[0] : blob, values, areText));
                    bytes += blob == null ? 0 : blob.length;
                }
            }
        }
        return page;
    }
}
