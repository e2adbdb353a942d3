package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.format.FileReport;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.Options;
import org.ausheight.format.Roster;
import org.ausheight.io.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Converts a file or a folder, and says what it did. */
@Command(
        description =
                "Converts the heights in a DEM, a point cloud, a table, a workbook or features, or in a folder or zip of them.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ausheight convert dem.tif dem_avws.tif --from AHD --to AVWS",
            "  ausheight convert tiles/ tiles_h/ --from AHD --to ellipsoidal --cog",
            "  ausheight convert dem_mga94.tif dem_mga2020.tif --from AHD --to AUSH:7856_AVWS",
            "  ausheight convert delivery.zip delivery_avws.zip --from AHD --to AVWS",
            "  ausheight convert marks.csv marks_ahd.csv --from EPSG:7843 --to AHD",
            "  ausheight convert ppp.csv marks.csv --from EPSG:9989 --epoch 2026.9 --to 'MGA2020 zone 55 AHD'",
            "  ausheight convert mga.csv - --from ellipsoidal --to AVWS --zone 55 --height 'GNSS h'",
            "  ausheight convert pipes.gpkg pipes_avws.gpkg --from AHD --to AVWS"
        })
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The file or folder to read; - is standard input.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file or folder to write; - is standard output.")
    private Path output;

    ConvertCommand() {
        super(Options.Flag.values());
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter err = err();
        FileReport report;
        try (Progress progress = new Progress("Converting")) {
            HeightFiles files = flags.files().onProgress(progress::reachShare);
            if (Files.isDirectory(input)) {
                return convertFolder(files, err);
            }
            report = files.convert(input, output);
        }
        err.println(report);
        return 0;
    }

    private int convertFolder(HeightFiles files, PrintWriter err) throws IOException {
        List<FileReport.Status> ends = new ArrayList<>();
        List<String> passed = new ArrayList<>();
        List<String> taken = new ArrayList<>();
        Set<String> said = new HashSet<>();
        files.convertFolder(input, output, report -> {
            FileReport.Status status = report.status();
            if (status != FileReport.Status.PASSED_OVER) {
                ends.add(status);
                taken.add(report.input().toString());
            } else if (report.warnings().isEmpty()) {
                passed.add(report.input().toString());
            }
            String name = Text.oneLine(report.input().toString());
            for (String line : report.summary().stream().skip(1).toList()) {
                // An indented line is about this file alone: why some of its rows had no result.
                if (line.startsWith(" ")) {
                    err.println(name + ": no result at " + line.strip());
                } else if (said.add(line)) {
                    err.println(line);
                }
            }
            for (String warning : report.warnings()) {
                String named = (warning.contains(name) ? "" : name + ": ") + warning;
                if (status != FileReport.Status.CONVERTED) {
                    err.println((status == FileReport.Status.FAILED ? "Failed: " : "Passed over: ") + named);
                } else if (said.add(warning) || report.missed() > 0) {
                    err.println(name + ": " + warning);
                }
            }
        });
        if (!passed.isEmpty()) {
            err.println(Roster.describePassedOver(passed));
        }
        int failed = Collections.frequency(ends, FileReport.Status.FAILED);
        err.println(ends.size() + (Roster.namesATile(taken) ? " tiles: " : " files: ")
                + Collections.frequency(ends, FileReport.Status.CONVERTED) + " converted, "
                + Collections.frequency(ends, FileReport.Status.ALREADY_DONE) + " already done, " + failed
                + " failed.");
        return failed == 0 ? 0 : 1;
    }
}
