package org.ausheight.cli.survey;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Row;
import org.ausheight.cli.table.Table;
import org.ausheight.survey.collocation.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Reads the marks that a site datum is fitted to. A picocli mixin, for the flags that pick and weight them. */
final class MarkTable {
    private static final Column GROUP = Column.named("group", "datum group").orElse("datum name", "region");
    private static final Column EASTING = Column.named("easting", "east", "E");

    @Option(names = "--ellipsoidal-height", paramLabel = "COLUMN", description = "The column of GNSS heights.")
    private @Nullable String ellipsoidalChoice;

    @Option(names = "--datum-height", paramLabel = "COLUMN", description = "The column of heights on the datum.")
    private @Nullable String datumChoice;

    @Option(
            names = "--separation",
            paramLabel = "COLUMN",
            description = "A column of separations, in place of a model.")
    private @Nullable String separationChoice;

    @Option(names = "--noise", paramLabel = "METRES", description = "The sigma of marks that have none. Default: 0.01.")
    private double noise = 0.01;

    @Option(names = "--noise-scale", paramLabel = "FACTOR", description = "Multiplies the marks' own sigmas.")
    private double noiseScale = 1;

    @Option(names = "--exclude", paramLabel = "ID", split = ",", description = "Marks to leave out.")
    private List<String> excluded = new ArrayList<>();

    /**
     * A mark as observed, on GDA2020, in metres.
     *
     * @param group empty without a group column
     * @param observed the ellipsoidal height less the datum height
     * @param separation from the table; NaN if a model is to give it
     */
    record Entry(
            String id,
            String group,
            Place place,
            double observed,
            double separation,
            double noise,
            boolean isNoiseAssumed) {}

    List<Column> columns() {
        return List.of(Cells.ID, ellipsoidal(), datum(), separation(), Cells.SIGMA, GROUP);
    }

    double noise() {
        return noise;
    }

    double noiseScale() {
        return noiseScale;
    }

    /** The column of separations, if there is one. Beside an easting, a column N is the northing. */
    @Nullable
    Field separationIn(Table table) throws IOException {
        return Cells.optional(
                table, table.has(EASTING) ? separation() : separation().orElse("N"));
    }

    List<Entry> read(
            Table table,
            Georeference georeference,
            ToGda2020 toGda2020,
            double metresPerUnit,
            @Nullable Field separation)
            throws IOException {
        Field ellipsoidal = table.require(ellipsoidal());
        Field datum = table.require(datum());
        if (ellipsoidal.index() == datum.index()) {
            throw new IOException(table.name() + " needs two columns of heights, but has only \"" + datum.heading()
                    + "\". Name them ellipsoidal_height and datum_height.");
        }
        Field id = Cells.optional(table, Cells.ID);
        Field sigma = Cells.optional(table, Cells.SIGMA);
        Field group = Cells.optional(table, GROUP);
        List<String> leftOut =
                excluded.stream().map(name -> Cells.name(name.strip())).toList();
        Set<String> unknown = new LinkedHashSet<>(leftOut);
        List<Entry> entries = new ArrayList<>();
        for (Row row : table.readAll()) {
            String name = id == null || row.isEmpty(id) ? "line" + row.line() : Cells.name(row, id);
            if (leftOut.contains(name)) {
                unknown.remove(name);
                continue;
            }
            double[] lonLat = georeference.lonLat(row);
            double height = metresPerUnit * Cells.height(row, ellipsoidal);
            double rise = toGda2020.rise(lonLat, height);
            double own = Cells.sigma(row, sigma, false);
            entries.add(new Entry(
                    name,
                    group == null ? "" : Cells.name(row, group),
                    toGda2020.place(lonLat),
                    height + rise - Cells.height(row, datum),
                    separation == null ? Double.NaN : Cells.height(row, separation) + rise,
                    Double.isNaN(own) ? noise : noiseScale * own,
                    Double.isNaN(own)));
        }
        if (!unknown.isEmpty()) {
            throw new IOException(table.name() + " has no mark " + Report.names(unknown) + " to exclude.");
        }
        return entries;
    }

    private Column ellipsoidal() {
        return Cells.ELLIPSOIDAL_HEIGHT.orElse("h").chosenBy("--ellipsoidal-height", ellipsoidalChoice);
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
}
