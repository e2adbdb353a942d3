package org.ausheight.format.table;

import static org.ausheight.conversion.Declaration.DATUM;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.UNIT;
import static org.ausheight.conversion.Declaration.ZONE;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.io.Text;

/** A column in which each row says something of itself. */
record SpeakingColumn(Field field, Topic topic) {
    private static final Pattern ZONE_CELL = Pattern.compile("(?i)(\\d\\d)(?:[.,]0+| ?[C-MS]| south)?");
    private static final Pattern LOCAL = Pattern.compile("(?i)local|assumed|arbitrary|site|mine|plant");

    /** What it is about, with the headings that surely mean that, and those that may mean something else. */
    enum Topic {
        ZONE("mga zone,utm zone,map zone,grid zone", "zone,zn"),
        CRS(
                "horizontal datum,hdatum,geodetic datum,coordinate system,crs,srs,epsg,epsg code,srid",
                "frame,reference frame,projection,grid"),
        HEIGHT_DATUM(
                "height datum,vertical datum,vdatum,vert datum,z datum,elevation datum,elev datum,level datum,rl datum,depth datum,height system,vertical crs",
                "height type,height reference,height ref,elevation type,z type,vertical reference"),
        ANY_DATUM("", "datum,datum name"),
        UNIT(
                "height unit,height units,z unit,z units,vertical unit,vertical units,elevation unit,elevation units,elev units,depth unit,depth units",
                "unit,units,uom");

        private final String sure;
        private final String doubtful;

        Topic(String sure, String doubtful) {
            this.sure = sure;
            this.doubtful = doubtful;
        }
    }

    /** A column with a doubtful heading speaks only if some cell near the start makes sense: a zone may be a planner's. */
    static List<SpeakingColumn> in(Table table, Topic topic) {
        List<Field> sure = table.header().all(Column.named("", topic.sure.split(",", -1)));
        Stream<Field> doubtful = table.header().all(Column.named("", topic.doubtful.split(",", -1))).stream()
                .filter(field ->
                        !sure.contains(field) && new SpeakingColumn(field, topic).makesSenseIn(table.sample()));
        return Stream.concat(sure.stream(), doubtful)
                .map(field -> new SpeakingColumn(field, topic))
                .toList();
    }

    private boolean makesSenseIn(List<Row> sample) {
        List<String> cells = sample.stream()
                .map(row -> row.text(field))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
        return cells.isEmpty()
                || cells.stream()
                        .anyMatch(cell -> !understand(cell).statements().isEmpty());
    }

    /** An empty cell says nothing. Any other says something, if only that it is not understood. */
    Declaration hear(String cell) {
        Declaration said = understand(cell);
        return cell.isEmpty() || !said.statements().isEmpty()
                ? said
                : said.unclear(
                        topic == Topic.ZONE ? ZONE : topic == Topic.CRS ? PLACE : topic == Topic.UNIT ? UNIT : DATUM,
                        cell,
                        evidence());
    }

    private Declaration understand(String cell) {
        Matcher zone = ZONE_CELL.matcher(cell);
        if (topic == Topic.CRS && cell.matches("\\d{4,5}")) {
            return Declaration.ofLabel(cell, evidence());
        } else if (topic == Topic.ANY_DATUM && LOCAL.matcher(cell).matches()) {
            return Declaration.NOTHING.unclear(DATUM, cell, evidence());
        }
        Phrase phrase = Phrase.of(topic == Topic.ZONE && zone.matches() ? "zone " + zone.group(1) : cell, evidence());
        boolean toThePoint =
                switch (topic) {
                    case ZONE -> phrase.said().find(ZONE).isPresent();
                    case UNIT -> phrase.said().find(UNIT).isPresent();
                    default -> !phrase.said().without(UNIT).statements().isEmpty();
                };
        return phrase.isPlain() && toThePoint ? phrase.said() : Declaration.NOTHING;
    }

    String evidence() {
        return "the column " + Text.quote(field.heading());
    }
}
