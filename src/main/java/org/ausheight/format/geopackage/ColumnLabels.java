package org.ausheight.format.geopackage;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.format.FieldConversion;
import org.ausheight.format.FieldLabel;

/**
 * What a table's converted columns hold. It ends each one's description in the standard's schema extension, where other
 * programs can show it.
 */
record ColumnLabels(Sql sql, String table) {
    private static final String TABLE = "gpkg_data_columns";
    private static final String CONSTRAINTS = "gpkg_data_column_constraints";
    private static final String COLUMN = " WHERE table_name = ? COLLATE NOCASE AND column_name = ? COLLATE NOCASE";
    private static final Pattern LABEL = Pattern.compile(" ?\\[ausheight: ([^\\]]{0,1000})]");

    Map<String, FieldLabel> read(List<String> columns) throws SQLException {
        Map<String, FieldLabel> labels = new LinkedHashMap<>();
        for (String column : sql.hasTable(TABLE) ? columns : List.<String>of()) {
            Matcher label = LABEL.matcher(description(column).orElse(""));
            if (label.find()) {
                labels.put(column, FieldLabel.parse(label.group(1), "its description"));
            }
        }
        return labels;
    }

    private Optional<String> description(String column) throws SQLException {
        return sql.rows("SELECT description FROM " + TABLE + COLUMN, table, column).stream()
                .map(row -> row.get(0))
                .findFirst();
    }

    /** Labels a column that has been converted, and perhaps renamed. */
    void write(FieldConversion field) throws SQLException {
        admit();
        String label = "[ausheight: " + field.label().text() + "]";
        String old = description(field.name()).orElse(null);
        if (old == null) {
            sql.run(
                    "INSERT INTO " + TABLE + " (table_name, column_name, description) VALUES (?, ?, ?)",
                    table,
                    field.newName(),
                    label);
        } else {
            String text = (LABEL.matcher(old).replaceAll("") + " " + label).strip();
            sql.run(
                    "UPDATE " + TABLE + " SET column_name = ?, description = ?" + COLUMN,
                    field.newName(),
                    text,
                    table,
                    field.name());
        }
        for (String other : List.of("gpkg_extensions", "gpkg_metadata_reference")) {
            if (sql.hasTable(other)) {
                sql.run("UPDATE " + other + " SET column_name = ?" + COLUMN, field.newName(), table, field.name());
            }
        }
    }

    private void admit() throws SQLException {
        sql.run("CREATE TABLE IF NOT EXISTS " + TABLE
                + " (table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT,"
                + " mime_type TEXT, constraint_name TEXT, CONSTRAINT pk_gdc PRIMARY KEY (table_name, column_name),"
                + " CONSTRAINT gdc_tn UNIQUE (table_name, name))");
        sql.run("CREATE TABLE IF NOT EXISTS " + CONSTRAINTS
                + " (constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT, min NUMERIC,"
                + " min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN, description TEXT,"
                + " CONSTRAINT gdcc_ntv UNIQUE (constraint_name, constraint_type, value))");
        for (String own : List.of(TABLE, CONSTRAINTS)) {
            sql.declareExtension(own, null, "gpkg_schema", "extension_schema");
        }
    }
}
