package org.ausheight.format.ascii;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The numbers of a grid as bytes: either decimal mark, exponents, and C's words for no value. Blanks part them. */
final class GridNumbers {
    /** What {@link #parse} gives for a word that is no number. */
    static final double UNREADABLE = Double.POSITIVE_INFINITY;

    /** Digits are gathered up to here, where a double still holds them exactly. Any more are below a nanometre. */
    private static final long ENOUGH = 900_000_000_000_000L;

    private static final int LARGEST_POWER = 308;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, LARGEST_POWER)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|inf(inity)?|1[.,]#(qnan|snan|ind|inf)0*)|null|na|\\*");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private GridNumbers() {}

    /** Control characters count, since old programs end a file with Ctrl-Z or pad it with zeros. */
    static boolean isBlank(byte character) {
        return (character & 0xFF) <= ' ';
    }

    /** Whether a word's comma may as well part thousands as begin decimals. */
    static boolean isAmbiguous(String word) {
        return EITHER.matcher(word).matches();
    }

    static double parse(String word) {
        return parse(word.getBytes(StandardCharsets.ISO_8859_1), 0, word.length());
    }

    /** NaN for a word that means no value. */
    static double parse(byte[] text, int from, int to) {
        boolean isNegative = text[from] == '-';
        int first = isNegative || text[from] == '+' ? from + 1 : from;
        long digits = 0;
        int power = 0;
        int marks = 0;
        int at = first;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                if (digits < ENOUGH) {
                    digits = digits * 10 + digit;
                    power -= marks;
                } else {
                    power += 1 - marks;
                }
            } else if (marks == 0 && (text[at] == '.' || text[at] == ',')) {
                marks = 1;
            } else {
                break;
            }
        }
        int exponent = at == to ? 0 : exponent(text, at, to);
        if (at - first == marks || exponent == Integer.MIN_VALUE) {
            return meansNoValue(text, from, to) ? Double.NaN : UNREADABLE;
        }
        power += exponent;
        double scale = POWERS_OF_TEN[Math.min(LARGEST_POWER, Math.abs(power))];
        double size = power <= 0 ? digits / scale : Math.min(Double.MAX_VALUE, digits * scale);
        return isNegative ? -size : size;
    }

    /** Fortran writes D for E. The least int if it is malformed. */
    private static int exponent(byte[] text, int from, int to) {
        int letter = text[from] | ' ';
        int first = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        if ((letter != 'e' && letter != 'd') || first >= to || to - first > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = first; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = 10 * exponent + text[at] - '0';
        }
        return text[from + 1] == '-' ? -exponent : exponent;
    }

    private static boolean meansNoValue(byte[] text, int from, int to) {
        String word = new String(text, from, to - from, StandardCharsets.ISO_8859_1);
        return word.equalsIgnoreCase("nan") || NO_VALUE.matcher(word).matches();
    }
}
