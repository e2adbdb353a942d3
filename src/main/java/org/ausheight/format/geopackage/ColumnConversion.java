package org.ausheight.format.geopackage;

import static org.ausheight.format.geopackage.Sql.quote;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.FieldConversion;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** Converts one column of heights, and makes its type, name and description fit the new values. */
final class ColumnConversion {
    private static final Pattern BOUNDED_TEXT = Pattern.compile("TEXT\\s*\\(\\s*(\\d{1,9})\\s*\\)");

    private final TableColumns columns;
    private final FieldConversion field;
    private final String type;
    private final boolean staysWhole;
    private final boolean allowsNull;
    private final Map<Long, @Nullable Object> waiting = new LinkedHashMap<>();
    private int longestText;

    ColumnConversion(TableColumns columns, FieldConversion field) throws SQLException {
        this.columns = columns;
        this.field = field;
        type = columns.type(field.name());
        allowsNull = columns.allowsNull(field.name());
        staysWhole = type.contains("INT") && field.decimalsFor(0) == 0;
    }

    /** Text stays text. */
    void add(long row, String stored, boolean isText, FeatureOutline outline) throws IOException {
        int decimals = isText ? FieldConversion.TEXT_DECIMALS : staysWhole ? 0 : Conversion.HEIGHT_DECIMALS;
        String value = field.convert(stored, decimals, outline, row);
        if ("".equals(value) && !allowsNull) {
            throw new IOException("The column " + Text.quote(field.name()) + " of " + Text.quote(columns.table())
                    + " cannot be null, and its value " + Text.quote(stored) + " in feature " + row
                    + " cannot be converted. Correct that feature, or let the column be null.");
        } else if (value != null) {
            waiting.put(row, value.isEmpty() ? null : isText ? value : Double.valueOf(value));
            longestText = Math.max(longestText, value.length());
        }
    }

    /** Writes the values of a page of rows. */
    void flush() throws SQLException {
        try (PreparedStatement update = columns.sql()
                .connection()
                .prepareStatement("UPDATE " + quote(columns.table()) + " SET " + quote(field.name())
                        + " = ? WHERE _rowid_ = ?")) {
            for (Map.Entry<Long, @Nullable Object> row : waiting.entrySet()) {
                update.setObject(1, row.getValue());
                update.setLong(2, row.getKey());
                update.addBatch();
            }
            update.executeBatch();
        }
        waiting.clear();
    }

    /** Other programs cut a value to the declared type, so that must hold it. */
    void finish() throws SQLException {
        Matcher bounded = BOUNDED_TEXT.matcher(type);
        if (type.contains("INT") && !staysWhole) {
            columns.retype(field.name(), "REAL");
        } else if (type.matches("(TINY|SMALL)INT") && !field.keepsValues()) {
            columns.retype(field.name(), "MEDIUMINT");
        } else if (bounded.matches() && Integer.parseInt(bounded.group(1)) < longestText) {
            columns.retype(field.name(), "TEXT(" + longestText + ")");
        }
        if (!field.newName().equals(field.name())) {
            columns.rename(field.name(), field.newName());
        }
        new ColumnLabels(columns.sql(), columns.table()).write(field);
    }
}
