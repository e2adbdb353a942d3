package org.ausheight.cli.survey;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.cli.feature.HeightColumns;
import org.ausheight.cli.table.BadRowException;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Row;
import org.ausheight.cli.table.Table;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.Control.Source;
import org.ausheight.survey.levelling.Location;
import org.ausheight.survey.levelling.Network;
import org.jspecify.annotations.Nullable;

/** The control of a levelling network. Each row is a known height, a GNSS mark or a tide gauge. */
final class ControlTable {
    /** As Filmer (2010) adopted. */
    private static final double GAUGE_SIGMA = 0.05;

    private static final Column HEIGHT =
            Column.named("height", "known height", "datum height").orElse("rl", "reduced level", "elevation");
    private static final Column LETTER = Column.named("H");
    private static final Column ELLIPSOIDAL = Cells.ELLIPSOIDAL_HEIGHT.orElse("h");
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

    /** The value of a GNSS mark is still its ellipsoidal height, and a sigma that was not given is NaN. */
    private record Entry(Row row, String id, Source source, double value, double sigma) {}

    /** @param georeference null if the table has no positions */
    ControlTable(Table table, @Nullable Georeference georeference, Network network, Report report) throws IOException {
        table.assumeHeadings("id", "height", "sigma");
        Field id = table.require(Cells.ID);
        aboveSea = Cells.optional(table, ABOVE_SEA);
        topography = aboveSea == null ? Cells.optional(table, TOPOGRAPHY) : table.require(TOPOGRAPHY);
        Field gnss = Cells.optional(table, ELLIPSOIDAL);
        Column ofKnown = Cells.firstIn(
                table, HEIGHT, HeightColumns.naming(HeightDatum.AHD), HeightColumns.naming(HeightDatum.AVWS), LETTER);
        Field known = gnss == null && aboveSea == null ? table.require(ofKnown) : Cells.optional(table, ofKnown);
        boolean loneLetter = gnss != null && known != null && gnss.index() == known.index();
        if (known != null && loneLetter && georeference != null) {
            throw new IOException("The column \"" + known.heading() + "\" of " + table.name()
                    + " could hold either kind of height. Name it height, or ellipsoidal_height for GNSS marks.");
        }
        height = known;
        datum = known == null ? null : Cells.datumOf(table, known);
        ellipsoidal = loneLetter ? null : gnss;
        sigma = Cells.optional(table, Cells.SIGMA);
        Field gravity = Cells.optional(table, Cells.GRAVITY);
        Set<String> unused = new LinkedHashSet<>();
        for (Row row : table.readAll()) {
            String name = Cells.name(row, id);
            if (!network.contains(name)) {
                unused.add(name);
                continue;
            }
            entries.add(entry(row, name));
            if (georeference != null && georeference.isGivenIn(row)) {
                locations.put(name, LocationTable.location(row, georeference, gravity));
            }
        }
        table.notes().forEach(report::note);
        if (entries.isEmpty()) {
            throw new IOException("The network has no control: no section reaches " + Report.names(unused) + " of "
                    + table.name() + ". Its marks are " + Report.names(network.marks()) + ".");
        }
        if (!unused.isEmpty()) {
            report.warn("No section reaches the control " + Report.names(unused) + ", which was not used.");
        }
    }

    static Column[] columns() {
        return new Column[] {Cells.ID, HEIGHT, ELLIPSOIDAL, ABOVE_SEA, TOPOGRAPHY, Cells.SIGMA, Cells.GRAVITY};
    }

    Map<String, Location> locations() {
        return locations;
    }

    /** AHD or AVWS, if the heading of the known heights says so. */
    @Nullable
    HeightDatum datum() {
        return datum;
    }

    boolean hasGnss() {
        return entries.stream().anyMatch(entry -> entry.source() == Source.GNSS);
    }

    /** @param model from ellipsoidal heights, if there are GNSS marks */
    List<Control> control(
            @Nullable HeightShift model, Map<String, Location> located, double metresPerUnit, Report report)
            throws BadRowException {
        List<Control> control = new ArrayList<>();
        Set<String> assumptions = new LinkedHashSet<>();
        for (Entry entry : entries) {
            if (model != null && entry.source() == Source.GNSS) {
                control.add(gnss(entry, metresPerUnit, model, located, assumptions));
            } else if (!Double.isNaN(entry.sigma())) {
                control.add(new Control(entry.id(), entry.value(), entry.sigma(), entry.source()));
            } else {
                boolean gauge = entry.source() == Source.TIDE_GAUGE;
                assumptions.add(
                        gauge ? "a sigma of 0.05 m for tide gauges without one" : "heights without a sigma are fixed");
                control.add(new Control(entry.id(), entry.value(), gauge ? GAUGE_SIGMA : 0, entry.source()));
            }
        }
        List<String> counts = Stream.of(
                        count(Source.GIVEN, "known height", ""),
                        count(Source.GNSS, "GNSS mark", model == null ? "" : " (" + describe(model) + ")"),
                        count(Source.TIDE_GAUGE, "tide gauge", ""))
                .filter(text -> !text.isEmpty())
                .toList();
        report.line("Control", String.join(", ", counts));
        assumptions.forEach(assumption -> report.line("", "assumed: " + assumption));
        return control;
    }

    private Entry entry(Row row, String id) throws BadRowException {
        List<Entry> kinds = new ArrayList<>();
        double deviation = Cells.sigma(row, sigma, true);
        if (height != null && !row.isEmpty(height)) {
            kinds.add(new Entry(row, id, Source.GIVEN, Cells.height(row, height), deviation));
        }
        if (ellipsoidal != null && !row.isEmpty(ellipsoidal)) {
            kinds.add(new Entry(row, id, Source.GNSS, Cells.height(row, ellipsoidal), deviation));
        }
        if (aboveSea != null && topography != null && !row.isEmpty(aboveSea)) {
            double value = Cells.height(row, aboveSea) + Cells.height(row, topography);
            kinds.add(new Entry(row, id, Source.TIDE_GAUGE, value, deviation));
        }
        if (kinds.size() != 1) {
            throw row.problem("a row of control needs exactly one of height, ellipsoidal_height and above_msl");
        }
        return kinds.get(0);
    }

    private static Control gnss(
            Entry entry,
            double metresPerUnit,
            HeightShift model,
            Map<String, Location> located,
            Set<String> assumptions)
            throws BadRowException {
        Location at = located.get(entry.id());
        if (at == null) {
            throw entry.row().problem("a GNSS mark needs a position, in this table or in --marks");
        }
        double converted = model.convert(at.longitude(), at.latitude(), metresPerUnit * entry.value());
        if (Double.isNaN(converted)) {
            throw entry.row().problem(model.whyNoValue(at.longitude(), at.latitude()));
        }
        double ofModel = model.sigma(at.longitude(), at.latitude());
        if (Double.isNaN(ofModel)) {
            ofModel = model.accuracy();
            assumptions.add("the nominal accuracy of " + Report.fixed(ofModel, 2) + " m as the sigma of "
                    + model.modelNames() + ", which has no uncertainty grid here");
        }
        if (Double.isNaN(entry.sigma())) {
            assumptions.add("ellipsoidal heights without a sigma are exact");
        }
        double total = Math.hypot(ofModel, Double.isNaN(entry.sigma()) ? 0 : entry.sigma());
        return new Control(entry.id(), converted, total, Source.GNSS);
    }

    private static String describe(HeightShift model) {
        return model.route().source() + " to " + model.route().target() + " by " + model.modelNames();
    }

    private String count(Source source, String noun, String detail) {
        long count = entries.stream().filter(entry -> entry.source() == source).count();
        return count == 0 ? "" : Report.count(count, noun) + detail;
    }
}
