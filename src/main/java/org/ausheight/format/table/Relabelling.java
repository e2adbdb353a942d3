package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.AXIS_UNIT;
import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.EPOCH;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.REALISATION;
import static org.ausheight.conversion.Declaration.SEA_LEVEL;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Declaration.Statement;
import org.ausheight.conversion.Phrase;
import org.ausheight.conversion.Units;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.referencing.wkt.Formattable;

/**
 * Changes the words that describe heights, so that they describe the converted ones. It only proposes: its caller hears
 * the new words as any reader would, and asks {@link #isTrue} of them.
 */
final class Relabelling {
    private static final String DATUM_NAMES =
            "A\\.H\\.D\\.?|AHD(?:[ _-]?(?:19)?(?:71|83))?|Australian Height Datum(?: 1971)?"
                    + "|AVWS|Australian Vertical Working Surface|EGM ?(?:19|20)?(?:96|08)(?: geoid)?|(?:GRS ?80 )?ellipsoid(?:al)?(?!\\s*[:=])"
                    + "|ell(?:ip(?:se?)?|h)?|spheroid(?:al)?|HAE|A?MSL|(?:mean )?sea ?level|ortho(?:metric)?"
                    + "|(?:chart|port|local|site|mine|plant|assumed) datum";
    private static final Pattern DATUM_NAME =
            Pattern.compile("(?i)" + Phrase.SITE + "|(?<!\\p{L})(?<metres>m?)(?:" + DATUM_NAMES + ")(?!\\p{L})");
    private static final Pattern UNIT_NAME =
            Pattern.compile("(?i)(?<![\\p{L}\\d])(?:(?:US ?(?:survey )?|international )?"
                    + "f(?:ee|oo)?t(?: ?US)?|(?:centi|deci|milli)?met(?:re|er)s?|[cdm]?m|fathoms?)(?!\\p{L})");
    private static final Pattern FRAME_NAME =
            Pattern.compile("(?i)(?<!\\p{L})(?:(GDA|MGA)([ _]?)(?:2020|1994|94|20)|WGS ?84|[IA]TRF ?\\d{4})(?!\\d)");
    private static final Pattern CODE = Pattern.compile("(?i)EPSG[: ]*(\\d{4,5})(?: ?\\+ ?(?:EPSG:)?(\\d{4}))?");

    private final HeightCrs source;
    private final HeightCrs target;
    private final boolean moves;

    Relabelling(HeightCrs source, HeightCrs target) {
        this.source = source;
        this.target = target;
        moves = !source.place().equals(target.place()) && !source.place().isSameAs(target.place());
    }

    HeightCrs target() {
        return target;
    }

    boolean moves() {
        return moves;
    }

    boolean isInMetres() {
        return target.metresPerUnit() == 1;
    }

    /** Whether all that is said holds for the converted heights. A datum that is named with no unit means metres. */
    boolean isTrue(Declaration said) {
        return said.statements().stream().allMatch(this::isTrue)
                && (said.find(DATUM).isEmpty() || Units.areSame(said.metresPerUnit(), target.metresPerUnit()));
    }

    private boolean isTrue(Statement<?> said) {
        Object value = said.value();
        Declaration.Part<?> part = said.part();
        if (part == DATUM) {
            return target.datum().equals(value);
        } else if (part == SEA_LEVEL) {
            return !target.datum().isEllipsoidal();
        } else if (part == UNIT || part == AXIS_UNIT) {
            return value instanceof Double size && Units.areSame(size, Math.abs(target.metresPerUnit()));
        } else if (part == DOWN) {
            return Objects.equals(value, target.metresPerUnit() < 0);
        } else if (!moves) {
            return true;
        } else if (part == PLACE) {
            return value instanceof HorizontalCrs place
                    && place.isSameAs(target.place().undated());
        } else if (part == EPOCH) {
            Epoch epoch = target.epoch();
            return epoch == null || (value instanceof Epoch other && other.agreesWith(epoch));
        }
        return (part != FRAME || target.place().frame().equals(Optional.ofNullable(value)))
                && (part != REALISATION
                        || Objects.equals(value, target.datedFrame().realisation()))
                && (part != ZONE || Objects.equals(value, target.place().zone()));
    }

    /** Whether some words name the datum that the heights no longer have. */
    boolean mentionsSource(String text) {
        return !source.datum().equals(target.datum())
                && DATUM_NAME
                        .matcher(text)
                        .results()
                        .anyMatch(name ->
                                Phrase.of(name.group(), "").said().find(DATUM).equals(Optional.of(source.datum())));
    }

    /** The change that words need, given what they say. */
    UnaryOperator<String> rewording(Declaration said) {
        boolean ofUnit = !said.about(UNIT).stream().allMatch(this::isTrue);
        boolean ofDatum = !isTrue(said.only(each -> each.part() == DATUM || each.part() == SEA_LEVEL));
        String name = datumName() + (said.find(UNIT).isEmpty() ? unitAndDirection() : "");
        return text -> {
            Matcher wkt = Remarks.WKT.matcher(text);
            if (wkt.find()) {
                return wkt.replaceFirst(old -> Matcher.quoteReplacement(wkt(old.group())));
            }
            String words = ofUnit ? UNIT_NAME.matcher(text).replaceAll(unitName()) : text;
            words = ofDatum ? DATUM_NAME.matcher(words).replaceAll(old -> renamed(old.group(), name)) : words;
            words = moves && target.epoch() == null && said.find(EPOCH).isPresent()
                    ? Phrase.withoutEpoch(words).stripTrailing()
                    : words;
            words = moves ? FRAME_NAME.matcher(words).replaceAll(this::frameName) : words;
            return CODE.matcher(words).replaceAll(this::recoded);
        };
    }

    private String renamed(String old, String name) {
        if (!old.matches("m(?i:AHD|AVWS|EGM|A?MSL).*")) {
            return name;
        }
        return !isInMetres() ? name : (name.matches("AHD|AVWS") ? "m" : "m ") + name;
    }

    private String frameName(MatchResult old) {
        DatedFrame frame = target.datedFrame();
        return frame.isWorldWide() || old.group(1) == null
                ? frame.word()
                : old.group(1) + old.group(2) + (frame.frame() == Frame.GDA94 ? "94" : "2020");
    }

    /** Whether some words have the code of a 3D CRS that the heights have left. In a title, that alone declares no datum. */
    boolean hasOldCode(String text) {
        return CODE.matcher(text)
                .results()
                .map(Relabelling::meaning)
                .anyMatch(said -> !isTrue(said) && said.find(DATUM).equals(Optional.of(source.datum())));
    }

    private static Declaration meaning(MatchResult code) {
        return Declaration.ofLabel("EPSG:" + code.group(1) + (code.group(2) == null ? "" : "+" + code.group(2)), "");
    }

    private String recoded(MatchResult old) {
        Declaration said = meaning(old);
        if (isTrue(said)) {
            return old.group();
        } else if (said.find(DATUM).isEmpty()) {
            return placeCode();
        } else if (said.find(PLACE).isEmpty()) {
            return hasVerticalCode() ? "EPSG:" + target.verticalCode() : heights();
        }
        return code().orElse(placeCode() + " " + heights() + " heights");
    }

    /** EPSG's code or codes for the positions and the heights together. */
    Optional<String> code() {
        return hasVerticalCode()
                ? Optional.of(placeCode() + "+" + target.verticalCode())
                : Optional.of("EPSG:" + target.code()).filter(whole -> target.code() != 0);
    }

    String placeCode() {
        if (target.place().code() == 0) {
            throw new HeightException(
                    "--replace cannot name " + target.place() + ", which has no EPSG code. Use one that has.");
        }
        return "EPSG:" + target.place().code();
    }

    private boolean hasVerticalCode() {
        return isInMetres() && !target.datum().isEllipsoidal() && target.verticalCode() != 0;
    }

    /**
     * The WKT that replaces another, whose horizontal part it keeps if it can. WKT 1 cannot say that heights are
     * ellipsoidal, so for those it has no vertical part.
     */
    String wkt(String old) {
        String whole = target.wkt();
        String flat = (moves ? Optional.<String>empty() : element(old, "PROJCS|GEOGCS"))
                .orElseGet(() -> ((Formattable) target.place().undated().crs()).toWKT(Formattable.SINGLE_LINE, false));
        return target.datum().isEllipsoidal()
                ? flat
                : element(whole, "VERT_CS")
                        .map(up -> "COMPD_CS[\"" + nameIn(flat) + " + " + nameIn(up) + "\"," + flat + "," + up + "]")
                        .orElse(whole);
    }

    private static Optional<String> element(String wkt, String keywords) {
        Matcher start = Pattern.compile("\\b(" + keywords + ")\\[").matcher(wkt);
        int depth = 1;
        boolean isQuoted = false;
        for (int at = start.find() ? start.end() : wkt.length(); at < wkt.length(); at++) {
            char c = wkt.charAt(at);
            isQuoted ^= c == '"';
            depth += isQuoted ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
            if (depth == 0) {
                return Optional.of(wkt.substring(start.start(), at + 1));
            }
        }
        return Optional.empty();
    }

    private static String nameIn(String element) {
        return element.replaceFirst("(?s)[^\"]*\"([^\"]*).*", "$1");
    }

    /** The heights, in words that {@link Phrase} reads. */
    String heights() {
        return datumName() + unitAndDirection();
    }

    String epochNote(String name) {
        return name + " has no place for its epoch. Give --epoch " + target.epoch() + " when you read the output.";
    }

    /** A comment's words. */
    String remark() {
        return "Heights: " + heights();
    }

    /** A heading of our own, for where the old one cannot be reworded. */
    String heading() {
        return HeightColumns.heading(target.datum(), target.metresPerUnit() < 0 ? "depth" : "height")
                + (Math.abs(target.metresPerUnit()) == 1 ? "" : "_" + unitName().replace(' ', '_'));
    }

    private String datumName() {
        return target.datum() + (target.datum().isSite() ? " (site datum)" : "");
    }

    private String unitAndDirection() {
        return (Math.abs(target.metresPerUnit()) == 1 ? "" : " " + unitName())
                + (target.metresPerUnit() < 0 ? " depth" : "");
    }

    String unitName() {
        return Stream.of("m", "ft", "US ft", "mm", "cm", "dm", "km", "fathoms")
                .filter(name -> Units.areSame(Units.metres(name).orElseThrow(), Math.abs(target.metresPerUnit())))
                .findFirst()
                .orElseThrow(
                        () -> new HeightException("--replace cannot name the unit of " + target + ". Use metres."));
    }
}
