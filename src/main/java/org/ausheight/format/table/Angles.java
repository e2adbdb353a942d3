package org.ausheight.format.table;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Angles as decimal degrees, degrees and minutes, degrees, minutes and seconds, or packed dd.mmssss. */
final class Angles {
    private static final String DEGREE_MARKS = "°º˚";
    private static final String MINUTE_MARKS = "'′’‘´";
    private static final String SECOND_MARKS = "\"″”“";
    private static final String PART = "(\\d{1,3}(?:\\.\\d*)?)";

    // An s straight after the seconds is their unit only where an m follows the minutes; otherwise it is south.
    private static final Pattern LETTERED = Pattern.compile("(\\d) ?d ?([\\d.]+) ?m(?: ?([\\d.]+) ?s)?");
    private static final Pattern ANGLE = Pattern.compile(
            "([NSEW])? *([-+])? *" + PART + "(?:(?: *[°d:-] *| +)" + PART + "(?:(?: *[':-] *| +)" + PART
                    + "(?: *(?:\"|''))?| *')?| *°)? *([NSEW])?",
            Pattern.CASE_INSENSITIVE);

    private Angles() {}

    static double parse(String cell, char positive, char negative, boolean packed) throws BadRowException {
        if (cell.isEmpty()) {
            throw new BadRowException("is missing");
        }
        String text = tidy(cell);
        Matcher angle = ANGLE.matcher(text);
        if (!angle.matches()) {
            if (!packed
                    && text.indexOf(' ') < 0
                    && Numbers.isNumber(text)
                    && text.indexOf('.') == text.lastIndexOf('.')
                    && text.indexOf('\'') < 0) {
                return Double.parseDouble(text);
            }
            throw new BadRowException("is not an angle");
        }
        double size = packed && angle.group(4) == null && text.indexOf('°') < 0
                ? unpack(angle.group(3))
                : sum(angle.group(3), angle.group(4), angle.group(5));
        return isNegative(angle, positive, negative) ? -size : size;
    }

    /** Whether a cell is an angle by its marks or letters, which a mere run of numbers is not. */
    static boolean isMarkedAngle(String cell) {
        String text = tidy(cell);
        Matcher angle = ANGLE.matcher(text);
        return angle.matches()
                && (text.indexOf('°') > 0
                        || angle.group(5) != null
                        || ((angle.group(1) != null || angle.group(6) != null) && text.indexOf('.') > 0));
    }

    static boolean isMinuteOrSecondMark(char c) {
        return c > '9' ? MINUTE_MARKS.indexOf(c) >= 0 || SECOND_MARKS.indexOf(c) >= 0 : c == '\'' || c == '"';
    }

    static boolean isHemisphere(char c) {
        return c == 'N' || c == 'S' || c == 'E' || c == 'W';
    }

    /** Whether {@code next} is the rest of an angle that has a degree sign. */
    static boolean continues(String start, String next) {
        String begun = tidy(start);
        return begun.indexOf('°') > 0
                && tidy(next).indexOf('°') < 0
                && ANGLE.matcher(begun + " " + tidy(next)).matches();
    }

    private static boolean isNegative(Matcher angle, char positive, char negative) throws BadRowException {
        boolean minus = "-".equals(angle.group(2));
        String letter = angle.group(1) != null ? angle.group(1) : angle.group(6);
        if (letter == null) {
            return minus;
        }
        char hemisphere = Character.toUpperCase(letter.charAt(0));
        if (angle.group(1) != null && angle.group(6) != null) {
            throw new BadRowException("has two hemisphere letters");
        } else if (hemisphere != positive && hemisphere != negative) {
            throw new BadRowException("has the other axis's letter: are latitude and longitude swapped?");
        } else if (hemisphere == positive && minus) {
            throw new BadRowException("has both a minus sign and the letter " + positive);
        }
        return hemisphere == negative;
    }

    private static double sum(String degrees, @Nullable String minutes, @Nullable String seconds)
            throws BadRowException {
        if ((minutes != null && degrees.contains("."))
                || (seconds != null && minutes != null && minutes.contains("."))) {
            throw new BadRowException("is not an angle");
        }
        return sum(
                Double.parseDouble(degrees),
                minutes == null ? 0 : Double.parseDouble(minutes),
                seconds == null ? 0 : Double.parseDouble(seconds));
    }

    private static double sum(double degrees, double minutes, double seconds) throws BadRowException {
        // Exactly 60 seconds is what a program leaves when it rounds without carrying.
        if (minutes >= 60 || seconds > 60) {
            throw new BadRowException("has 60 or more minutes or seconds");
        }
        return degrees + minutes / 60 + seconds / 3600;
    }

    /** In decimal arithmetic: as a double, 36.3 is 36 degrees 29 minutes 99.99 seconds. */
    private static double unpack(String packed) throws BadRowException {
        BigDecimal degrees = new BigDecimal(packed);
        BigDecimal minutes = degrees.remainder(BigDecimal.ONE).movePointRight(2);
        BigDecimal seconds = minutes.remainder(BigDecimal.ONE).movePointRight(2);
        return sum(degrees.intValue(), minutes.intValue(), seconds.doubleValue());
    }

    private static String tidy(String cell) {
        char[] text = Numbers.tidy(cell).toCharArray();
        boolean lettered = false;
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            lettered |= c == 'm';
            if (c == ',') {
                text[i] = '.';
            } else if (c > 127) {
                text[i] = DEGREE_MARKS.indexOf(c) >= 0
                        ? '°'
                        : MINUTE_MARKS.indexOf(c) >= 0 ? '\'' : SECOND_MARKS.indexOf(c) >= 0 ? '"' : c;
            }
        }
        String plain = new String(text);
        return lettered
                ? LETTERED.matcher(plain).replaceFirst(m -> m.group(3) == null ? "$1°$2'" : "$1°$2'$3\"")
                : plain;
    }
}
