package org.ausheight.format.table;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;

/**
 * One position and its height as a person types or pastes them, in any spelling that a table may have.
 *
 * @param x the longitude or the easting
 */
public record TypedPoint(double x, double y, double height) {
    private static final int MAX_WORDS = 24;
    private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]]");
    private static final Pattern DIGITS = Pattern.compile("\\d+(?:[.,]\\d*)?");
    private static final Pattern OPEN_ENDED = Pattern.compile(".*[\\d.,]");
    private static final Pattern ENDS_IN_HEIGHT_UNIT = Pattern.compile(" ?m$");
    private static final Pattern ENDS_IN_GRID_UNIT = Pattern.compile(" ?m?[EN]?$");
    private static final Pattern OF_LONGITUDE = Pattern.compile("(?i)[EW].*|.*[EW]");
    private static final Pattern OF_LATITUDE = Pattern.compile("(?i)[NS].*|.*[NS]");

    /** A comma within a word may be a decimal mark or may part two values, so both are tried. */
    private static final List<Pattern> SEPARATORS = List.of(Pattern.compile("[;,](?= |$)|;"), Pattern.compile("[;,]"));

    /** How a point is typed. Latitude comes first, as easting does. */
    public enum Form {
        DEGREES,
        PACKED,
        METRES
    }

    /**
     * Reads the three values, whether or not each is one argument.
     *
     * @throws HeightException if they have no reading, or several
     */
    public static TypedPoint parse(List<String> arguments, Form form) {
        List<String> words = arguments.stream()
                .map(word ->
                        Numbers.tidy(BRACKETS.matcher(word).replaceAll(" ")).strip())
                .toList();
        String why = "Give " + (form == Form.METRES ? "an easting, a northing" : "a latitude, a longitude")
                + " and a height.";
        if (words.size() == 3) {
            try {
                return of(
                        words.stream()
                                .map(word -> word.replaceFirst(" *[;,]$", ""))
                                .toList(),
                        form);
            } catch (BadRowException e) {
                why = "The " + e.getMessage() + (String.valueOf(e.getMessage()).endsWith("?") ? "" : ".");
            }
        }
        String text = String.join(" ", words);
        Set<TypedPoint> readings = new HashSet<>();
        for (Pattern separator : SEPARATORS) {
            List<String> parts = List.of(separator
                    .matcher(text)
                    .replaceAll(" ; ")
                    .replaceFirst("[ ;]+$", "")
                    .strip()
                    .split(" +"));
            // A height is one word, and perhaps its unit.
            int third = parts.size() - (parts.get(parts.size() - 1).equals("m") ? 2 : 1);
            for (int second = 1; second < third && parts.size() <= MAX_WORDS; second++) {
                List<String> runs = Stream.of(
                                parts.subList(0, second),
                                parts.subList(second, third),
                                parts.subList(third, parts.size()))
                        .map(run -> String.join(" ", run))
                        .toList();
                reading(runs, form).ifPresent(readings::add);
            }
        }
        if (readings.size() != 1) {
            throw new HeightException(Text.quote(String.join(" ", arguments))
                    + (readings.isEmpty()
                            ? " is not a point. " + why
                            : " can be read in more than one way. Put a comma and a space after each value."));
        }
        return readings.iterator().next();
    }

    /** Bare numbers could be parted anywhere, so two such angles must have the same form. Otherwise a forgotten height would pass. */
    private static Optional<TypedPoint> reading(List<String> runs, Form form) {
        List<String> values = runs.stream()
                .map(run -> run.endsWith(" ;") ? run.substring(0, run.length() - 2) : run)
                .toList();
        boolean parted =
                runs.get(1).endsWith(";") || !OPEN_ENDED.matcher(values.get(1)).matches();
        if (!parted && count(values.get(0)) != count(values.get(1))) {
            return Optional.empty();
        }
        try {
            return Optional.of(of(values, form));
        } catch (BadRowException notThisWay) {
            return Optional.empty();
        }
    }

    private static long count(String angle) {
        return DIGITS.matcher(angle).results().count();
    }

    private static TypedPoint of(List<String> values, Form form) throws BadRowException {
        double height = metres("height", values.get(2));
        if (form == Form.METRES) {
            return new TypedPoint(metres("easting", values.get(0)), metres("northing", values.get(1)), height);
        }
        boolean swapped = OF_LONGITUDE.matcher(values.get(0)).matches()
                && OF_LATITUDE.matcher(values.get(1)).matches();
        double latitude = angle("latitude", values.get(swapped ? 1 : 0), 'N', 'S', form);
        return new TypedPoint(angle("longitude", values.get(swapped ? 0 : 1), 'E', 'W', form), latitude, height);
    }

    private static double angle(String meaning, String text, char positive, char negative, Form form)
            throws BadRowException {
        try {
            return Angles.parse(text, positive, negative, form == Form.PACKED);
        } catch (BadRowException e) {
            throw new BadRowException(meaning + " " + e.getMessage());
        }
    }

    /** An easting is never under a kilometre, so its comma marks thousands. A height's might be either. */
    private static double metres(String meaning, String text) throws BadRowException {
        boolean isHeight = meaning.equals("height");
        String number = (isHeight ? ENDS_IN_HEIGHT_UNIT : ENDS_IN_GRID_UNIT)
                .matcher(text)
                .replaceFirst("");
        if (isHeight && number.contains(" ")) {
            throw new BadRowException("height is not a number");
        }
        try {
            return Numbers.parse(number, new Dialect("", ' ', '.', !isHeight, false));
        } catch (BadRowException e) {
            throw new BadRowException(meaning
                    + (Numbers.isNumber(number)
                            ? " has a comma that may mark decimals or thousands: use a point, or nothing"
                            : " is not a number"));
        }
    }
}
