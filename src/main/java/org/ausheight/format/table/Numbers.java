package org.ausheight.format.table;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Numbers as they are typed: either decimal mark, thousands in groups, exponents and typographic minus signs. */
final class Numbers {
    static final int MAX_LENGTH = 80;

    private static final int MAX_DIGITS = 18;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };
    private static final Pattern UNGROUPED = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d*)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /**
     * The quick way, for a sign, digits and one decimal mark; NaN for anything else. The result is the nearest double
     * for up to 15 digits, and at most one step from it for more.
     */
    static double plain(char[] text, int from, int to, char mark) {
        int i = from;
        while (i < to && text[i] == ' ') {
            i++;
        }
        boolean negative = i < to && text[i] == '-';
        int first = negative ? i + 1 : i;
        long digits = 0;
        int markAt = -1;
        for (i = first; i < to; i++) {
            int digit = text[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (text[i] == mark && markAt < 0) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        int count = to - first - (markAt < 0 ? 0 : 1);
        if (count < 1 || count > MAX_DIGITS) {
            return Double.NaN;
        }
        double value = digits / POWERS_OF_TEN[markAt < 0 ? 0 : to - markAt - 1];
        return negative ? -value : value;
    }

    static double parse(String cell, Dialect dialect) throws BadRowException {
        if (cell.isEmpty()) {
            throw new BadRowException("is missing");
        }
        String text = tidy(cell);
        if (EITHER.matcher(text).matches() && text.indexOf(dialect.decimalMark()) < 0) {
            if (!dialect.markStated()) {
                throw new BadRowException("has a mark that may be decimal or thousands: give --decimal point or comma");
            }
            text = text.replace(".", "").replace(",", "");
        } else if (!UNGROUPED.matcher(text).matches()) {
            var grouped = GROUPED.matcher(text);
            if (!grouped.matches()) {
                throw new BadRowException("is not a number");
            }
            text = text.replace(grouped.group(1), "");
        }
        double value = Double.parseDouble(text.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw new BadRowException("is not a number");
        }
        return value;
    }

    static boolean isNumber(String cell) {
        String text = tidy(cell);
        return UNGROUPED.matcher(text).matches() || GROUPED.matcher(text).matches();
    }

    /** The decimal mark that a cell proves, or 0. "1,234" proves none. */
    static char provenMark(String cell) {
        String text = tidy(cell);
        int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        boolean proven = last >= 0
                && text.indexOf(text.charAt(last)) == last
                && !EITHER.matcher(text).matches()
                && isNumber(text);
        return proven ? text.charAt(last) : 0;
    }

    /** Plain forms of full-width digits, odd spaces and dashes. Text too long to be a number becomes "?". */
    static String tidy(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return "?";
        }
        char[] text = cell.toCharArray();
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c == '−' || (c >= '‐' && c <= '—')) {
                text[i] = '-';
            } else if (isBlank(c)) {
                text[i] = ' ';
            } else if (c >= '！' && c <= '～') {
                text[i] = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC)
                        .charAt(0);
            }
        }
        return new String(text);
    }
}
