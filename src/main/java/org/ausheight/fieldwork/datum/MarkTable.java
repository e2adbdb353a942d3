package org.ausheight.fieldwork.datum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Phrase;
import org.ausheight.fieldwork.Survey;
import org.ausheight.fieldwork.SurveyCells;
import org.ausheight.format.table.BadRowException;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.RowNames;
import org.ausheight.format.table.Table;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.survey.Place;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;

/**
 * Reads marks at which h - H is known: from a pair of heights or, in a table with no heights, from a column of
 * separations. Beside a pair of heights, such a column is a model's. Each choice is a column that was picked.
 *
 * @param noise the sigma of marks that have none, in metres
 * @param noiseScale multiplies the marks' own sigmas
 */
public record MarkTable(
        @Nullable String ellipsoidalChoice,
        @Nullable String datumChoice,
        @Nullable String separationChoice,
        double noise,
        double noiseScale,
        List<String> excluded) {
    /** In metres. */
    public static final double USUAL_NOISE = 0.01;

    private static final Column GROUP = Column.named("group", "datum group").orElse("datum name", "region");
    private static final Column GROUP_OR_DATUM =
            GROUP.orElseInOrder("height datum", "vertical datum").orElse("datum");
    private static final Column EASTING = Column.named("easting", "east", "E");
    private static final Column NORMAL_HEIGHT = Column.named("normal_height");
    private static final Column OBSERVED = Column.named("observed_separation");
    private static final Column HEIGHT_ANOMALY = Column.named("height_anomaly").orElse("zeta");

    /** What the marks are to be set against. */
    public enum Against {
        /** An official model or the ellipsoid, so that a mark in Australia's mirror image is a slip. */
        MODEL,
        /** The table's own separations if it has them, and else an official model. */
        COLUMN_OR_MODEL,
        /** A surface anywhere on Earth. */
        SURFACE,
        /** The table's own height anomalies, anywhere on Earth. */
        COLUMN
    }

    /**
     * A mark as observed, in degrees and metres. One on GDA94 has been brought to GDA2020.
     *
     * @param group empty if the table gives none
     * @param height ellipsoidal; NaN if the table has only separations
     * @param observed the ellipsoidal height less the datum height
     * @param separation a model's, from the table; NaN if a model is to give it
     * @param noise the sigma of what was observed
     */
    public record Entry(
            String id,
            String group,
            double longitude,
            double latitude,
            double height,
            double observed,
            double separation,
            double noise,
            boolean isNoiseAssumed) {
        Place place() {
            return new Place(latitude, longitude);
        }
    }

    /**
     * A table's marks.
     *
     * @param modelColumn the heading of the model's separations, if they were read
     */
    public record Marks(
            List<Entry> entries,
            Frame frame,
            boolean isFrameAssumed,
            @Nullable String modelColumn) {}

    /** Where h - H is: {@code upper} less {@code lower}, or {@code upper} alone. */
    private record Observation(Field upper, @Nullable Field lower) {}

    public Marks read(Survey survey, Path file, Against against, Report report) throws IOException {
        try (Table table = survey.open(
                file,
                SurveyCells.ID,
                ellipsoidal(),
                datum(),
                separation(),
                OBSERVED,
                HEIGHT_ANOMALY,
                SurveyCells.SIGMA,
                GROUP)) {
            boolean anywhere = against == Against.SURFACE || against == Against.COLUMN;
            Georeference georeference = new Georeference(
                    table, survey.options(), survey.from(), anywhere, "ellipsoidal_height", "datum_height", "sigma");
            Observation observation = observationIn(table);
            Field model = modelIn(table, observation, against);
            // GDA2020 is the frame of every site datum, and within millimetres of ITRF2014 in height.
            Conversion toGda2020 = new Conversion(
                    gnss(georeference.frame()).withUnit(survey.from().metresPerUnit()),
                    gnss(Frame.GDA2020),
                    survey.settings());
            List<Entry> entries = new ArrayList<>();
            Field id = SurveyCells.optional(table, SurveyCells.ID);
            Field sigma = SurveyCells.optional(table, SurveyCells.SIGMA);
            Field group = SurveyCells.optional(table, anywhere ? GROUP_OR_DATUM : GROUP);
            for (Row row : included(table, id)) {
                PointPath.Point at = anywhere ? georeference.locateAnywhere(row) : georeference.locate(row);
                Field lower = observation.lower();
                double given = SurveyCells.height(row, observation.upper());
                double upper = toGda2020.source().metresPerUnit() * given;
                toGda2020.apply(at.set(at.x, at.y, given));
                at.z += georeference.rise(row);
                double own = SurveyCells.sigma(row, sigma, false);
                entries.add(new Entry(
                        name(row, id),
                        group == null || (anywhere && !namesHeightDatum(row.text(group)))
                                ? ""
                                : SurveyCells.name(row, group),
                        at.x,
                        at.y,
                        lower == null ? Double.NaN : at.z,
                        lower == null ? at.z : at.z - SurveyCells.height(row, lower),
                        model == null ? Double.NaN : SurveyCells.height(row, model) + at.z - upper,
                        Double.isNaN(own) ? noise : noiseScale * own,
                        Double.isNaN(own)));
            }
            table.notes().forEach(report::note);
            if (observation.lower() == null) {
                report.note(table.name() + " has no pair of heights, so its column "
                        + Text.quote(observation.upper().heading()) + " was read as the observed h - H.");
            }
            if (!anywhere) {
                toGda2020.shift().warnings().forEach(report::warn);
            }
            return new Marks(
                    entries,
                    georeference.frame(),
                    georeference.isFrameAssumed(),
                    model == null ? null : model.heading());
        }
    }

    /** Reports how many marks there are, and what was assumed of them. */
    void describe(Marks marks, Report report) {
        List<Entry> entries = marks.entries();
        long atHome = entries.stream()
                .filter(mark -> Box.AUSTRALIA.contains(mark.longitude(), mark.latitude()))
                .count();
        report.line(
                "Marks",
                entries.size()
                        + (!marks.isFrameAssumed()
                                ? " on " + marks.frame()
                                : atHome < entries.size()
                                        ? ", taken to be in a geocentric frame such as ITRF"
                                                + (atHome > 0 ? " or GDA2020" : "")
                                        : " on " + marks.frame() + " (assumed; if they are GDA94, give --from GDA94)"));
        long assumed = entries.stream().filter(Entry::isNoiseAssumed).count();
        if (assumed > 0) {
            report.line(
                    "", "a sigma of " + Report.millimetres(noise) + " for the " + assumed + " without one (--noise)");
        }
    }

    private Observation observationIn(Table table) throws IOException {
        Field ellipsoidal = SurveyCells.optional(table, ellipsoidal());
        Field datum = SurveyCells.optional(table, datum());
        // A lone h answers to H too.
        if (datumChoice == null
                && table.has(NORMAL_HEIGHT)
                && (datum == null || (ellipsoidal != null && ellipsoidal.index() == datum.index()))) {
            datum = table.require(NORMAL_HEIGHT);
        }
        if (ellipsoidal != null && datum != null && ellipsoidal.index() != datum.index()) {
            return new Observation(ellipsoidal, datum);
        }
        Field height = ellipsoidal != null ? ellipsoidal : datum;
        Field separation = SurveyCells.optional(table, separationBeside(table, observedSeparation()));
        if (separation != null && (height == null || separationChoice != null || table.has(OBSERVED))) {
            return new Observation(separation, null);
        }
        if (separation != null && height != null) {
            // The other height may be under a heading that is not known, and the separations a model's.
            throw new IOException(table.name() + " has one column of heights, " + Text.quote(height.heading())
                    + ", beside " + Text.quote(separation.heading()) + ". Name the two heights ellipsoidal_height and"
                    + " datum_height or, if that column is the observed h - H, name it observed_separation.");
        }
        if (height == null) {
            throw new IOException(table.name() + " has no ellipsoidal_height column among "
                    + Report.names(table.headings()) + ". Give the marks ellipsoidal_height and datum_height, or their"
                    + " difference as separation.");
        }
        table.require(ellipsoidal());
        table.require(datum());
        throw new IOException(table.name() + " needs two columns of heights, but has only \"" + height.heading()
                + "\". Name them ellipsoidal_height and datum_height.");
    }

    private @Nullable Field modelIn(Table table, Observation observation, Against against) throws IOException {
        boolean isPaired = observation.lower() != null;
        if (against == Against.SURFACE && isPaired && separationChoice != null) {
            throw new IOException(table.name() + " has a pair of heights, so --separation would pick a second model."
                    + " Leave it out.");
        }
        if (against == Against.COLUMN && (!isPaired || (separationChoice == null && table.has(HEIGHT_ANOMALY)))) {
            return table.find(HEIGHT_ANOMALY)
                    .filter(field -> field.index() != observation.upper().index())
                    .orElse(null);
        }
        return isPaired && (against == Against.COLUMN || against == Against.COLUMN_OR_MODEL)
                ? SurveyCells.optional(table, separationBeside(table, separation()))
                : null;
    }

    private List<Row> included(Table table, @Nullable Field id) throws IOException {
        List<String> leftOut =
                excluded.stream().map(name -> RowNames.normal(name.strip())).toList();
        Set<String> unknown = new LinkedHashSet<>(leftOut);
        List<Row> rows = new ArrayList<>();
        for (Row row : table.readAll()) {
            String name = name(row, id);
            unknown.remove(name);
            if (!leftOut.contains(name)) {
                rows.add(row);
            }
        }
        if (!unknown.isEmpty()) {
            throw new IOException(table.name() + " has no mark " + Report.names(unknown) + " to exclude.");
        }
        return rows;
    }

    private static String name(Row row, @Nullable Field id) throws BadRowException {
        return id == null || row.isEmpty(id) ? "line" + row.line() : SurveyCells.name(row, id);
    }

    /** A column headed "datum" may as well hold GDA94. */
    private static boolean namesHeightDatum(String cell) {
        Phrase phrase = Phrase.of(cell, "");
        Declaration said = phrase.said();
        return !cell.isEmpty()
                && !(phrase.isPlain()
                        && said.find(Declaration.FRAME).isPresent()
                        && said.find(Declaration.DATUM).isEmpty());
    }

    private static HeightCrs gnss(Frame frame) {
        return HeightCrs.of(HorizontalCrs.geographic(frame), HeightDatum.ELLIPSOIDAL);
    }

    private Column ellipsoidal() {
        return SurveyCells.ELLIPSOIDAL_HEIGHT.orElse("h").chosenBy("--ellipsoidal-height", ellipsoidalChoice);
    }

    private Column datum() {
        return Column.named("datum_height", "site height", "local height", "mine height", "mine rl", "site rl")
                .orElse("rl", "reduced level")
                .orElse("ahd", "ahd height", "h ahd", "orthometric height", "levelled height")
                .orElse("H")
                .chosenBy("--datum-height", datumChoice);
    }

    private Column separation() {
        return Column.named("separation", "geoid separation", "n value", "geoid height", "zeta")
                .chosenBy("--separation", separationChoice);
    }

    private Column observedSeparation() {
        return OBSERVED.orElse("separation")
                .orElse("geoid separation", "n value", "geoid height", "zeta")
                .chosenBy("--separation", separationChoice);
    }

    /** Beside an easting, a column N is the northing. */
    private static Column separationBeside(Table table, Column column) {
        return table.has(EASTING) ? column : column.orElse("N");
    }
}
