package org.ausheight.fieldwork.level;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.fieldwork.SurveyCells;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.HeightColumns;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.Table;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.survey.Report;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.Control.Source;
import org.ausheight.survey.levelling.Location;
import org.ausheight.survey.levelling.NetworkDatum;
import org.jspecify.annotations.Nullable;

/** The control of a levelling network, or the datum marks of a free one. Each row is a known height, a GNSS mark or a tide gauge. */
final class ControlTable {
    /** As Filmer (2010) adopted. */
    private static final double GAUGE_SIGMA = 0.05;

    private static final Column HEIGHT =
            Column.named("height", "known height", "datum height").orElse("rl", "reduced level", "elevation");
    private static final Column LETTER = Column.named("H");
    private static final Column ELLIPSOIDAL = SurveyCells.ELLIPSOIDAL_HEIGHT.orElse("h");
    private static final Column ABOVE_SEA = Column.named("above_msl", "height above msl", "msl height");
    private static final Column TOPOGRAPHY = Column.named("sst", "sea surface topography", "mdt", "sstop");

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Location> locations = new LinkedHashMap<>();
    private final @Nullable Field height;
    private final @Nullable Field ellipsoidal;
    private final @Nullable Field aboveSea;
    private final @Nullable Field topography;
    private final @Nullable Field sigma;
    private final @Nullable HeightDatum datum;
    private final @Nullable SeaTopography seaGrid;
    private final boolean isFree;

    /** A GNSS mark's value is its ellipsoidal height, and a gauge's its height above the sea. An absent sigma is NaN. */
    private record Entry(Row row, String id, Source source, double value, double sigma) {
        Entry raised(double metres) {
            return new Entry(row, id, source, value + metres, sigma);
        }
    }

    /**
     * @param georeference null if the table has no positions
     * @param levelled the names of the network's marks
     */
    ControlTable(
            Table table,
            @Nullable Georeference georeference,
            Set<String> levelled,
            boolean isFree,
            @Nullable SeaTopography seaGrid,
            Report report)
            throws IOException {
        this.isFree = isFree;
        this.seaGrid = seaGrid;
        table.assumeHeadings("id", "height", "sigma");
        Field id = table.require(SurveyCells.ID);
        aboveSea = SurveyCells.optional(table, ABOVE_SEA);
        topography = SurveyCells.optional(table, TOPOGRAPHY);
        if (aboveSea != null && topography == null && seaGrid == null) {
            throw new IOException(table.name() + " has no sst column for its tide gauges. Add one, or give a grid of"
                    + " sea-surface topography with --sst.");
        }
        Field gnss = SurveyCells.optional(table, ELLIPSOIDAL);
        Column ofKnown = SurveyCells.firstIn(
                table, HEIGHT, HeightColumns.naming(HeightDatum.AHD), HeightColumns.naming(HeightDatum.AVWS), LETTER);
        Field known = gnss == null && aboveSea == null ? table.require(ofKnown) : SurveyCells.optional(table, ofKnown);
        boolean loneLetter = gnss != null && known != null && gnss.index() == known.index();
        if (known != null && loneLetter && georeference != null) {
            throw new IOException("The column \"" + known.heading() + "\" of " + table.name()
                    + " could hold either kind of height. Name it height, or ellipsoidal_height for GNSS marks.");
        }
        height = known;
        datum = known == null ? null : HeightColumns.datumOf(known).orElse(null);
        ellipsoidal = loneLetter ? null : gnss;
        sigma = SurveyCells.optional(table, SurveyCells.SIGMA);
        Field gravity = SurveyCells.optional(table, SurveyCells.GRAVITY);
        Set<String> unused = new LinkedHashSet<>();
        for (Row row : table.readAll()) {
            String name = SurveyCells.name(row, id);
            if (!levelled.contains(name)) {
                unused.add(name);
                continue;
            }
            Entry entry = entry(row, name);
            if (georeference != null && georeference.isGivenIn(row)) {
                locations.put(name, LocationTable.location(row, georeference, gravity));
                entry = entry.source == Source.GNSS ? entry.raised(georeference.rise(row)) : entry;
            }
            entries.add(entry);
        }
        table.notes().forEach(report::note);
        if (entries.isEmpty()) {
            throw new IOException("The network has no " + (isFree ? "datum" : "control") + ": no section reaches "
                    + Report.names(unused) + " of " + table.name() + ". Its marks are " + Report.names(levelled) + ".");
        }
        if (!unused.isEmpty()) {
            report.warn("No section reaches the " + (isFree ? "datum mark " : "control ") + Report.names(unused)
                    + ", which was not used.");
        }
    }

    static Column[] columns() {
        return new Column[] {
            SurveyCells.ID, HEIGHT, ELLIPSOIDAL, ABOVE_SEA, TOPOGRAPHY, SurveyCells.SIGMA, SurveyCells.GRAVITY
        };
    }

    Map<String, Location> locations() {
        return locations;
    }

    /** AHD or AVWS, if the heading of the known heights says so. */
    @Nullable
    HeightDatum datum() {
        return datum;
    }

    Set<String> names() {
        return entries.stream().map(Entry::id).collect(Collectors.toSet());
    }

    boolean hasGnss() {
        return entries.stream().anyMatch(entry -> entry.source() == Source.GNSS);
    }

    /** @param model from ellipsoidal heights, if there are GNSS marks */
    NetworkDatum resolve(@Nullable Conversion model, Map<String, Location> located, Report report) throws IOException {
        List<Control> control = new ArrayList<>();
        Set<String> assumptions = new LinkedHashSet<>();
        for (Entry entry : entries) {
            if (model != null && entry.source() == Source.GNSS) {
                control.add(gnss(entry, model, located, assumptions));
                continue;
            }
            boolean gauge = entry.source() == Source.TIDE_GAUGE;
            double deviation = entry.sigma();
            if (Double.isNaN(deviation)) {
                assumptions.add(
                        gauge ? "a sigma of 0.05 m for tide gauges without one" : "heights without a sigma are fixed");
                deviation = gauge ? GAUGE_SIGMA : 0;
            }
            double value = entry.value() + (gauge ? topography(entry, located) : 0);
            control.add(new Control(entry.id(), value, deviation, entry.source()));
        }
        List<String> counts = Stream.of(
                        count(Source.GIVEN, "known height", ""),
                        count(Source.GNSS, "GNSS mark", model == null ? "" : " (" + describe(model.shift()) + ")"),
                        count(Source.TIDE_GAUGE, "tide gauge", ""))
                .filter(text -> !text.isEmpty())
                .toList();
        report.line(isFree ? "Free datum" : "Control", String.join(", ", counts));
        if (!isFree) {
            assumptions.forEach(assumption -> report.line("", "assumed: " + assumption));
        } else if (entries.stream().anyMatch(entry -> !Double.isNaN(entry.sigma()))) {
            report.line("", "their sigmas were not used: every datum mark counts equally");
        }
        if (seaGrid != null) {
            seaGrid.report(report);
        }
        return isFree ? NetworkDatum.free(distinct(control)) : NetworkDatum.control(control);
    }

    private List<Control> distinct(List<Control> marks) throws BadRowException {
        Map<String, Control> byName = new LinkedHashMap<>();
        for (int i = 0; i < marks.size(); i++) {
            Control mark = marks.get(i);
            Control earlier = byName.putIfAbsent(mark.id(), mark);
            if (earlier != null && earlier.height() != mark.height()) {
                throw entries.get(i)
                        .row()
                        .problem("the datum mark " + mark.id() + " has another height on an earlier line: keep one");
            }
        }
        return List.copyOf(byName.values());
    }

    /** A gauge's own value wins over the grid's. */
    private double topography(Entry gauge, Map<String, Location> located) throws IOException {
        if (topography != null && (seaGrid == null || !gauge.row().isEmpty(topography))) {
            return SurveyCells.height(gauge.row(), topography);
        }
        Location at = located.get(gauge.id());
        if (at == null || seaGrid == null) {
            throw gauge.row().problem("a tide gauge needs an sst, or a position in this table or in --marks");
        }
        return seaGrid.at(gauge.row(), gauge.id(), at);
    }

    private Entry entry(Row row, String id) throws BadRowException {
        List<Entry> kinds = new ArrayList<>();
        double deviation = SurveyCells.sigma(row, sigma, true);
        if (height != null && !row.isEmpty(height)) {
            kinds.add(new Entry(row, id, Source.GIVEN, SurveyCells.height(row, height), deviation));
        }
        if (ellipsoidal != null && !row.isEmpty(ellipsoidal)) {
            kinds.add(new Entry(row, id, Source.GNSS, SurveyCells.height(row, ellipsoidal), deviation));
        }
        if (aboveSea != null && !row.isEmpty(aboveSea)) {
            kinds.add(new Entry(row, id, Source.TIDE_GAUGE, SurveyCells.height(row, aboveSea), deviation));
        }
        if (kinds.size() != 1) {
            throw row.problem("a row of control needs exactly one of height, ellipsoidal_height and above_msl");
        }
        return kinds.get(0);
    }

    private static Control gnss(
            Entry entry, Conversion conversion, Map<String, Location> located, Set<String> assumptions)
            throws BadRowException {
        Location at = located.get(entry.id());
        if (at == null) {
            throw entry.row().problem("a GNSS mark needs a position, in this table or in --marks");
        }
        HeightShift model = conversion.shift();
        PointPath.Point point = new PointPath.Point().set(at.longitude(), at.latitude(), entry.value());
        if (conversion.apply(point) != null) {
            throw entry.row().problem(model.whyNoValue(at.longitude(), at.latitude()));
        }
        double ofModel = model.sigma(at.longitude(), at.latitude());
        if (Double.isNaN(ofModel)) {
            ofModel = model.accuracy();
            assumptions.add("the nominal accuracy of " + Text.fixed(ofModel, 2) + " m as the sigma of "
                    + model.modelNames() + ", which has no uncertainty grid here");
        }
        if (Double.isNaN(entry.sigma())) {
            assumptions.add("ellipsoidal heights without a sigma are exact");
        }
        double total = Math.hypot(ofModel, Double.isNaN(entry.sigma()) ? 0 : entry.sigma());
        return new Control(entry.id(), point.z, total, Source.GNSS);
    }

    private static String describe(HeightShift model) {
        return model.route().source() + " to " + model.route().target() + " by " + model.modelNames();
    }

    private String count(Source source, String noun, String detail) {
        long count = entries.stream().filter(entry -> entry.source() == source).count();
        return count == 0 ? "" : Text.count(count, noun) + detail;
    }
}
