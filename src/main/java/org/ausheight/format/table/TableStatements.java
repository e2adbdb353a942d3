package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.AXIS_UNIT;
import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.DOWN;
import static org.ausheight.conversion.Declaration.ELLIPSOID;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.PROJECTED;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Declaration.Statement;
import org.ausheight.format.Options;
import org.ausheight.format.table.SpeakingColumn.Topic;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/**
 * What a table says of its positions and heights: for all rows in its headings, titles and comments, and for each row in
 * a column. It decides only which words are about the columns that are read.
 */
final class TableStatements {
    private final Positions positions;
    private final List<SpeakingColumn> speakers = new ArrayList<>();
    private final @Nullable EpochColumn epochs;
    private final Declaration ofTable;
    private final Declaration leftToRows;
    /** Whether the columns that are read have headings of their own, and others that other words may be about. */
    private final boolean positionsSpoken;

    private final boolean heightsSpoken;
    /** Whether words about depths could be about the column that is read. */
    private final boolean mayBeDepths;
    /** The datums that the headings of other columns name. */
    private final Set<HeightDatum> otherDatums = new HashSet<>();
    /** Whether some row's unit is not the metre, so that a row without one cannot be taken as metres. */
    private final boolean unitsVary;

    /** Without a height column, only what is said of the positions is heard. */
    TableStatements(Table table, Options options, Positions positions, @Nullable Field height) throws IOException {
        this.positions = positions;
        Header header = table.header();
        Declaration place = ofPositions(header.phrase(positions.x)
                .said()
                .and(header.phrase(positions.y).said())
                .positionsOnly());
        Declaration heights =
                height == null ? Declaration.NOTHING : header.phrase(height).said();
        List<Field> others = HeightColumns.all(table, positions).stream()
                .filter(field -> height == null || field.index() != height.index())
                .toList();
        others.forEach(field -> header.phrase(field).said().find(DATUM).ifPresent(otherDatums::add));
        mayBeDepths = height != null
                && !height.heading().matches("(?i).*(height|elev|alt|level|rl).*")
                && others.stream()
                        .noneMatch(
                                field -> header.phrase(field).said().find(DOWN).isPresent());
        positionsSpoken =
                place.find(FRAME).isPresent() && !positions.others(table).isEmpty();
        heightsSpoken = height == null
                || (!others.isEmpty()
                        && (!heights.about(DATUM).isEmpty()
                                || others.stream()
                                        .anyMatch(field -> field.heading().equalsIgnoreCase(height.heading()))));
        Declaration said = Declaration.NOTHING
                .with(PROJECTED, !positions.geographic, "its columns")
                .and(place)
                .and(ofHeight(heights, place));
        for (Map.Entry<Long, String> remark : table.remarks().entrySet()) {
            said = said.and(ofRemark(remark.getValue(), remark.getKey()));
        }
        epochs = EpochColumn.in(table, options, positions);
        ofTable = epochs == null ? said : said.and(epochs.declaration());
        findSpeakers(table, options, height);
        List<Declaration> sample = table.sample().stream()
                .collect(Collectors.toMap(this::key, row -> row, (one, same) -> one, LinkedHashMap::new))
                .values()
                .stream()
                .map(this::heard)
                .toList();
        unitsVary = sample.stream().anyMatch(row -> row.find(UNIT).orElse(1.0) != 1);
        leftToRows = standIns(sample);
        speakers.forEach(speaker -> table.note("Each row is read by what it says in " + speaker.evidence() + "."));
    }

    private void findSpeakers(Table table, Options options, @Nullable Field height) throws IOException {
        if (!positions.geographic) {
            Column zone = Positions.zone(options);
            speakers.addAll(
                    zone.choice == null
                            ? SpeakingColumn.in(table, Topic.ZONE)
                            : List.of(new SpeakingColumn(table.require(zone), Topic.ZONE)));
        }
        speakers.addAll(positionsSpoken ? List.of() : SpeakingColumn.in(table, Topic.CRS));
        speakers.addAll(SpeakingColumn.in(table, Topic.ANY_DATUM));
        if (height == null) {
            return;
        }
        for (Topic topic : List.of(Topic.HEIGHT_DATUM, Topic.UNIT)) {
            for (SpeakingColumn speaker : SpeakingColumn.in(table, topic)) {
                int before = speaker.field().index() - 1;
                // A bare "units" beside another measurement is that one's.
                boolean anothers = speaker.field().heading().matches("(?i)units?|uom")
                        && IntStream.of(before, before + 2)
                                .anyMatch(column -> isAnotherMeasurement(table, column, height));
                if (before == height.index() || !(heightsSpoken || anothers)) {
                    speakers.add(speaker);
                }
            }
        }
    }

    private boolean isAnotherMeasurement(Table table, int column, Field height) {
        return column > 0
                && column < table.headings().size()
                && IntStream.of(height.index(), positions.x.index(), positions.y.index())
                        .noneMatch(used -> used == column)
                && !table.headings().get(column).matches("(?i).*(sigma|sd|acc|datum|zone|date|time|code).*")
                && table.sample().stream().anyMatch(row -> row.text(column).matches(".*\\d.*"));
    }

    /** The frame in a height's heading is its ellipsoid's and, unless theirs name one, that of the positions. */
    private Declaration ofHeight(Declaration heading, Declaration place) {
        Declaration said = heading.withoutPositions();
        Statement<Frame> frame = heading.about(FRAME).stream().findFirst().orElse(null);
        if (frame == null || frame.value() == null) {
            return said;
        }
        return place.find(FRAME).isEmpty()
                ? said.and(ofPositions(heading.positionsOnly().without(PLACE, ZONE)))
                : frame.value() == Frame.WGS84
                        ? said
                        : said.with(ELLIPSOID, DatedFrame.of(frame.value()), frame.evidence());
    }

    /** Words about a projection give a table in degrees only its frame. "WGS 84" is written on any degrees. */
    private Declaration ofPositions(Declaration words) {
        Declaration said = words.without(PROJECTED);
        for (Statement<HorizontalCrs> crs : words.about(PLACE)) {
            HorizontalCrs place = crs.value();
            DatedFrame frame = place == null ? null : place.datedFrame().orElse(null);
            if (place == null
                    ? positions.geographic && !crs.text().matches("(?i).*(local|assumed).*")
                    : place.isProjected() == positions.geographic || !place.isProjected()) {
                // Without the rest of its CRS, an older datum can only stand in for a whole one.
                Declaration part = frame != null
                        ? Declaration.of(frame, crs.evidence())
                        : place != null && !place.isProjected()
                                ? words.only(crs::equals).loosely()
                                : Declaration.NOTHING;
                said = said.only(each -> !each.equals(crs)).and(part);
            }
        }
        Predicate<Statement<?>> global = each -> each.part() == FRAME && each.value() == Frame.WGS84;
        return said.only(global.negate()).and(said.only(global).loosely());
    }

    /** What other words say, less what may be about other columns. */
    private Declaration relevant(Declaration words, boolean ofHeightsToo) {
        Declaration place = positionsSpoken ? Declaration.NOTHING : ofPositions(words.positionsOnly());
        return ofHeightsToo ? place.and(words.withoutPositions()) : place;
    }

    Declaration ofRemark(String text, long line) {
        Declaration words = Remarks.hear(text, line);
        boolean ofOtherDepths = words.find(DOWN).orElse(false) && !mayBeDepths;
        return relevant(
                words,
                !heightsSpoken
                        && !ofOtherDepths
                        && words.find(DATUM).filter(otherDatums::contains).isEmpty());
    }

    Declaration ofTable() {
        return ofTable;
    }

    /** Stand-ins for what each row will say, so that the table as a whole can be settled first. */
    Declaration leftToRows() {
        return leftToRows;
    }

    private Declaration standIns(List<Declaration> sample) {
        Declaration said = sample.stream()
                .reduce(Declaration.NOTHING, Declaration::and)
                .only(each -> each.value() != null)
                .without(UNIT, AXIS_UNIT);
        for (SpeakingColumn speaker : speakers) {
            said = speaker.topic() == Topic.ZONE
                    ? said.with(ZONE, HorizontalCrs.FIRST_ZONE, "")
                    : speaker.topic() == Topic.HEIGHT_DATUM ? said.with(DATUM, HeightDatum.AHD, "") : said;
        }
        return said.asStandIns();
    }

    @Nullable
    EpochColumn epochs() {
        return epochs;
    }

    /** Whether some row near the start names a world-wide frame for itself. */
    boolean hasWorldWideRows() {
        return Stream.concat(
                        leftToRows.about(FRAME).stream().map(Statement::value),
                        leftToRows.about(PLACE).stream()
                                .flatMap(crs -> Stream.ofNullable(crs.value()))
                                .flatMap(place -> place.frame().stream()))
                .anyMatch(Frame.WGS84::equals);
    }

    boolean variesByRow() {
        return !speakers.isEmpty();
    }

    /** The same for all rows that say the same of themselves. */
    String key(Row row) {
        if (speakers.size() < 2) {
            return speakers.isEmpty() ? "" : row.text(speakers.get(0).field());
        }
        StringJoiner key = new StringJoiner("\n");
        speakers.forEach(speaker -> key.add(row.text(speaker.field())));
        return key.toString();
    }

    Declaration ofRow(Row row) {
        Declaration said = heard(row);
        for (SpeakingColumn speaker : speakers) {
            said = unitsVary && speaker.topic() == Topic.UNIT && SpeakingColumn.isBlank(row.text(speaker.field()))
                    ? said.unclear(UNIT, "", speaker.evidence())
                    : said;
        }
        return said;
    }

    private Declaration heard(Row row) {
        Declaration said = Declaration.NOTHING;
        for (SpeakingColumn speaker : speakers) {
            said = said.and(ofCell(speaker, row.text(speaker.field())));
        }
        return said;
    }

    List<SpeakingColumn> speakers() {
        return speakers;
    }

    Declaration ofCell(SpeakingColumn speaker, String cell) {
        Declaration words = speaker.hear(cell);
        boolean ofHeights = speaker.topic() == Topic.HEIGHT_DATUM || speaker.topic() == Topic.UNIT;
        // A cell that is not understood is never passed over.
        return words.about(PLACE).stream().anyMatch(crs -> crs.value() == null)
                ? words
                : speaker.topic() == Topic.ZONE && positionsSpoken
                        ? words.only(each -> each.part() == ZONE)
                        : relevant(words, ofHeights || !heightsSpoken);
    }

    /** What {@code --zone} says. */
    static Declaration ofFlags(Options options) {
        int zone = Positions.fixedZone(options);
        if (zone != 0 && !HorizontalCrs.isZone(zone)) {
            throw new HeightException("--zone is " + zone + ". Give an MGA zone, 46 to 59.");
        }
        return zone == 0 ? Declaration.NOTHING : Declaration.NOTHING.with(ZONE, zone, "--zone");
    }
}
