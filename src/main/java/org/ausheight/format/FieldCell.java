package org.ausheight.format;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Voids;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * One value of a field, as text. People type levels such as "RL 12.34", "12,34" and "12.34m AHD".
 *
 * @param value NaN if it has no height
 * @param reason why it has none, or null
 * @param isKept whether it is no height at all, so that it may stay as it is in any datum
 */
record FieldCell(double value, @Nullable String reason, boolean isKept, String before, char mark, String after) {
    private static final int LONGEST = 300;
    private static final String KIND = "(?:[ricst]\\.?l|nsl|ffl|inv|el(?:ev)?)\\.?";
    private static final String DATUM = "AHD(?:\\h?71)?|A\\.H\\.D\\.?|AVWS|EGM96|EGM2008|ELL";
    private static final Pattern LEVEL = Pattern.compile("(?i)((?:(?:" + KIND + "|~|approx\\.?)[\\h:=]*)?)"
            + "([-+\u2212]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:e[-+]?\\d{1,3})?)"
            + "(\\h*(m?)\\h*\\(?(" + DATUM + ")?\\)?\\h*(?:" + KIND + "|approx\\.?|[?*])?)");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)-?1\\.#[a-z]+\\d*");
    private static final Set<Double> SUSPECTS =
            Set.of(0.0, -99.0, -99.9, -99.99, -99.999, 999.0, 999.9, 999.99, 999.999);
    /** Programs write the ends of the range of a float for no value. */
    private static final double HUGE = 1e30;

    /**
     * Reads one.
     *
     * @param datum null if it is not settled
     * @param decimal what {@code --decimal} says, if anything
     */
    static FieldCell of(
            String text, double nodata, double metresPerUnit, @Nullable HeightDatum datum, @Nullable String decimal) {
        String cell = text.replace('\u00A0', ' ').strip();
        Matcher level = LEVEL.matcher(cell);
        if (!DIGIT.matcher(cell).find() || NOT_FINITE.matcher(cell).matches()) {
            return none(cell.isEmpty() ? "it has no value" : "it holds no number", true);
        } else if (cell.length() > LONGEST || !level.matches()) {
            return none("it is not one plain number", false);
        }
        String digits = level.group(2).replace('\u2212', '-');
        if (GROUPED.matcher(digits).matches() && !"comma".equals(decimal)) {
            if (decimal == null) {
                return none("its comma may be decimal or thousands: give --decimal point or comma", false);
            }
            digits = digits.replace(",", "");
        }
        double value = Double.parseDouble(digits.replace(',', '.'));
        // A marker that has been through a float has gained digits.
        double plain = (float) value == value ? Double.parseDouble(Float.toString((float) value)) : value;
        String none = Voids.whyNone(plain, metresPerUnit, Objects.requireNonNullElse(datum, HeightDatum.AHD));
        if (value == nodata || plain == nodata || Math.abs(value) > HUGE || Voids.MARKER.equals(none)) {
            return none("it is a marker for no data", true);
        } else if (none != null) {
            return none(none, false);
        } else if ((!level.group(4).isEmpty() && Math.abs(metresPerUnit) != 1)
                || (level.group(5) != null
                        && datum != null
                        && !level.group(5).replaceAll("\\.|\\h?71", "").equalsIgnoreCase(FieldName.word(datum)))) {
            return none("it names a datum or a unit that is not the field's", false);
        }
        return new FieldCell(value, null, false, level.group(1), digits.contains(",") ? ',' : '.', level.group(3));
    }

    private static FieldCell none(String reason, boolean isKept) {
        return new FieldCell(Double.NaN, reason, isKept, "", '.', "");
    }

    /** Whether it is taken for a height, though registers often write it for none. */
    boolean isSuspect() {
        return SUSPECTS.contains(value + 0.0);
    }

    /** With another number, and with any words that name the old datum or unit put right. */
    String with(String number, HeightCrs target) {
        String words = after.isEmpty()
                ? ""
                : (Math.abs(target.metresPerUnit()) == 1 ? after : after.replaceFirst("(?i)^\\h*m", " "))
                        .replaceFirst("(?i)" + DATUM, FieldName.word(target.datum()));
        return before + number.replace('.', mark) + words.stripTrailing();
    }
}
