package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.SEA_LEVEL;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.model.HeightDatum;

/** Hears a line of title or a comment, where it plainly names the CRS or the heights' datum. Other text says nothing. */
final class Remarks {
    private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//|!|;\\s*\\p{L})");
    private static final Pattern WKT =
            Pattern.compile("\\b(COMPD_CS|PROJCS|GEOGCS|COMPOUNDCRS|PROJCRS|GEOGCRS|LOCAL_CS)\\[.*]");
    private static final Pattern RTKLIB = Pattern.compile("height=\\w+/(ellipsoidal|geodetic)");
    private static final Pattern PROJ = Pattern.compile("\\+proj=");
    private static final Pattern PROJ_UTM = Pattern.compile("(?=.*\\+proj=utm)(?=.*\\+south).*\\+zone=(\\d\\d)");
    private static final Pattern MEASUREMENT = Pattern.compile("\\d\\.\\d");
    private static final Pattern CLAUSES = Pattern.compile("[,;|\\t()\\[\\]]| [-\u2013] |\\. ");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)\\b((?:vertical|height|level|elevation|horizontal) datum|datum|crs|srs|projection|coordinate system)\\s*[:=,;\\t]\\s*([^,;|\\t]+)");
    private static final Pattern OF_HEIGHTS = Pattern.compile(
            "(?i)\\b(heights?|elevations?|levels?|rls?|depths?|altitudes?|soundings?|vertical|datum|z)\\b");
    private static final Pattern OF_SOMETHING_ELSE = Pattern.compile(
            "(?i)\\b(from|not?|was|were|previous\\w*|original\\w*|old|source|input|output|target|convert\\w*|transform\\w*|antenna|instrument|base|station|origin|geoid|mask|for|see|be|will|or)\\b");
    private static final Pattern NO_ANSWER =
            Pattern.compile("(?i)\\W*(unknown|undefined|none|n/?a|not \\w+|[\\d./ :-]+)?\\W*");

    private Remarks() {}

    static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    static Declaration hear(String line, long number) {
        String evidence = "line " + number;
        Matcher wkt = WKT.matcher(line);
        Matcher rtklib = RTKLIB.matcher(line);
        if (wkt.find()) {
            return Declaration.ofLabel(wkt.group(), evidence);
        } else if (rtklib.find()) {
            // RTKLIB's geodetic heights have had a geoid removed, and it does not say which.
            return rtklib.group(1).equals("geodetic")
                    ? Declaration.NOTHING.unclear(DATUM, rtklib.group(), evidence)
                    : Declaration.NOTHING.with(DATUM, HeightDatum.ELLIPSOIDAL, evidence);
        } else if (PROJ.matcher(line).find()) {
            return proj(line, evidence);
        }
        String text = line.replace('"', ' ');
        Declaration said = Declaration.NOTHING;
        Matcher label = LABEL.matcher(text);
        while (label.find()
                && !OF_SOMETHING_ELSE.matcher(text.substring(0, label.start())).find()) {
            said = said.and(labelled(
                    label.group(1).toLowerCase(Locale.ROOT), label.group(2).strip(), evidence));
        }
        // A line with a measurement in it is about one mark, or is a row that has been put out of use.
        if (!MEASUREMENT.matcher(text).find()) {
            boolean aside = OF_SOMETHING_ELSE.matcher(text).find();
            for (String clause : CLAUSES.split(label.reset().replaceAll(""), -1)) {
                said = said.and(
                        aside
                                ? Declaration.NOTHING
                                : clause(clause, OF_HEIGHTS.matcher(text).find(), evidence));
            }
        }
        // One line that names two datums or frames is telling of two columns, or of a conversion.
        for (Declaration.Part<?> part : List.of(DATUM, FRAME, ZONE)) {
            said = said.about(part).stream()
                                    .map(Declaration.Statement::text)
                                    .distinct()
                                    .count()
                            > 1
                    ? said.without(part)
                    : said;
        }
        return said;
    }

    /** After "Vertical datum:" or the like, words that are not known are still an answer. */
    private static Declaration labelled(String label, String answer, String evidence) {
        Declaration said = Phrase.of(answer, evidence).said();
        if (!said.statements().isEmpty() || NO_ANSWER.matcher(answer).matches()) {
            return said;
        }
        boolean horizontal = !label.endsWith("datum") || label.startsWith("horizontal");
        return horizontal && answer.matches("\\d{4,5}")
                ? Declaration.ofLabel(answer, evidence)
                : said.unclear(horizontal ? PLACE : DATUM, answer, evidence);
    }

    private static Declaration clause(String words, boolean lineIsOfHeights, String evidence) {
        Phrase phrase = Phrase.of(words, evidence);
        Declaration said = phrase.said();
        boolean ofHeights = OF_HEIGHTS.matcher(words).find();
        if (phrase.isPlain()) {
            // Alone, "lat" and "m" could be anything.
            return ofHeights || words.matches("(?i).*unit.*") || (lineIsOfHeights && !words.matches(".*lat.*"))
                    ? said
                    : said.only(each -> each.value() != null).without(Declaration.UNIT, DOWN);
        }
        // Among other words, only a whole name counts: a zone with its frame, or a datum that is said to be the
        // heights'.
        Declaration positions = said.find(ZONE).isPresent() && said.find(FRAME).isPresent()
                ? said.positionsOnly()
                : Declaration.NOTHING;
        return ofHeights
                ? positions.and(said.only(each -> each.part() == DATUM || each.part() == SEA_LEVEL))
                : positions;
    }

    /** As OpenDroneMap's files may start. */
    private static Declaration proj(String line, String evidence) {
        Matcher utm = PROJ_UTM.matcher(line);
        String frame = line.contains("WGS84") ? " WGS84" : "";
        if (utm.lookingAt() && line.matches(".*=(WGS84|GRS80).*")) {
            return Phrase.of("UTM " + utm.group(1) + frame, evidence).said();
        }
        return line.matches(".*\\+proj=(longlat|latlong).*=(WGS84|GRS80).*")
                ? Phrase.of(frame, evidence).said()
                : Declaration.NOTHING.unclear(PLACE, line.strip(), evidence);
    }
}
