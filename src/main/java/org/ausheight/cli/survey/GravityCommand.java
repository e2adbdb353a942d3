package org.ausheight.cli.survey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ausheight.cli.feature.HeightColumns;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Table;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.survey.NormalGravity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds normal gravity and anomalies to a table of gravity stations. */
@Internal
@Command(
        description =
                "Adds normal gravity, free-air and Bouguer anomalies and the geoid-quasigeoid separation to a table.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "IN has a position, a height and, for the anomalies, gravity. Results are in mGal and metres.",
            "",
            "Examples:",
            "  ausheight gravity stations.csv anomalies.csv --from AHD",
            "  ausheight gravity stations.csv anomalies.csv --from AUSH:4202_AHD",
            "  ausheight gravity gnss.csv anomalies.csv --from EPSG:7843 --density 2200"
        })
public final class GravityCommand extends SurveyCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The table of stations; - is standard input.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The table to write; - is standard output.")
    private Path output;

    @Option(
            names = "--from",
            paramLabel = "X",
            description =
                    "What the heights are: ellipsoidal, AHD, AVWS or a site datum, at GDA2020 positions; or a CRS."
                            + " Not needed if the height's heading says.")
    private @Nullable String from;

    @Option(names = "--height", paramLabel = "COLUMN", description = "The height column.")
    private @Nullable String heightChoice;

    @Option(names = "--gravity", paramLabel = "COLUMN", description = "The column of observed gravity.")
    private @Nullable String gravityChoice;

    @Option(names = "--density", paramLabel = "KG/M3", description = "Of the topography. Default: 2670.")
    private double density = NormalGravity.CRUST_DENSITY;

    @Option(names = "--ellipsoid", paramLabel = "NAME", description = "Of normal gravity: GRS80 (default) or WGS84.")
    private NormalGravity ellipsoid = NormalGravity.GRS80;

    private record Heights(Field field, HeightDatum datum) {}

    @Override
    void run() throws IOException {
        requireWithin("--density", density, 500, 6000);
        Settings settings = settingsOptions.settings();
        Origin origin = origin(from);
        checkOutputs(List.of(output), List.of(input));
        Report report = report(List.of(output));
        Column gravity = Cells.GRAVITY.chosenBy("--gravity", gravityChoice);
        List<Column> expected =
                positionOptions.columnsWith(heightColumn(origin), Cells.ELLIPSOIDAL_HEIGHT, gravity, Cells.ID);
        try (Table table = Table.open(input, tableOptions, expected)) {
            Georeference georeference = new Georeference(table, positionOptions, origin, "height", "gravity");
            Heights heights = heights(table, origin);
            HeightDatum datum = heights.datum();
            if (datum.isEllipsoidal()) {
                origin.requireEllipsoidal();
            }
            HeightDatum seaLevel = datum.isEllipsoidal() || datum.isSite()
                    ? settings.model().map(Model::datum).orElse(HeightDatum.AVWS)
                    : datum;
            HeightShift shift = HeightShift.between(
                    new HeightReference(georeference.frame(), datum),
                    new HeightReference(georeference.frame(), seaLevel),
                    settings);
            shift.warnings().forEach(report::warn);
            GravityTable.Source source = new GravityTable.Source(
                    georeference, heights.field(), origin.metresPerUnit(), shift, Cells.optional(table, gravity));
            GravityTable rows = new GravityTable(table, source, ellipsoid, density);
            write(output, out -> rows.write(table.styleFor(output), out));
            table.notes().forEach(report::note);
            rows.summarise(report);
        }
    }

    /** The height column and its datum, from the heading or from the flag, which must agree. */
    private Heights heights(Table table, Origin origin) throws IOException {
        HeightDatum declared = origin.datum();
        Field field = table.require(
                heightChoice != null
                        ? heightColumn(origin)
                        : Cells.firstIn(
                                table,
                                heightColumn(origin),
                                HeightColumns.naming(HeightDatum.AHD),
                                HeightColumns.naming(HeightDatum.AVWS),
                                Cells.ELLIPSOIDAL_HEIGHT));
        HeightDatum headed = Cells.datumOf(table, field);
        if (declared != null && headed != null && !declared.equals(headed)) {
            throw new IOException("The column \"" + field.heading() + "\" holds " + headed
                    + " heights, but --from says " + declared + ". Correct one, or pick a column with --height.");
        }
        HeightDatum datum = declared != null ? declared : headed;
        if (datum == null) {
            throw wrongUsage("The datum of the heights in \"" + field.heading() + "\" is not declared. Add --from AHD,"
                    + " AVWS, ellipsoidal or a site datum, or a CRS such as AUSH:4202_AHD.");
        }
        return new Heights(field, datum);
    }

    private Column heightColumn(Origin origin) {
        return HeightColumns.height(Objects.requireNonNullElse(origin.datum(), HeightDatum.AHD), heightChoice);
    }
}
