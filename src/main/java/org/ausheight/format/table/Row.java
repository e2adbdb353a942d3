package org.ausheight.format.table;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ausheight.io.Text;

/** One row of a table. A cell beyond the end of a short row is empty. */
public final class Row {
    final RowBatch batch;
    private final int index;

    Row(RowBatch batch, int index) {
        this.batch = batch;
        this.index = index;
    }

    /** The line of the file on which the row starts, from 1. */
    public long line() {
        return batch.lines[index];
    }

    /** The number of cells. */
    int size() {
        return batch.rowStarts[index + 1] - batch.rowStarts[index];
    }

    /** The number of cells up to the last that holds anything. */
    int filledSize() {
        int size = size();
        while (size > 0 && start(size - 1) == start(size)) {
            size--;
        }
        return size;
    }

    /** Its cells as one line, for hearing a row that may be a comment. */
    String asLine() {
        return IntStream.range(0, filledSize())
                .mapToObj(this::text)
                .collect(Collectors.joining(batch.dialect.delimiter() == ' ' ? " " : ", "));
    }

    /** The cell without the blanks around it. */
    public String text(Field field) {
        return text(field.index());
    }

    public boolean isEmpty(Field field) {
        return isEmpty(field.index());
    }

    /** A finite number, whatever the column's unit. */
    public double number(Field field) throws BadRowException {
        double plain = plain(field.index());
        return Double.isNaN(plain) ? number(field, text(field)) : plain;
    }

    /** A length, converted from the unit in the column's heading if it has one. */
    public double metres(Field field) throws BadRowException {
        return length(field) * field.metresPerUnit();
    }

    /** A length in the column's own unit. */
    double length(Field field) throws BadRowException {
        double plain = plain(field.index());
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String text = text(field);
        return number(
                field,
                text.length() > 1 && text.endsWith("m") && field.metresPerUnit() == 1
                        ? text.substring(0, text.length() - 1).strip()
                        : text);
    }

    /** Degrees north, from -90 to 90. */
    double latitude(Field field) throws BadRowException {
        double degrees = angle(field, 'N', 'S');
        if (Math.abs(degrees) > 90) {
            throw problem(
                    field,
                    degrees > 90 && degrees <= 180
                            ? "is over 90 degrees: are latitude and longitude swapped?"
                            : "is not between -90 and 90 degrees");
        }
        return degrees;
    }

    /** Degrees east, from -180 to 360. */
    double longitude(Field field) throws BadRowException {
        double degrees = angle(field, 'E', 'W');
        if (degrees < -180 || degrees > 360) {
            throw problem(field, "is not between -180 and 360 degrees");
        }
        return degrees;
    }

    /** A fault of one cell. {@code what} continues the column's meaning, as in "is negative". */
    public BadRowException problem(Field field, String what) {
        String text = text(field);
        String shown = text.isEmpty() ? "" : " " + Text.quote(text);
        return new BadRowException(field.meaning() + " " + what, place() + field.meaning() + shown + " " + what);
    }

    /** A fault of the row as a whole. */
    public BadRowException problem(String what) {
        return new BadRowException(what, place() + what);
    }

    private String place() {
        return batch.dialect.source() + ", line " + line() + ": ";
    }

    private double number(Field field, String text) throws BadRowException {
        try {
            return Numbers.parse(text, batch.dialect);
        } catch (BadRowException e) {
            throw problem(field, e.reason());
        }
    }

    private double angle(Field field, char positive, char negative) throws BadRowException {
        double plain = plain(field.index());
        boolean packed = batch.dialect.packedAngles() || field.unit().equals("dms");
        if (!Double.isNaN(plain) && !packed) {
            return plain;
        }
        try {
            return Angles.parse(text(field), positive, negative, packed);
        } catch (BadRowException e) {
            throw problem(field, e.reason());
        }
    }

    private double plain(int column) {
        return Numbers.plain(batch.text, start(column), start(column + 1), batch.dialect.decimalMark());
    }

    /** Where a cell starts in the batch's text, which is where the one before it ends. */
    int start(int column) {
        return batch.cellStarts[Math.min(batch.rowStarts[index] + column, batch.rowStarts[index + 1])];
    }

    boolean isEmpty(int column) {
        return text(column).isEmpty();
    }

    String text(int column) {
        int start = start(column);
        int end = start(column + 1);
        while (start < end && Numbers.isBlank(batch.text[start])) {
            start++;
        }
        while (start < end && Numbers.isBlank(batch.text[end - 1])) {
            end--;
        }
        return new String(batch.text, start, end - start);
    }
}
