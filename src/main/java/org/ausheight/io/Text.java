package org.ausheight.io;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts users' text and numbers into messages. */
public final class Text {
    private static final int LONGEST = 120;

    private Text() {}

    /** In quotes, on one line and of bounded length, so that it cannot pass for a log record of its own. */
    public static String quote(String text) {
        return "'" + oneLine(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + "'";
    }

    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text);
        for (int i = 0; i < line.length(); i++) {
            if (Character.isISOControl(line.charAt(i))) {
                line.setCharAt(i, ' ');
            }
        }
        return line.toString();
    }

    /** As the text of an XML or HTML element, or of an attribute in double quotes. */
    public static String inMarkup(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    }

    /** With a decimal point in every locale. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.toString(value);
    }

    public static String position(double longitude, double latitude) {
        return "latitude " + fixed(latitude, 6) + ", longitude " + fixed(longitude, 6);
    }

    /** Such as "1 row" or "4,500 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Up to six decimals, without trailing zeros. */
    public static String plain(double value) {
        return fixed(value, 6).replaceFirst("\\.?0+$", "");
    }

    /** Words for a command line, quoted where a shell would otherwise split or expand them. */
    public static String shellWords(List<String> words) {
        return oneLine(words.stream()
                .map(word -> word.matches("[\\w./:+=,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ")));
    }

    /** As few digits as give the number back, with no point after a whole one. */
    public static String exact(double value) {
        return String.valueOf(value).replaceFirst("\\.0$", "");
    }
}
