package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.EPOCH;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.NODATA;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.REALISATION;
import static org.ausheight.conversion.Declaration.SEA_LEVEL;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HorizontalCrs;

/** Hears a line of title or a comment, where it plainly names the CRS or the heights' datum. Other text says nothing. */
final class Remarks {
    static final Pattern WKT =
            Pattern.compile("\\b(COMPD_CS|PROJCS|GEOGCS|COMPOUNDCRS|PROJCRS|GEOGCRS|LOCAL_CS)\\[.*]");
    /** What stands for no answer, in a cell or after a label. */
    static final Pattern NO_ANSWER = Pattern.compile("(?i)\\W*(unknown|undefined|none|null|nan|n/?a|not \\w+)?\\W*");

    private static final String HEIGHTS = "heights?|elevations?|(?<!sea )levels?|rls?|altitudes?";
    private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//|!|;\\s*\\p{L})");
    static final Pattern RTKLIB = Pattern.compile("height=(\\w+)/(ellipsoidal|geodetic)");
    private static final Pattern WORLD_UTM = Pattern.compile(
            "(?i)\\s*WGS84 UTM (\\d\\d?)([NS])\\s*|(?=.*\\+proj=utm)(?=.*=WGS84).*\\+zone=(\\d\\d?)\\b.*");
    private static final Pattern PROJ = Pattern.compile("\\+proj=");
    private static final Pattern PROJ_UTM = Pattern.compile("(?=.*\\+proj=utm)(?=.*\\+south).*\\+zone=(\\d\\d)");
    private static final Pattern VOID =
            Pattern.compile("(?i)\\W*(?:no[ _]?data|null|missing)(?:[ _]value)?[\\s:=,;]+(-?\\d+(?:\\.\\d+)?)[\\s,;]*");
    /** A whole number may be a count, and the first day of Unix's or GPS's time is a clock's epoch. */
    private static final Pattern EPOCH_LINE = Pattern.compile(
            "(?i)\\W*(?:(?:coordinate|reference)[ _])?epoch[\\s:=,;]+(?!\\d+\\W*$|(?:\\d\\d?\\W\\w+\\W)?19[78]0)("
                    + Epoch.AMONG_WORDS + ")[\\s,;]*");

    private static final Pattern MEASUREMENT = Pattern.compile("\\d\\.\\d");
    private static final Pattern CLAUSES = Pattern.compile("[,;|\\t]| [-\u2013] |\\. ");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)\\b((?:vertical|height|level|elevation|horizontal) datum|datum|crs|srs|projection|coordinate system|zone)\\s*[:=,;\\t][\\s,;]*([^,;|\\t]+)");
    private static final Pattern OF_HEIGHTS =
            Pattern.compile("(?i)\\b(" + HEIGHTS + "|depths?|soundings?|vertical|datum|z)\\b");
    private static final Pattern UPWARDS = Pattern.compile("(?i)\\b(" + HEIGHTS + ")\\b");
    private static final Pattern OPENING = Pattern.compile("(?i)\\W*(all )?(" + HEIGHTS + ")\\b");
    /** All that follows one of these may be about another file. */
    private static final Pattern OF_ANOTHER = Pattern.compile(
            "(?i)\\b(was|were|previous\\w*|original\\w*|old|source|input|output|target|convert\\w*|transform\\w*)\\b");

    private static final Pattern ASIDE = Pattern.compile(
            "(?i)\\b(from|not?|antenna|instrument|base|station|origin|geoid|mask|for|see|be|will|or)\\b");
    /** As in "Heights are AHD from AUSGeoid2020", where what comes before still holds. */
    private static final Pattern TAIL = Pattern.compile("(?i)\\b(from|for|origin|geoid|see)\\b.*");

    private static final Pattern ANY_CRS = Pattern.compile(
            "(?i)\\W*((universal )?transverse.mercator|geographic|geodetic|lat\\w*\\W+(and )?lon\\w*|default|global( cs)?|[\\d./ :-]+)\\W*");

    private Remarks() {}

    static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    static Declaration hear(String line, long number) {
        String evidence = "line " + number;
        Matcher wkt = WKT.matcher(line);
        Matcher rtklib = RTKLIB.matcher(line);
        Matcher marker = VOID.matcher(line);
        Matcher epoch = EPOCH_LINE.matcher(line);
        int utm = foreignUtm(line);
        if (epoch.matches()) {
            return Declaration.NOTHING.withEpoch(epoch.group(1), evidence);
        } else if (wkt.find()) {
            return Declaration.ofLabel(wkt.group(), evidence);
        } else if (rtklib.find()) {
            return rtklib(rtklib, line, evidence);
        } else if (utm != 0) {
            return Declaration.ofLabel("EPSG:" + utm, evidence);
        } else if (PROJ.matcher(line).find()) {
            return proj(line, evidence);
        } else if (marker.matches()) {
            return Declaration.NOTHING.with(NODATA, Double.parseDouble(marker.group(1)), evidence);
        }
        String text = Phrase.joinEpoch(line.replace('"', ' '));
        Declaration said = labels(text, evidence);
        said = OF_ANOTHER.matcher(text).find() ? said : said.and(clauses(text, evidence));
        // One line that names two datums or frames is telling of two columns, or of a conversion.
        for (Declaration.Part<?> part : List.of(DATUM, FRAME, ZONE)) {
            said = said.about(part).stream()
                                    .map(Declaration.Statement::text)
                                    .distinct()
                                    .count()
                            > 1
                    ? part == FRAME ? said.without(FRAME, REALISATION, EPOCH) : said.without(part)
                    : said;
        }
        return said;
    }

    /** RTKLIB's geodetic heights have had a geoid removed, and it does not say which. We do, at the end of the line. */
    private static Declaration rtklib(Matcher found, String line, String evidence) {
        if (found.group(2).equals("ellipsoidal") && !found.group(1).equals("Tokyo")) {
            return Declaration.NOTHING.with(DATUM, HeightDatum.ELLIPSOIDAL, evidence);
        }
        Phrase ours = Phrase.of(line.contains(") Heights: ") ? line.replaceFirst(".*\\) Heights: ", "") : "", evidence);
        return ours.isPlain() ? ours.said() : Declaration.NOTHING.unclear(DATUM, found.group(), evidence);
    }

    /** The EPSG code of a UTM zone outside Australia, as OpenDroneMap's files may name it; else 0. */
    private static int foreignUtm(String line) {
        Matcher utm = WORLD_UTM.matcher(line);
        if (!utm.matches()) {
            return 0;
        }
        int zone = Integer.parseInt(utm.group(1) != null ? utm.group(1) : utm.group(3));
        boolean isSouth = "S".equalsIgnoreCase(utm.group(2)) || line.contains("+south");
        // Without its +south, a PROJ string for one of our zones is likelier to be wrong than to be in Japan.
        boolean isOurs = HorizontalCrs.isZone(zone) && (isSouth || utm.group(1) == null);
        return isOurs || zone < 1 || zone > 60 || line.matches(".*\\+units=(?!m\\b).*")
                ? 0
                : (isSouth ? 32700 : 32600) + zone;
    }

    private static Declaration labels(String text, String evidence) {
        Declaration said = Declaration.NOTHING;
        for (Matcher label = LABEL.matcher(text); label.find(); ) {
            String before = text.substring(0, label.start());
            String[] clauses = CLAUSES.split(before, -1);
            if (!OF_ANOTHER.matcher(before).find()
                    && !ASIDE.matcher(clauses[clauses.length - 1]).find()) {
                said = said.and(labelled(
                        label.group(1).toLowerCase(Locale.ROOT), label.group(2).strip(), evidence));
            }
        }
        return said;
    }

    /** After "Vertical datum:" or the like, words that are not known are still an answer. */
    private static Declaration labelled(String label, String answer, String evidence) {
        boolean horizontal = !label.endsWith("datum") || label.startsWith("horizontal");
        if (label.equals("zone")) {
            return Phrase.of("zone " + answer, evidence).said().positionsOnly();
        } else if (horizontal && answer.matches("\\d{4,5}")) {
            return Declaration.ofLabel(answer, evidence);
        } else if (NO_ANSWER.matcher(answer).matches()
                || ANY_CRS.matcher(answer).matches()) {
            return Declaration.NOTHING;
        }
        Phrase phrase = Phrase.of(answer, evidence);
        if (phrase.said().statements().isEmpty() && !phrase.unknown().isEmpty()) {
            return Declaration.NOTHING.unclear(horizontal ? PLACE : DATUM, answer, evidence);
        }
        Declaration said =
                phrase.isPlain() && !horizontal ? phrase.said() : phrase.said().without(UNIT, DOWN);
        return horizontal || label.equals("datum") ? withoutTheFigure(said, answer) : said;
    }

    private static Declaration clauses(String text, String evidence) {
        // A line with a measurement in it may be about one mark, or be a row that has been put out of use.
        boolean wary = MEASUREMENT.matcher(Phrase.withoutEpoch(text)).find()
                || ASIDE.matcher(text).find();
        Declaration said = Declaration.NOTHING;
        boolean continues = false;
        for (String whole : CLAUSES.split(LABEL.matcher(text).replaceAll(""), -1)) {
            boolean opens = OPENING.matcher(whole).lookingAt();
            String words = opens ? TAIL.matcher(whole).replaceFirst("") : whole;
            boolean heard = !wary
                    || (opens
                            && !ASIDE.matcher(words).find()
                            && !MEASUREMENT
                                    .matcher(Phrase.tidy(Phrase.withoutEpoch(words)))
                                    .find());
            Phrase phrase = Phrase.of(heard ? words : "", evidence);
            boolean ofHeights = OF_HEIGHTS.matcher(words).find();
            said = said.and(clause(words, phrase, ofHeights || (continues && phrase.isPlain())));
            continues = ofHeights && phrase.isPlain();
        }
        return said;
    }

    private static Declaration clause(String words, Phrase phrase, boolean ofHeights) {
        Declaration said = UPWARDS.matcher(words).find() ? phrase.said().without(DOWN) : phrase.said();
        if (phrase.isPlain()) {
            // Alone, "lat" and "m" could be anything, and "EGM96" could be a receiver's setting.
            return ofHeights || words.matches("(?i).*unit.*")
                    ? said
                    : withoutTheFigure(
                            said.only(each -> each.value() != null
                                            && !(each.value() instanceof HeightDatum datum
                                                    && datum.isWorldGeoid()
                                                    && !words.matches("(?i).*epsg.*")))
                                    .without(UNIT, DOWN),
                            words);
        }
        // Among other words, only a whole name counts: a frame with its zone or its epoch, or the datum of heights or
        // depths.
        Declaration positions = (said.find(ZONE).isPresent() || said.find(EPOCH).isPresent())
                        && said.find(FRAME).isPresent()
                ? said.positionsOnly()
                : Declaration.NOTHING;
        boolean named = !said.about(DATUM).isEmpty();
        return ofHeights
                ? positions.and(said.only(
                        each -> each.part() == DATUM || each.part() == SEA_LEVEL || (named && each.part() == DOWN)))
                : positions;
    }

    /** "Ellipsoid: GRS80" is about the positions, whatever the heights are. */
    private static Declaration withoutTheFigure(Declaration said, String words) {
        return words.matches("(?is).*(oidal|height|\\bhae\\b).*")
                ? said
                : said.only(each -> !HeightDatum.ELLIPSOIDAL.equals(each.value()));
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
