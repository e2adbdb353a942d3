package org.ausheight.conversion;

import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PROJECTED;
import static org.ausheight.conversion.Declaration.SEA_LEVEL;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Realisation;
import org.jspecify.annotations.Nullable;

/**
 * Words in which people name a frame, a zone, a height datum or a unit, such as "MGA2020 zone 56" or "metres AHD". Flags,
 * headings, cells, titles and band units are all read by it.
 *
 * @param said what the words that it knows say
 * @param unknown the other words, less those that only join a sentence
 */
public record Phrase(Declaration said, List<String> unknown) {
    /** A pattern, whose one group is the name in "PIT1 (site datum)". Alone, a site's name could be any word. */
    public static final String SITE = "\\b([A-Z][A-Z0-9_]{0,31}) \\(site datum\\)";

    private static final Pattern SITE_NAME = Pattern.compile(SITE);
    private static final int LONGEST = 400;
    private static final String ZONE_NUMBER = "(?: ?(?:zone|zn|z))? ?(4[6-9]|5\\d)(?: ?(?:south|[c-ms]))?";

    private static final Pattern DOTTED = Pattern.compile("(?i)\\bA\\.H\\.D\\b\\.?");
    private static final Pattern SHIFTED = Pattern.compile(
            "(?i)(?:AHD(?:71)?|AVWS|EGM ?(?:96|2008))\\s*(?:(?:\\+|plus|minus)\\s*\\d[\\d.]*(?: ?m\\b)?|[-\u2212]\\s*\\d[\\d.]* ?m\\b)");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\bm)(?=A[HV]|EGM)");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern CODE = words("epsg ?(\\d{4,5})(?: (?:epsg ?)?(\\d{4}))?");
    private static final Pattern NATIONAL =
            words("(gda|mga|geocentric datum of australia|map grid (?:of )?australia) ?(2020|20|1994|94)(?:"
                    + ZONE_NUMBER + ")?");
    private static final Pattern OLD = words("(?:agd|amg) ?(?:19)?(66|84)(?:" + ZONE_NUMBER + ")?");
    private static final Pattern GLOBAL = words(
            "(?:wgs|world geodetic system) ?(?:19)?84(?: ?g\\d{3,4})?|[ia]trf(?: ?(?:\\d{4}|\\d\\d))?|ig[sb](?:05|08|14|20)");
    /** After the name or the code of a frame that could have one. CSRS-PPP writes "ITRF20 (2026.9)", and we "at 2026.9". */
    private static final Pattern DATED = Pattern.compile(
            "(?i)((?:wgs|[ia]trf|ig[sb]\\d|epsg).{0,60}?)[\\s,;]*(?:@|(?:\\bat )?(?<![a-z])epoch[\\s:=,;]*"
                    + "|(?<=[\\dS)]) ?(?:\\(|\\bat )(?=(?:19|20)\\d\\d\\.\\d+(?:\\)| \\+|$)))\\s*(" + Epoch.AMONG_WORDS
                    + ")");

    private static final Pattern GRID =
            words("(?:mga|utm|amg|map grid (?:of )?australia|(?=zone|zn|z[45]))" + ZONE_NUMBER);
    private static final Pattern AHD = words(
            "m?ahd(?: ?(?:tas(?:mania)?)? ?(?:(?:19)?(?:71|83))?)(?: d)?|australian height datum(?: (?:19)?(?:71|83)| tasmania)?");
    private static final Pattern AVWS = words("m?avws|australian vertical working surface");
    /** A "geoid height" is the geoid's own, so there the word is left over. */
    private static final Pattern WORLD_GEOID = words(
            "(?:m?egm|earth gravitational model) ?(?:(?:19)?(96)|(?:20)?08)(?: geoid(?! (?:heights?|h|ht|hgt) ))?");

    private static final Pattern ELLIPSOID =
            words("ell(?:ip(?:s(?:e|oid(?:al)?)?)?|h)?|spheroid(?:al)?|hae|(?<=height )grs ?80");
    private static final Pattern SEA = words("m?a?msl|m?asl|a s l|(?:mean )?sea ?level|ortho(?:metric)?");
    private static final Pattern FOREIGN = words(
            "m?lat|m?cd|egm ?\\d*|n[azg]vd ?\\d*|m[hl][hl]?w[sn]?|islw|agl|(?:lowest|highest) astronomical tide|above (?:the )?ground|below (?:the )?(?:ground|surface)"
                    + "|(?:chart|port|local|site|mine|plant|assumed|arbitrary|state|railway|tidal|gauge|low water)(?: (?:height|vertical))? datum");
    private static final Pattern DEPTH = words("depths?|soundings?|positive down(?:wards?)?");
    private static final Pattern LENGTH = words(
            "(?:u ?s(?: survey)? ?|international )f(?:ee|oo)?t|f(?:ee|oo)?t(?: ?u ?s(?: survey)?)?|(?:centi|deci|milli|kilo)?met(?:re|er)s?|[cdmk]?m|fathoms?");
    private static final Pattern JOINING = Pattern.compile(
            "heights?|elevations?|levels?|rls?|[hz]|ht|hgt|elev|alt|altitudes?|datum|vertical|horizontal|coordinates?|coords?|positions?|system|crs|projection|grid|units?|australia"
                    + "|gda|mga|utm|grs80|all|an?|and|are|is|in|on|to|of|the|above|below|relative|reduced|referenced|referred|note|with|values|shown|refer|based|derived|global");

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?<= )(?:" + alternatives + ")(?= )");
    }

    public static Phrase of(String text, String evidence) {
        String words = text.length() > LONGEST ? "?" : text;
        String epoch = epochIn(words);
        Matcher site = SITE_NAME.matcher(words);
        HeightDatum own = site.find() ? HeightDatum.parse(site.group(1)).orElse(null) : null;
        String spaced = splitCamelCase(tidy(withoutEpoch(own == null ? words : site.replaceFirst(""))));
        Taker taker = new Taker(" "
                + PUNCTUATION
                        .matcher(spaced.toLowerCase(Locale.ROOT))
                        .replaceAll(" ")
                        .strip() + " ");
        taker.said = own == null ? taker.said : taker.said.with(DATUM, own.asSite(), evidence);
        taker.take(
                CODE,
                code -> Declaration.ofLabel(
                        "EPSG:" + code.group(1) + (code.group(2) == null ? "" : "+" + code.group(2)), evidence));
        taker.take(
                NATIONAL,
                name -> zone(name.group(3), name.group(1).startsWith("m"), evidence)
                        .with(FRAME, name.group(2).endsWith("94") ? Frame.GDA94 : Frame.GDA2020, evidence));
        taker.take(GRID, grid -> zone(grid.group(1), true, evidence));
        taker.take(OLD, name -> old(name, taker.said, evidence));
        taker.take(
                GLOBAL,
                name -> Declaration.of(
                        Realisation.named(name.group()).map(DatedFrame::of).orElse(DatedFrame.WGS84), evidence));
        taker.take(AHD, name -> Declaration.NOTHING.with(DATUM, HeightDatum.AHD, evidence));
        taker.take(AVWS, name -> Declaration.NOTHING.with(DATUM, HeightDatum.AVWS, evidence));
        taker.take(
                WORLD_GEOID,
                name -> Declaration.NOTHING.with(
                        DATUM, HeightDatum.of(name.group(1) != null ? "EGM96" : "EGM2008"), evidence));
        taker.take(ELLIPSOID, name -> Declaration.NOTHING.with(DATUM, HeightDatum.ELLIPSOIDAL, evidence));
        taker.take(SEA, name -> Declaration.NOTHING.with(SEA_LEVEL, true, evidence));
        taker.take(FOREIGN, name -> Declaration.NOTHING.unclear(DATUM, text.strip(), evidence));
        taker.take(DEPTH, name -> Declaration.NOTHING.with(DOWN, true, evidence));
        taker.take(
                LENGTH,
                name -> Declaration.NOTHING.with(
                        UNIT, Units.metres(name.group()).orElseThrow(), evidence));
        return new Phrase(
                epoch.isEmpty() ? taker.said : taker.said.withEpoch(epoch, evidence),
                Stream.of(taker.rest.strip().split(" +"))
                        .filter(word ->
                                !word.isEmpty() && !JOINING.matcher(word).matches())
                        .toList());
    }

    /** Rewrites the names whose punctuation matters, so that it can be dropped. "AHD + 100" is a site's own datum. */
    public static String tidy(String text) {
        return SHIFTED.matcher(DOTTED.matcher(text).replaceAll("AHD")).replaceAll(" site datum ");
    }

    /** Takes the epoch out of words such as "ITRF2020 at epoch 2026.9". */
    public static String withoutEpoch(String text) {
        return DATED.matcher(text).replaceFirst("$1 ");
    }

    /** Joins such an epoch to its frame as a decimal year, so that no comma parts them. */
    public static String joinEpoch(String text) {
        return DATED.matcher(text)
                .replaceFirst(dated ->
                        "$1@" + Epoch.find(dated.group(2)).map(Epoch::toString).orElse("$2"));
    }

    /** The epoch in such words as they give it, or "". */
    public static String epochIn(String text) {
        Matcher dated = DATED.matcher(text);
        return dated.find() ? dated.group(2) : "";
    }

    /** As in "heightAHD" and "mAHD". */
    public static String splitCamelCase(String text) {
        return HUMP.matcher(text).replaceAll(" ");
    }

    /** Whether it says something, and has no word that might change its sense. */
    public boolean isPlain() {
        return unknown.isEmpty() && !said.statements().isEmpty();
    }

    private static Declaration zone(@Nullable String number, boolean projected, String evidence) {
        Declaration said =
                projected || number != null ? Declaration.NOTHING.with(PROJECTED, true, evidence) : Declaration.NOTHING;
        return number == null ? said : said.with(ZONE, Integer.parseInt(number), evidence);
    }

    /** The older datums are not frames of ours, so they are known only as whole CRSs. */
    private static Declaration old(MatchResult name, Declaration earlier, String evidence) {
        int zone = name.group(2) != null
                ? Integer.parseInt(name.group(2))
                : earlier.find(ZONE).orElse(0);
        int family = name.group(1).equals("66") ? 202 : 203;
        return Declaration.ofLabel("EPSG:" + (zone == 0 ? 4000 + family : 100 * family + zone), evidence);
    }

    private static final class Taker {
        String rest;
        Declaration said = Declaration.NOTHING;

        Taker(String text) {
            rest = text;
        }

        void take(Pattern words, Function<MatchResult, Declaration> meaning) {
            rest = words.matcher(rest).replaceAll(found -> {
                said = said.and(meaning.apply(found));
                return "";
            });
        }
    }
}
