package org.ausheight.format;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.conversion.Units;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** What the name of a field says of its heights, as RL_AHD and IL_MM do, and how it must change when they do. */
final class FieldName {
    /** These are known even where words run together, as they do to fit a shapefile's ten letters. */
    private static final String DATUM = "(?i:AHD(?:71)?|AVWS|EGM_?(?:96|2008|08)|ellip(?:s(?:e|oid(?:al)?)?)?)";

    private static final Pattern WORD =
            Pattern.compile(DATUM + "|[\\p{L}\\d](?:(?!" + DATUM + "|(?<=\\p{Ll})\\p{Lu})[\\p{L}\\d]){0,100}");
    private static final Pattern OF_HEIGHTS =
            Pattern.compile("(?i)(us|ds|up|dn)?([ricst]l|nsl|ffl|inv|lvl?|lev)\\d?|[zh]|hg?t|alt|ele|ell|hae|a?msl|"
                    + DATUM + "|.*(elev|invert|obvert|level|height|altitude|contour).*");

    private static final Pattern ABOUT_HEIGHTS =
            Pattern.compile("(?i)geoid|mode|sigma|accura|source|datum|type|method");

    private FieldName() {}

    static boolean suggestsHeights(String name) {
        return words(name).anyMatch(word -> OF_HEIGHTS.matcher(word).matches())
                && !ABOUT_HEIGHTS.matcher(name).find();
    }

    private static Stream<String> words(String name) {
        return WORD.matcher(name).results().map(MatchResult::group);
    }

    /** A frame counts only as that of an ellipsoid: the layer's CRS speaks for the positions. */
    static Declaration declared(String name) {
        String evidence = "the name " + Text.quote(name);
        Declaration said = Phrase.of(words(Phrase.tidy(name)).collect(Collectors.joining(" ")), evidence)
                .said();
        Frame frame = said.find(Declaration.FRAME).orElse(null);
        return frame != null
                        && said.find(Declaration.DATUM)
                                .filter(HeightDatum::isEllipsoidal)
                                .isPresent()
                ? said.withoutPositions().with(Declaration.ELLIPSOID, DatedFrame.of(frame), evidence)
                : said.withoutPositions();
    }

    /** The same name if it is still true; otherwise with each untrue word replaced, and cut to a length in bytes. */
    static String after(String name, Conversion conversion, int longest) {
        HeightCrs target = conversion.target();
        HeightDatum old = conversion.source().datum();
        boolean namesFrame = !declared(name).about(Declaration.ELLIPSOID).isEmpty();
        String mended = WORD.matcher(name).replaceAll(found -> {
            String word = found.group();
            Declaration said = Phrase.of(word, "").said();
            Frame frame = said.find(Declaration.FRAME).orElse(null);
            String right = old.isSite() && !old.equals(target.datum()) && word.equalsIgnoreCase(old.name())
                    ? word(target.datum())
                    : namesFrame && frame != null && frame != target.frame()
                            ? target.datedFrame().word()
                            : correction(said, target);
            return Matcher.quoteReplacement(
                    right == null ? word : word.matches("[^\\p{Lu}]*") ? right.toLowerCase(Locale.ROOT) : right);
        });
        String fitted = fit(mended, word(target.datum()), longest);
        return correction(declared(fitted), target) == null
                ? fitted
                : fit("H_" + word(target.datum()), word(target.datum()), longest);
    }

    /** How a datum is called in a name. */
    static String word(HeightDatum datum) {
        return datum.isEllipsoidal() ? "ELL" : datum.name();
    }

    /** The word that should stand in place of what is said, or null if that is true of the target. */
    private static @Nullable String correction(Declaration said, HeightCrs target) {
        if (said.about(Declaration.DATUM).stream()
                        .anyMatch(each -> !target.datum().equals(each.value()))
                || (said.find(Declaration.SEA_LEVEL).isPresent()
                        && target.datum().isEllipsoidal())) {
            return word(target.datum());
        }
        double unit = Math.abs(target.metresPerUnit());
        if (said.find(Declaration.UNIT).filter(own -> !Units.areSame(own, unit)).isPresent()) {
            return Stream.of("M", "MM", "CM", "FT", "USFT")
                    .filter(name -> Units.areSame(Units.metres(name).orElseThrow(), unit))
                    .findFirst()
                    .orElse("U");
        }
        return said.find(Declaration.DOWN).isPresent() && target.metresPerUnit() > 0 ? "H" : null;
    }

    /** Takes letters from the end of the longest other word, so that the datum's stays whole. */
    private static String fit(String name, String datum, int longest) {
        StringBuilder fitted = new StringBuilder(name);
        while (fitted.toString().getBytes(StandardCharsets.UTF_8).length > longest) {
            fitted.deleteCharAt(WORD.matcher(fitted)
                    .results()
                    .filter(word -> word.group().length() > 1 && !word.group().equalsIgnoreCase(datum))
                    .max(Comparator.comparingInt(word -> word.group().length()))
                    .map(word -> word.end() - 1)
                    .orElse(fitted.length() - 1));
        }
        return fitted.toString();
    }
}
