package org.ausheight.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ausheight.conversion.Units;

/** One column's heading, taken apart into the words that name it and its unit. */
final class Heading {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern US_FEET =
            Pattern.compile("(?<![a-z])(us[ _-]?(survey[ _-]?)?f(ee|oo)?t|ft[ _-]?us)(?![a-z])");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\bm)(?=A[HV])");
    private static final Set<String> OTHER_UNITS = Set.of("deg", "dd", "dms", "mgal", "gal", "ugal", "hpa");
    private static final Pattern ASIDE = Pattern.compile("(gda|mga|wgs|grs)(\\d\\d|2020)?|94|2020|84|decimal|dec");

    private final String text;
    private final List<String> keys;
    private final String unit;

    /** {@code below} is the cell in a row of units, or empty. */
    Heading(String text, String below) {
        this.text = text;
        List<String> words = words(text);
        List<String> naming = new ArrayList<>();
        String found = unitOf(below);
        for (String word : words) {
            String asUnit = words.size() > 1 ? unitOfWord(word) : "";
            if (!asUnit.isEmpty()) {
                found = asUnit;
            } else if (!ASIDE.matcher(word).matches()) {
                naming.add(word);
            }
        }
        String forwards = String.join("", naming);
        Collections.reverse(naming);
        this.keys = List.of(String.join("", words), forwards, String.join("", naming));
        this.unit = found;
    }

    String text() {
        return text;
    }

    /** {@code key} comes from {@link #key}. */
    boolean has(String key) {
        return !key.isEmpty() && keys.contains(key);
    }

    Field asField(int index, String meaning) {
        return new Field(index, meaning, text, unit, Units.metres(unit).orElse(1.0));
    }

    static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }

    /** The unit that a cell names, or "". */
    static String unitOf(String cell) {
        List<String> words = words(cell);
        return words.isEmpty() ? (cell.contains("°") ? "deg" : "") : unitOfWord(words.get(words.size() - 1));
    }

    private static String unitOfWord(String word) {
        String unit = word.matches("degrees?") ? "deg" : word;
        return OTHER_UNITS.contains(unit) || Units.metres(unit).isPresent() ? unit : "";
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        if (text.length() <= 2 * Numbers.MAX_LENGTH) {
            String lower = US_FEET.matcher(HUMP.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT))
                    .replaceAll("usft");
            Collections.addAll(words, BETWEEN_WORDS.split(lower, -1));
            words.removeIf(String::isEmpty);
        }
        return words;
    }
}
