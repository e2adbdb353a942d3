package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.fieldwork.gravity.GravityTable;
import org.ausheight.survey.NormalGravity;
import org.ausheight.survey.field.GravityDatum;
import org.ausheight.survey.field.GravityStandard;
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
            "  ausheight gravity gnss.csv anomalies.csv --from EPSG:7843 --density 2200",
            "  ausheight gravity survey.csv reduced.csv --standard aagd07 --gravity-datum isogal84"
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
                    "What the heights are: ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum, at GDA2020 positions; or a CRS."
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

    @Option(
            names = "--standard",
            paramLabel = "NAME",
            description =
                    "Reduce as Australian surveys are published: aagd07 or 1967. Default: the geodetic reduction.")
    private @Nullable GravityStandard standard;

    @Option(
            names = "--gravity-datum",
            paramLabel = "NAME",
            description =
                    "What the observed gravity is on: aagd07, isogal84 or isogal65. Default: it is used as it stands.")
    private @Nullable GravityDatum gravityDatum;

    @Override
    public Integer call() throws IOException {
        requireWithin("--density", density, 500, 6000);
        if (standard != null && hasFlag("--ellipsoid")) {
            throw wrongUsage("A standard has its own ellipsoid. Give only one of --standard and --ellipsoid.");
        }
        GravityTable.reduce(
                survey(from),
                input,
                output,
                new GravityTable.Choices(heightChoice, gravityChoice, standard, gravityDatum, ellipsoid, density));
        return 0;
    }
}
