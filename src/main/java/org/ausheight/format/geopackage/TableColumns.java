package org.ausheight.format.geopackage;

import static org.ausheight.format.geopackage.Sql.quote;

import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Text;

/** The columns of one table, and changes to their names and types. */
record TableColumns(Sql sql, String table) {
    private static final String STAND_IN = "ausheight column being retyped";

    /** Those of numbers or text, less the key. */
    List<String> names(String geometry) throws SQLException {
        return sql.rows("SELECT name, type FROM pragma_table_info(?) WHERE pk = 0", table).stream()
                .filter(row ->
                        !row.get(0).equalsIgnoreCase(geometry) && !row.get(1).matches("(?i)BLOB.*|DATE.*|BOOLEAN"))
                .map(row -> row.get(0))
                .toList();
    }

    /** As it is declared, in upper case. */
    String type(String column) throws SQLException {
        return sql.rows("SELECT upper(type) FROM pragma_table_info(?) WHERE name = ?", table, column)
                .get(0)
                .get(0);
    }

    boolean allowsNull(String column) throws SQLException {
        return sql.rows("SELECT 1 FROM pragma_table_info(?) WHERE name = ? AND \"notnull\"", table, column)
                .isEmpty();
    }

    /** SQLite carries the new name into views, indexes and triggers. */
    void rename(String column, String name) throws SQLException {
        sql.run("ALTER TABLE " + quote(table) + " RENAME COLUMN " + quote(column) + " TO " + quote(name));
    }

    /**
     * SQLite has no statement for this, but lets the table's definition be edited where the stored values need no change.
     * A name that nothing else has shows where the column is defined.
     */
    void retype(String column, String type) throws SQLException {
        rename(column, STAND_IN);
        String definition = sql.rows(
                        "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE", table)
                .get(0)
                .get(0);
        Matcher declared = Pattern.compile(
                        Pattern.quote(quote(STAND_IN)) + "\\s+" + Pattern.quote(type(STAND_IN)),
                        Pattern.CASE_INSENSITIVE)
                .matcher(definition);
        if (!declared.find()) {
            throw new SQLException("the column " + Text.quote(column) + " cannot be made " + type);
        }
        long version = Long.parseLong(sql.rows("PRAGMA schema_version").get(0).get(0));
        sql.run("PRAGMA writable_schema = ON");
        sql.run(
                "UPDATE sqlite_master SET sql = ? WHERE type = 'table' AND name = ? COLLATE NOCASE",
                declared.replaceFirst(quote(STAND_IN) + " " + type),
                table);
        sql.run("PRAGMA schema_version = " + (version + 1));
        sql.run("PRAGMA writable_schema = RESET");
        rename(STAND_IN, column);
    }
}
