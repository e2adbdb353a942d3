package org.ausheight.model;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/** When coordinates held, as a decimal year. The Australian plate moves 7 cm in a year, so a day is 0.2 mm. */
@Internal
public record Epoch(double year) {
    /** Stands for the epochs of a table's rows, each of which has its own. Nothing converts at it. */
    public static final Epoch VARYING = new Epoch(Double.NaN);

    public static final String FORMS = "a year such as 2026.9, or a date such as 2026-11-24";

    private static final int FIRST_YEAR = 1980;
    private static final int LAST_YEAR = 2100;

    /** In years: 0.7 mm. A date and the same date rounded to two decimals must agree. */
    private static final double SAME = 0.01;

    private static final String TIME =
            "(?:[T ]\\s*\\d{1,2}:\\d\\d[\\d:.]* ?(?:[AP]M)?(?: ?(?:Z|UTC|GPST|[-+][\\d:]+))?)?";
    private static final Pattern YEAR = Pattern.compile("\\d{4}(?:[.,]\\d*)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})([-/.]?)(\\d\\d|(?<=\\D)\\d)\\2(\\d\\d?)" + TIME);
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)[-/. ](\\d\\d?|[A-Z]{3,9})[-/. ](\\d{4}|(?<=[A-Z]-)\\d\\d)" + TIME);

    /** A pattern with no group, for the whole of a year or a date among other words. It never takes a date's year alone. */
    public static final String AMONG_WORDS = "(?i:(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d{8}"
            + "|\\d\\d?[-/. ](?:\\d\\d?|[A-Z]{3,9})[-/. ]\\d{4}|\\d\\d?-[A-Z]{3}-\\d\\d)" + TIME
            + "|\\d{4}(?:[.,]\\d+)?+)(?![-/.:]?\\d)";

    /** A pattern for the "@" in a CRS's code or name, with one group for what stands as its epoch. */
    public static final String AFTER_MARK = "@\\s*(" + AMONG_WORDS + "(?![^\\s+])|[^\\s@+]*)";

    /** Which of day and month comes first in a date such as 03/04/2026. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST,
        UNKNOWN;

        /** Whether a text is such a date, and does not show its order. */
        public static boolean isInDoubt(String text) {
            return text.strip().matches("\\d\\d?\\D\\d\\d?\\D\\d{4}.*") && shownBy(text) == UNKNOWN;
        }

        /** The order that such a date shows by itself, as 24/11/2026 does. */
        public static DateOrder shownBy(String text) {
            Matcher date = YEAR_LAST.matcher(text.strip().toUpperCase(Locale.ROOT));
            if (!date.matches() || !Character.isDigit(date.group(2).charAt(0))) {
                return UNKNOWN;
            }
            return Integer.parseInt(date.group(1)) > 12
                    ? DAY_FIRST
                    : Integer.parseInt(date.group(2)) > 12 ? MONTH_FIRST : UNKNOWN;
        }
    }

    /**
     * A decimal year that could be a GNSS survey's.
     *
     * @throws HeightException if it could not
     */
    public static Epoch of(double year) {
        if (!(year >= FIRST_YEAR && year <= LAST_YEAR)) {
            throw new HeightException("The epoch " + Text.exact(year) + " is not between " + FIRST_YEAR + " and "
                    + LAST_YEAR + ". Give " + FORMS + ".");
        }
        return new Epoch(year);
    }

    /** The middle of a day. */
    public static Epoch of(LocalDate day) {
        return of(Math.round(1e4 * (day.getYear() + (day.getDayOfYear() - 0.5) / day.lengthOfYear())) / 1e4);
    }

    /**
     * Reads a decimal year or a date. A time of day is passed over.
     *
     * @throws HeightException if it is neither, or could be two dates
     */
    public static Epoch parse(String text) {
        return parse(text, DateOrder.UNKNOWN);
    }

    /** The same, for one of several dates that have shown their order. */
    public static Epoch parse(String text, DateOrder usual) {
        String given = text.strip().toUpperCase(Locale.ROOT);
        if (YEAR.matcher(given).matches()) {
            return of(Double.parseDouble(given.replace(',', '.')));
        }
        Matcher yearFirst = YEAR_FIRST.matcher(given);
        Matcher yearLast = YEAR_LAST.matcher(given);
        try {
            if (yearFirst.matches()) {
                return of(LocalDate.of(number(yearFirst, 1), number(yearFirst, 3), number(yearFirst, 4)));
            } else if (yearLast.matches()) {
                return of(withYearLast(yearLast, usual));
            }
        } catch (DateTimeException noSuchDay) {
            throw new HeightException(
                    Text.quote(text) + " is not a day of the calendar. Give " + FORMS + ".", noSuchDay);
        }
        throw new HeightException(Text.quote(text) + " is not an epoch. Give " + FORMS + ".");
    }

    /** Whether a text has the shape of a year or a date, though it may not be a possible one. */
    public static boolean resembles(String text) {
        String given = text.strip().toUpperCase(Locale.ROOT);
        return Stream.of(YEAR, YEAR_FIRST, YEAR_LAST)
                .anyMatch(form -> form.matcher(given).matches());
    }

    /** As {@link #parse(String)}, but empty where that fails. */
    public static Optional<Epoch> find(String text) {
        try {
            return Optional.of(parse(text));
        } catch (HeightException notOne) {
            return Optional.empty();
        }
    }

    private static LocalDate withYearLast(Matcher date, DateOrder usual) {
        // Spreadsheets save 24-Nov-26.
        int given = number(date, 3);
        int year = date.group(3).length() == 4 ? given : FIRST_YEAR + Math.floorMod(given - FIRST_YEAR, 100);
        int first = number(date, 1);
        if (!Character.isDigit(date.group(2).charAt(0))) {
            Month month = Stream.of(Month.values())
                    .filter(each -> each.name().startsWith(date.group(2)))
                    .findFirst()
                    .orElseThrow(() -> new DateTimeException(date.group(2)));
            return LocalDate.of(year, month, first);
        }
        int second = number(date, 2);
        DateOrder order = usual == DateOrder.UNKNOWN ? DateOrder.shownBy(date.group()) : usual;
        if (order == DateOrder.UNKNOWN && first != second) {
            throw new HeightException(Text.quote(date.group())
                    + " could have its day or its month first. Put the year first, as in 2026-11-24.");
        }
        return order == DateOrder.MONTH_FIRST ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
    }

    private static int number(Matcher found, int group) {
        return Integer.parseInt(found.group(group));
    }

    /** Whether it is {@link #VARYING}. */
    public boolean varies() {
        return Double.isNaN(year);
    }

    /** Whether the two could be one epoch, written in two ways. */
    public boolean agreesWith(Epoch other) {
        return Math.abs(year - other.year) < SAME || equals(other);
    }

    /** As it is written after a CRS's code, and in files. */
    @Override
    public String toString() {
        return varies() ? "each row's epoch" : BigDecimal.valueOf(year).toPlainString();
    }
}
