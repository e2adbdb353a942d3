package org.ausheight.format.geopackage;

import static org.ausheight.format.geopackage.Sql.quote;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Compares two GeoPackages by their rows, since their bytes differ by the time of writing. The second may have gained
 * tables, as it does when QGIS saves a style in it.
 */
record SameTables(Sql wanted, Sql found) {
    /** @throws SQLException if the second lacks a table or a column */
    boolean holds() throws SQLException {
        for (List<String> table : wanted.rows("SELECT name FROM sqlite_master WHERE type = 'table' AND (name IN"
                + " ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys', 'gpkg_data_columns')"
                + " OR lower(name) IN (SELECT lower(table_name) FROM gpkg_geometry_columns))")) {
            if (!holds(table.get(0))) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(String table) throws SQLException {
        List<List<String>> columns = wanted.rows("SELECT name FROM pragma_table_info(?)", table);
        String query = columns.stream()
                .map(column -> "t." + quote(column.get(0)))
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + quote(table) + " t NOT INDEXED"));
        try (PreparedStatement first = wanted.connection().prepareStatement(query);
                PreparedStatement second = found.connection().prepareStatement(query);
                ResultSet one = first.executeQuery();
                ResultSet other = second.executeQuery()) {
            while (one.next()) {
                if (!other.next()) {
                    return false;
                }
                for (int i = 1; i <= columns.size(); i++) {
                    if (!Objects.deepEquals(one.getObject(i), other.getObject(i))) {
                        return false;
                    }
                }
            }
            return !other.next();
        }
    }
}
