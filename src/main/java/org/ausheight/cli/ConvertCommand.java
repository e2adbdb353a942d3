package org.ausheight.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.cli.feature.FeatureConversion;
import org.ausheight.cli.feature.PointOptions;
import org.ausheight.coverage.DemConversion;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Chooses a converter by the kind of input. */
@Command(
        description =
                "Converts the heights in a GeoTIFF DEM, a folder of them, a table of points, GeoJSON or a GeoPackage.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ausheight convert dem.tif dem_avws.tif --from AHD --to AVWS",
            "  ausheight convert tiles/ tiles_h/ --from AHD --to ellipsoidal --cog",
            "  ausheight convert dem_mga94.tif dem_mga2020.tif --from AHD --to AUSH:7856_AVWS",
            "  ausheight convert marks.csv marks_ahd.csv --from EPSG:7843 --to AHD",
            "  ausheight convert mga.csv - --from ellipsoidal --to AVWS --zone 55 --height 'GNSS h'",
            "  ausheight convert pipes.gpkg pipes_avws.gpkg --from AHD --to AVWS"
        })
final class ConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "IN", description = "The file or folder to read; - is standard input.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file or folder to write; - is standard output.")
    private Path output;

    @Option(
            names = "--from",
            paramLabel = "X",
            description =
                    "What the input holds: ellipsoidal, AHD, AVWS, a site datum, or a CRS. Not needed if the file says.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "X",
            required = true,
            description = "What to write: a datum, which keeps the horizontal CRS, or a CRS.")
    private String to;

    @Option(names = "--trust-from", description = "Let --from overrule what the file declares.")
    private boolean trustFrom;

    @Option(names = "--overwrite", description = "Replace an existing output.")
    private boolean overwrite;

    @Mixin
    private SettingsOptions options = new SettingsOptions();

    @Mixin
    private DemOptions dems = new DemOptions();

    @Mixin
    private PointOptions points = new PointOptions();

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws Exception {
        Settings settings = options.settings();
        PrintWriter err = command.commandLine().getErr();
        if (FeatureConversion.takes(input)) {
            new FeatureConversion(command.commandLine(), from, trustFrom, to, settings, points)
                    .convert(input, output, overwrite);
            return 0;
        }
        if (Files.isDirectory(input)) {
            return new DemRun(demConversion(settings), overwrite, err).convertFolder(input, output);
        }
        return new DemRun(demConversion(settings), overwrite, err).convertFile(input, output);
    }

    private DemConversion demConversion(Settings settings) {
        return dems.conversion(from == null ? null : parse(command, from), trustFrom, parse(command, to), settings);
    }

    /** A {@code --from} or {@code --to} that names nothing is wrong usage. */
    static HeightSpec parse(CommandSpec command, String text) {
        try {
            return HeightSpec.parse(text);
        } catch (HeightException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
