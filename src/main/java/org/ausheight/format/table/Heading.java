package org.ausheight.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.conversion.Units;
import org.geotools.referencing.CRS;

/** One column's heading, taken apart into the words that name it and its unit. */
final class Heading {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern US_FEET =
            Pattern.compile("(?<![a-z])(us[ _-]?(survey[ _-]?)?f(ee|oo)?t|ft[ _-]?us|sft)(?![a-z])");
    private static final Pattern FOOT_MARK =
            Pattern.compile("(?i)(?<=(?:height|elevation|elev|rl|z|altitude|depth) ?)[(\\[](?:'|ift)[)\\]]");
    /** Gravity's SI units, whose punctuation would leave a length behind. */
    private static final Pattern PER_SECOND_SQUARED =
            Pattern.compile("(?<![a-zµμ])([uµμ]?)m[ ._/]?s(?:ec)?(?:\\^?-?2|⁻?²)(?![a-z0-9])");

    private static final Set<String> OTHER_UNITS =
            Set.of("deg", "dd", "dms", "mgal", "gal", "ugal", "ums2", "ms2", "gu", "hpa");
    private static final Pattern ASIDE =
            Pattern.compile("(gda|mga|wgs|grs)(\\d\\d|2020)?|94|2020|84|decimal|dec|global");
    private static final String CRS = "(?:gda|mga|wgs|utm|amg|agd|[ia]trf|epsg)\\d*";
    private static final String ZONE = "(?:zone|zn|z)? ?\\d{2,5}[a-s]?";
    private static final Pattern WHOLE_CRS =
            Pattern.compile("\\b(?:" + CRS + "|(?=z)" + ZONE + ")(?: " + ZONE + "| " + CRS + ")*\\b");
    private static final Pattern PACKED = Pattern.compile("\\b(?:d?dd? ?mm ?ss+|hp)\\b");
    /** The words that are found run together, as in "gdalatitude". */
    private static final Pattern PIECE = Pattern.compile(
            "(?:gda|mga|amg|agd)(?:2020|94|66|84|20|[45]\\d)?|wgs84|utm|z(?:one)?\\d\\d|zone|latitude|longitude|eastings?|northings?"
                    + "|height|elevation|altitude|depth|level|ellipsoid(?:al)?|ahd(?:71)?|avws|egm(?:96|08|2008)|a?msl|decimal|deg(?:rees)?|dms|dd|feet|ft|metres|datum|lat|long?|elev|east|north|ell(?:ip)?|hg?t|rl|[hxyzm]$|^h(?=msl)");

    /** Where the key of the words in reverse is, among a heading's keys. */
    private static final int REVERSED = 2;

    private final String text;
    private final List<String> keys;
    /** The keys once all that names a CRS is left out. */
    private final List<String> looseKeys;

    private final String spoken;
    private final String unit;

    /** {@code below} is the cell in a row of units, or empty. */
    Heading(String text, String below) {
        this.text = text;
        String epoch = Phrase.epochIn(text);
        List<String> words =
                words(FOOT_MARK.matcher(Phrase.tidy(Phrase.withoutEpoch(text))).replaceAll(" ft"));
        List<String> pieces =
                words(PACKED.matcher(words.stream().map(Heading::apart).collect(Collectors.joining(" ")))
                        .replaceAll("dms"));
        String own = pieces.size() < 2
                ? ""
                : pieces.stream()
                        .map(Heading::unitOfWord)
                        .filter(found -> !found.isEmpty())
                        .reduce("", (first, last) -> last);
        unit = own.isEmpty() ? unitOf(below) : own;
        Phrase beneath = below.isEmpty() ? null : Phrase.of(below, "");
        boolean saysMore = beneath != null
                && beneath.isPlain()
                && !beneath.said().without(Declaration.UNIT).statements().isEmpty();
        spoken = String.join(" ", pieces)
                + (epoch.isEmpty() ? "" : "@" + epoch)
                + (saysMore ? " " + below : own.isEmpty() ? " " + unit : "");
        keys = keys(words);
        looseKeys = keys(words(WHOLE_CRS.matcher(String.join(" ", pieces)).replaceAll("")));
    }

    private static List<String> keys(List<String> words) {
        List<String> naming = new ArrayList<>(words);
        naming.removeIf(word -> (words.size() > 1 && !unitOfWord(word).isEmpty())
                || ASIDE.matcher(word).matches());
        String forwards = String.join("", naming);
        Collections.reverse(naming);
        return List.of(String.join("", words), forwards, String.join("", naming));
    }

    /** With spaces between its pieces, if it is made of nothing else. */
    private static String apart(String word) {
        List<String> pieces =
                PIECE.matcher(word).results().map(MatchResult::group).toList();
        return String.join("", pieces).equals(word) ? String.join(" ", pieces) : word;
    }

    /** Its words and unit, apart and in lower case, for hearing what it says. */
    String spoken() {
        return spoken;
    }

    String text() {
        return text;
    }

    boolean has(Column.Name name, boolean loosely) {
        int match = name.key().isEmpty() ? -1 : (loosely ? looseKeys : keys).indexOf(name.key());
        return match >= 0 && !(name.isOrdered() && match == REVERSED);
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
        List<String> words = new ArrayList<>(words(cell));
        words.removeIf(word -> word.matches("ahd|avws|egm(96|08|2008)"));
        return words.isEmpty() ? (cell.contains("°") ? "deg" : "") : unitOfWord(words.get(words.size() - 1));
    }

    private static String unitOfWord(String word) {
        String unit = word.matches("degrees?") ? "deg" : word;
        return OTHER_UNITS.contains(unit) || Units.metres(unit).isPresent() ? unit : "";
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        if (text.length() <= 2 * Numbers.MAX_LENGTH) {
            String lower = US_FEET.matcher(Phrase.splitCamelCase(text).toLowerCase(Locale.ROOT))
                    .replaceAll("usft");
            lower = PER_SECOND_SQUARED
                    .matcher(lower)
                    .replaceAll(unit -> unit.group(1).isEmpty() ? "ms2" : "ums2");
            Collections.addAll(words, BETWEEN_WORDS.split(lower, -1));
            words.removeIf(String::isEmpty);
        }
        return words;
    }
}
