package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.DATUM;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.format.Job;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** Keeps a table's titles, comments, headings and cells true while its heights are replaced, or fails. */
final class TableLabels {
    private static final Pattern LEVELS =
            Pattern.compile("(?i)elev|altitude|level|[io][nb]vert|(?<![a-z])(z|rl|il|alt)(?![a-z])");
    private static final Pattern NOT_LEVELS = Pattern.compile(
            "(?i)err|acc|sig|var|dev|rms|prec|res|diff|delta|offset|mask|angle|above|rel|agl|batt|conf|(?<![a-z])(st?d|d)(?![a-z])");
    private static final Pattern RTKLIB_TAIL = Pattern.compile("(?<=\\)) Heights: .*");

    /** As in "Base station: -34, 147, 100", which above a header is a remark and no row. */
    private static final Pattern LABELLED = Pattern.compile("\\W*+[\\p{L} ]++:");

    private static final int MOST_NOTED = 5;

    private final Job job;
    private final PointTable points;
    private final Table table;
    private final Original original;
    private final Relabelling words;
    private final Map<String, Map<Integer, String>> cellsByMeaning = new HashMap<>();

    private int linesLeft;

    /** All that the output says. */
    private Declaration told = Declaration.NOTHING;

    /** Where a datum was renamed for more than one column. */
    private @Nullable String renamedForAll;

    TableLabels(Job job, PointTable points, Original original, Relabelling words) {
        this.job = job;
        this.points = points;
        this.table = points.table();
        this.original = original;
        this.words = words;
    }

    /** Rewrites all that stands above the rows. */
    void rewriteTop() throws IOException {
        Map<Long, String> remarks = table.remarks();
        for (long line = 1; line < table.firstDataLine(); line++) {
            if (line == table.headerLine()) {
                rewriteHeader(line, table.headings()::get, table.unitsRow());
            } else if (remarks.containsKey(line)) {
                String text = Objects.requireNonNull(remarks.get(line));
                rewriteRemark(line, text, RecordReader.trial(table.dialect(), text, 1));
            }
        }
    }

    void rewriteRemark(long line, String text, List<Row> cells) throws IOException {
        if (holdsPoint(text)) {
            if (!Remarks.isComment(text)
                    && !(line < table.headerLine() && LABELLED.matcher(text).lookingAt())) {
                throw new IOException(table.name() + ", line " + line + ": " + Text.quote(text.strip())
                        + " looks like a point, and is not laid out as the rows are. With --replace no height may stay"
                        + " unconverted: correct it, or start it with #.");
            }
            noteLeft(line, text, "has a position and perhaps a height");
        }
        Declaration said = points.statements().ofRemark(text, line);
        UnaryOperator<String> change = ofProgram(line, text);
        if (change == null && words.isTrue(said) && !(said.place().isPresent() && words.hasOldCode(text))) {
            tell(said);
            if (words.mentionsSource(text)) {
                noteLeft(line, text, "mentions the old datum");
            }
            return;
        }
        change = change != null ? change : words.rewording(said);
        Declaration now = change.apply(text)
                .lines()
                .map(each -> points.statements().ofRemark(each, line))
                .reduce(Declaration.NOTHING, Declaration::and);
        if (!words.isTrue(now)) {
            throw untrue("line " + line, text);
        }
        renamedForAll = now.find(DATUM).isPresent() ? "line " + line : renamedForAll;
        tell(now);
        original.reword(line, cells, change);
    }

    /** Whether some words start as a row does, with any delimiter. */
    private static boolean holdsPoint(String text) {
        String spaced = text.replaceFirst("^[\\s#%/!]+", "").replaceAll("[,;|\"]", " ");
        return BareColumns.holdPositions(RecordReader.trial(new Dialect("", ' ', '.', true, false), spaced, 1))
                && Stream.of(spaced.split("\\s+")).filter(Numbers::isNumber).count() > 2;
    }

    private void noteLeft(long line, String text, String what) {
        if (++linesLeft <= MOST_NOTED) {
            job.note("Line " + line + " of " + table.name() + " " + what + ", and was left as it is: "
                    + Text.quote(text.strip()) + (linesLeft == MOST_NOTED ? ". No more are listed." : "."));
        }
    }

    /** The change to the line in which a known program names its CRS; null for any other line. */
    private @Nullable UnaryOperator<String> ofProgram(long line, String text) throws IOException {
        boolean isEllipsoidal = words.target().datum().isEllipsoidal();
        if (Remarks.RTKLIB.matcher(text).find()) {
            return old -> Remarks.RTKLIB
                            .matcher(RTKLIB_TAIL.matcher(old).replaceFirst(""))
                            .replaceFirst("height=$1/" + (isEllipsoidal ? "ellipsoidal" : "geodetic"))
                    + (isEllipsoidal ? "" : " " + words.remark());
        } else if (table.program() == Program.METASHAPE
                && Remarks.WKT.matcher(text).find()) {
            UnaryOperator<String> change = words.rewording(Declaration.NOTHING);
            if (!isEllipsoidal) {
                job.note(Program.GEOID_ADVICE);
            }
            return old -> change.apply(old) + (isEllipsoidal ? addedComment(line) : "");
        } else if (table.program() != Program.OPEN_DRONE_MAP || line != 1) {
            return null;
        } else if (text.matches(".*\\+(geoidgrids|vunits=(?!m\\b)|vto_meter).*")) {
            throw untrue("line 1", text);
        } else if (!words.moves() && !text.strip().matches("(?i)EPSG:.*")) {
            return old -> old + addedComment(line);
        }
        String code = words.code().orElse(words.placeCode());
        return old ->
                old.replace(old.strip(), code) + (words.code().isPresent() && !isEllipsoidal ? "" : addedComment(line));
    }

    /** Both programs pass over lines that start with #. */
    private String addedComment(long after) {
        boolean isNamed = table.remarks().entrySet().stream()
                .filter(remark -> remark.getKey() != after)
                .anyMatch(remark -> points.statements()
                        .ofRemark(remark.getValue(), remark.getKey())
                        .find(DATUM)
                        .isPresent());
        return isNamed ? "" : "\n# " + words.remark();
    }

    /** For the header, and any repeat of it. */
    void rewriteHeader(long line, IntFunction<String> cells, @Nullable Row units) throws IOException {
        NavigableMap<Integer, String> headings = new TreeMap<>();
        NavigableMap<Integer, String> below = new TreeMap<>();
        for (Field field : List.of(points.positions().x, points.positions().y, points.height())) {
            String unit = units == null ? "" : units.text(field);
            List<String> now = field.equals(points.height()) ? heightHeading(unit) : positionHeading(field, unit);
            tell(field.equals(points.height()) ? hear(now) : hear(now).positionsOnly());
            if (!now.get(0).equals(field.heading())) {
                headings.put(field.index(), now.get(0));
            }
            if (!now.get(1).equals(unit)) {
                below.put(field.index(), now.get(1));
            }
        }
        original.put(line, cells, headings);
        if (units != null) {
            original.put(units.line(), units::text, below);
        }
    }

    /** What a heading and the cell beneath it say. */
    private static Declaration hear(List<String> cells) {
        return Phrase.of(new Heading(cells.get(0), cells.get(1)).spoken(), "").said();
    }

    private List<String> positionHeading(Field field, String unit) throws IOException {
        List<String> old = List.of(field.heading(), unit);
        Declaration said = hear(old).positionsOnly();
        List<String> now = words.isTrue(said)
                ? old
                : old.stream().map(words.rewording(said)).toList();
        if (!words.isTrue(hear(now).positionsOnly())) {
            throw untrue("the heading", field.heading());
        }
        return now;
    }

    private List<String> heightHeading(String unit) {
        String heading = points.height().heading();
        List<String> old = List.of(heading, unit);
        Declaration said = hear(old);
        HeightDatum datum = words.target().datum();
        boolean misleads = said.find(DATUM).isEmpty() && HeightColumns.suggestsOtherThan(datum, points.height(), table);
        if (isTrueOfHeights(said) && !misleads) {
            return old;
        }
        UnaryOperator<String> change = words.rewording(said);
        String reworded = change.apply(heading);
        reworded = heading.matches("[a-z\\d_]+")
                ? reworded.toLowerCase(Locale.ROOT).replace(' ', '_')
                : reworded;
        List<String> now = List.of(reworded, change.apply(unit));
        Header alone = new Header("", List.of(reworded), null);
        boolean isFound = alone.mayHave(HeightColumns.height(datum, null))
                || alone.phrase(alone.field(0, "")).isPlain();
        boolean isSplit = table.dialect().delimiter() == ' '
                && String.join("", now).split(" ", -1).length > (heading + unit).split(" ", -1).length;
        boolean isTaken = !reworded.equals(heading) && table.headings().contains(reworded);
        if (isTrueOfHeights(hear(now)) && isFound && !misleads && !isSplit && !isTaken && !datum.isSite()) {
            return now;
        }
        List<String> others = new ArrayList<>(table.headings());
        others.remove(points.height().index());
        return List.of(TableBuffer.unique(words.heading(), others), unit.isEmpty() ? "" : words.unitName());
    }

    /** A frame in a height's heading is that of its ellipsoid. */
    private boolean isTrueOfHeights(Declaration said) {
        return words.isTrue(said)
                && said.find(Declaration.FRAME)
                        .filter(frame ->
                                frame != Frame.WGS84 && frame != words.target().frame())
                        .isEmpty();
    }

    /** The new text of the cells in which a row says what its height is. */
    Map<Integer, String> cellsOf(Row row, Conversion conversion) throws IOException {
        String key = points.statements().key(row);
        Map<Integer, String> changes = cellsByMeaning.get(key);
        if (changes == null) {
            changes = new HashMap<>();
            Relabelling own = new Relabelling(conversion.source(), conversion.target());
            for (SpeakingColumn speaker : points.statements().speakers()) {
                String old = row.text(speaker.field());
                Declaration said = points.statements().ofCell(speaker, old);
                if (!own.isTrue(said)) {
                    String now = cell(speaker, old, own, said).orElseThrow(() -> untrue("line " + row.line(), old));
                    changes.put(speaker.field().index(), now);
                    said = points.statements().ofCell(speaker, now);
                    renamedForAll = said.find(DATUM).isPresent() ? speaker.evidence() : renamedForAll;
                }
                tell(said);
            }
            cellsByMeaning.put(key, changes);
        }
        return changes;
    }

    private Optional<String> cell(SpeakingColumn speaker, String old, Relabelling own, Declaration said) {
        UnaryOperator<String> change = own.rewording(said);
        boolean isOfHeights = said.positionsOnly().statements().isEmpty();
        String whole = speaker.topic() == SpeakingColumn.Topic.UNIT ? own.unitName() : own.heights();
        return Stream.of(
                        change.apply(old),
                        change.apply("EPSG:" + old).replaceFirst("^EPSG:(?=\\d+$)", ""),
                        isOfHeights ? whole : old)
                .filter(now -> own.isTrue(points.statements().ofCell(speaker, now)))
                .findFirst();
    }

    private void tell(Declaration said) {
        told = told.and(said.only(each -> told.about(each.part()).isEmpty()));
    }

    private IOException untrue(String where, String text) {
        return new IOException(table.name() + ", " + where + ": " + Text.quote(text.strip()) + " would not be true of "
                + words.target()
                + ", and cannot be reworded. Remove it and say the same with --from, or leave out --replace.");
    }

    /**
     * Says what the output cannot, once all is rewritten.
     *
     * @param converted the columns whose heights were replaced
     * @throws IOException if heights that were not replaced would stand under the new datum's name
     */
    void finish(List<Field> converted) throws IOException {
        List<Field> named = HeightColumns.all(table, points.positions());
        List<Field> left = HeightColumns.measured(table, points.positions()).stream()
                .filter(field -> converted.stream().noneMatch(each -> each.index() == field.index()))
                .filter(field -> named.contains(field)
                        || (LEVELS.matcher(field.heading()).find()
                                && !NOT_LEVELS.matcher(field.heading()).find()
                                && !HeightColumns.isGeocentric(table, field)))
                .toList();
        for (Field field : left) {
            if (renamedForAll != null
                    && table.header().phrase(field).said().about(DATUM).isEmpty()) {
                throw new IOException("The column " + Text.quote(field.heading()) + " of " + table.name()
                        + " may hold heights too, and they would be left under the new datum's name in " + renamedForAll
                        + ". Name their datum in its heading, or leave out --replace.");
            }
            job.note("The column " + Text.quote(field.heading()) + " of " + table.name() + " was not converted.");
        }
        HeightCrs target = words.target();
        if (told.find(DATUM).isEmpty() || (words.moves() && told.place().isEmpty())) {
            job.note(table.name() + " has no place to say all that it now holds: "
                    + (words.moves() ? target : words.heights() + " heights")
                    + ". Keep that with the output, and give it as --from when you read it.");
        } else if (target.epoch() != null
                && points.statements().epochs() == null
                && told.find(Declaration.EPOCH).isEmpty()) {
            job.note(words.epochNote(table.name()));
        }
    }
}
