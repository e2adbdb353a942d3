package org.ausheight.fieldwork;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Field;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.Row;
import org.ausheight.format.table.Table;
import org.ausheight.model.PointPath;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;

/**
 * Reads the marks that a site datum is fitted to. Each choice is a column that was picked.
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
    private static final Column GROUP = Column.named("group", "datum group").orElse("datum name", "region");
    private static final Column EASTING = Column.named("easting", "east", "E");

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
            double longitude,
            double latitude,
            double observed,
            double separation,
            double noise,
            boolean isNoiseAssumed) {}

    List<Column> columns() {
        return List.of(SurveyCells.ID, ellipsoidal(), datum(), separation(), SurveyCells.SIGMA, GROUP);
    }

    /** The column of separations, if there is one. Beside an easting, a column N is the northing. */
    @Nullable
    Field separationIn(Table table) throws IOException {
        return SurveyCells.optional(
                table, table.has(EASTING) ? separation() : separation().orElse("N"));
    }

    List<Entry> read(Table table, Georeference georeference, Conversion toGda2020, @Nullable Field separation)
            throws IOException {
        Field ellipsoidal = table.require(ellipsoidal());
        Field datum = table.require(datum());
        if (ellipsoidal.index() == datum.index()) {
            throw new IOException(table.name() + " needs two columns of heights, but has only \"" + datum.heading()
                    + "\". Name them ellipsoidal_height and datum_height.");
        }
        Field id = SurveyCells.optional(table, SurveyCells.ID);
        Field sigma = SurveyCells.optional(table, SurveyCells.SIGMA);
        Field group = SurveyCells.optional(table, GROUP);
        List<String> leftOut =
                excluded.stream().map(name -> SurveyCells.name(name.strip())).toList();
        Set<String> unknown = new LinkedHashSet<>(leftOut);
        List<Entry> entries = new ArrayList<>();
        for (Row row : table.readAll()) {
            String name = id == null || row.isEmpty(id) ? "line" + row.line() : SurveyCells.name(row, id);
            if (leftOut.contains(name)) {
                unknown.remove(name);
                continue;
            }
            PointPath.Point at = georeference.locate(row);
            double height = toGda2020.source().metresPerUnit() * SurveyCells.height(row, ellipsoidal);
            toGda2020.apply(at.set(at.x, at.y, SurveyCells.height(row, ellipsoidal)));
            double rise = at.z - height;
            double own = SurveyCells.sigma(row, sigma, false);
            entries.add(new Entry(
                    name,
                    group == null ? "" : SurveyCells.name(row, group),
                    at.x,
                    at.y,
                    height + rise - SurveyCells.height(row, datum),
                    separation == null ? Double.NaN : SurveyCells.height(row, separation) + rise,
                    Double.isNaN(own) ? noise : noiseScale * own,
                    Double.isNaN(own)));
        }
        if (!unknown.isEmpty()) {
            throw new IOException(table.name() + " has no mark " + Report.names(unknown) + " to exclude.");
        }
        return entries;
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
}
