package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.export.ExportReport;
import org.ausheight.export.GridExport;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridWriter;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write the --from height less the --to height as a geoid file, for PROJ, QGIS or a survey controller.",
            "No controller has been tried."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight grids export act.gtx --from ellipsoidal --to AHD --bbox 148.7,-36,149.5,-35.1",
            "  ausheight grids export avws_to_ahd.tif --from AVWS --to AHD",
            "  ausheight grids export pit.byn --from ellipsoidal --to PIT1 --step 2s"
        })
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "OUT", description = "The file to write: " + GridWriter.EXTENSIONS + ".")
    private Path output;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "X",
            description = "A height datum, or a CRS with heights. For a geoid model: ellipsoidal.")
    private String from;

    @Option(names = "--to", required = true, paramLabel = "X", description = "The same, for the height to subtract.")
    private String to;

    @Option(
            names = "--bbox",
            paramLabel = "W,S,E,N",
            converter = DegreeBox.class,
            description = "In degrees; it is grown to the next nodes. Default: all that the models cover.")
    private @Nullable Box box;

    @Option(
            names = "--step",
            paramLabel = "ARC",
            converter = ArcStep.class,
            description = ArcStep.DESCRIPTION + " Default: the model's own nodes.")
    private @Nullable Double step;

    @Option(names = "--overwrite", description = "Replace an existing output.")
    private boolean overwrite;

    @Override
    public Integer call() throws IOException {
        flags.asUsage(() -> GridExport.formatOf(output));
        Settings settings = flags.settings();
        GridExport export = flags.asUsage(() -> GridExport.between(from, to, settings));
        export = box == null ? export : export.within(box.west(), box.south(), box.east(), box.north());
        export = step == null ? export : export.withStep(step);
        ExportReport report;
        try (Progress progress = new Progress("Exporting")) {
            report = (overwrite ? export.overwriting() : export).write(output, progress::reachShare);
        }
        report.facts().forEach(this::labelled);
        report.warnings().forEach(err()::println);
        return 0;
    }
}
