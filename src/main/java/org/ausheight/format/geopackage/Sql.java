package org.ausheight.format.geopackage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Short statements on a GeoPackage's small tables. */
record Sql(Connection connection) {
    static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    void run(String statement, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.execute();
        }
    }

    /** Every row as text, with "" for NULL. */
    List<List<String>> rows(String query, @Nullable Object... values) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        try (PreparedStatement prepared = prepare(query, values);
                ResultSet found = prepared.executeQuery()) {
            while (found.next()) {
                List<String> row = new ArrayList<>();
                for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
                    row.add(Objects.toString(found.getString(i), ""));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    boolean hasTable(String name) throws SQLException {
        return !rows("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE", name)
                .isEmpty();
    }

    /** Lists one of the standard's extensions as used, unless it is listed. {@code section} is the standard's name for it. */
    void declareExtension(String table, @Nullable String column, String name, String section) throws SQLException {
        run(
                "CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,"
                        + " definition TEXT NOT NULL, scope TEXT NOT NULL,"
                        + " CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))");
        run(
                "INSERT INTO gpkg_extensions (table_name, column_name, extension_name, definition, scope)"
                        + " SELECT ?1, ?2, ?3, ?4, 'read-write' WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions"
                        + " WHERE table_name = ?1 AND column_name IS ?2 AND extension_name = ?3)",
                table,
                column,
                name,
                "http://www.geopackage.org/spec/#" + section);
    }

    private PreparedStatement prepare(String statement, @Nullable Object... values) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < values.length; i++) {
            prepared.setObject(i + 1, values[i]);
        }
        return prepared;
    }
}
