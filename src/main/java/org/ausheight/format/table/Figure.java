package org.ausheight.format.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one number is written, so that another can be written likewise.
 *
 * @param group what separates its thousands, or ""
 * @param paddedWidth its width before the mark, if zeros fill that; else 0
 * @param exponent such as "e+02", or ""
 * @param unit such as " m", or ""
 */
record Figure(boolean hasPlus, String group, int paddedWidth, char mark, int decimals, String exponent, String unit) {
    private static final Pattern PARTS = Pattern.compile("([-+]?)([\\d., '’]*?[\\d.,])([eE][-+]?\\d+)?( ?m)?");

    /** Null unless it is a plain number. {@code usual} is the file's decimal mark. */
    static @Nullable Figure of(String text, char usual) {
        Matcher parts = PARTS.matcher(Numbers.tidy(text));
        if (!parts.matches()) {
            return null;
        }
        String digits = parts.group(2);
        boolean isPlain = digits.chars().allMatch(c -> Character.isDigit(c) || c == usual);
        if (!isPlain && !Numbers.isNumber(digits)) {
            return null;
        }
        char proven = isPlain ? 0 : Numbers.provenMark(digits);
        char mark = proven != 0 ? proven : usual;
        int markAt = digits.indexOf(mark);
        String whole = markAt < 0 ? digits : digits.substring(0, markAt);
        return new Figure(
                parts.group(1).equals("+"),
                isPlain ? "" : whole.replaceFirst("^\\d*(\\D?).*", "$1"),
                whole.length() > 1 && whole.startsWith("0") ? parts.group(1).length() + whole.length() : 0,
                mark,
                markAt < 0 ? 0 : digits.length() - markAt - 1,
                Objects.requireNonNullElse(parts.group(3), ""),
                Objects.requireNonNullElse(parts.group(4), ""));
    }

    /** The same with at least so many decimals, and with its "m" only if that is still true. */
    Figure with(int leastDecimals, boolean isMetres) {
        return new Figure(
                hasPlus, group, paddedWidth, mark, Math.max(decimals, leastDecimals), exponent, isMetres ? unit : "");
    }

    /** As much of a value as this can hold. */
    BigDecimal round(double value) {
        return exponent.isEmpty()
                ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP)
                : BigDecimal.valueOf(value).round(new MathContext(decimals + 1));
    }

    String write(BigDecimal rounded) {
        String sign = rounded.signum() < 0 ? "-" : hasPlus ? "+" : "";
        if (!exponent.isEmpty()) {
            return sign
                    + String.format(Locale.ROOT, "%." + decimals + exponent.charAt(0), rounded.abs())
                            .replace('.', mark)
                    + unit;
        }
        StringBuilder text = new StringBuilder(rounded.abs().toPlainString().replace('.', mark));
        int whole = text.length() - (decimals == 0 ? 0 : decimals + 1);
        for (int at = whole - 3; at > 0 && !group.isEmpty(); at -= 3) {
            text.insert(at, group);
        }
        return sign + "0".repeat(Math.max(0, paddedWidth - whole - sign.length())) + text + unit;
    }
}
