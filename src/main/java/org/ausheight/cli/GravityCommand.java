package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.fieldwork.GravityTable;
import org.ausheight.survey.NormalGravity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds normal gravity and anomalies to a table of gravity stations. */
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
final class GravityCommand extends SurveyCommand {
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

    @Override
    public Integer call() throws IOException {
        requireWithin("--density", density, 500, 6000);
        GravityTable.reduce(
                survey(from), input, output, new GravityTable.Choices(heightChoice, gravityChoice, ellipsoid, density));
        return 0;
    }
}
