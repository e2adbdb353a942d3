package org.ausheight.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.check.CheckReport;
import org.ausheight.check.ControlMarks;
import org.ausheight.conversion.Settlement;
import org.ausheight.fieldwork.Survey;
import org.ausheight.format.Failures;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.PendingFile;
import org.ausheight.model.HeightException;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sets a file against control marks. Any verdict is a result: it fails only if nothing could be compared. */
@Command(
        description = "Compares a file with control marks: which height datum it is in, and how accurate it is.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ausheight check dem.tif --marks marks.csv --marks-from EPSG:7843 --report check.html",
            "  ausheight check cloud.xyz --from EPSG:7855 --marks marks.csv --marks-from 'MGA94 zone 55 AHD'",
            "  ausheight check dem.tif --marks marks.csv --marks-from AHD --marks-with height=RL --json"
        })
final class CheckCommand extends Subcommand {
    /** A flag in a message, with the value that may follow it. */
    private static final Pattern FLAG = Pattern.compile("(?<![\\w/-])(--[a-z-]+)(?: (NAME|NUMBER|-?\\d+))?");

    @Parameters(paramLabel = "FILE", description = "The DEM or the points to check; - is standard input.")
    private Path input;

    @Option(names = "--marks", required = true, paramLabel = "FILE", description = "A table of marks of known height.")
    private Path marks;

    @Option(
            names = "--marks-from",
            paramLabel = "X",
            description = "What the marks hold: a height datum, or a CRS with one. Not needed if their file says.")
    private @Nullable String marksFrom;

    @Option(
            names = "--marks-with",
            paramLabel = "FLAG=VALUE",
            description = "A flag for reading the marks, such as height=RL, sigma=0.02 or zone=55. May be repeated.")
    private List<String> marksWith = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "ID", split = ",", description = "Marks to leave out.")
    private List<String> excluded = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE", description = "Also write the report as a web page, with plots.")
    private @Nullable Path page;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    CheckCommand() {
        super(Stream.of(Flag.values())
                .filter(flag -> flag == Flag.OVERWRITE || (InfoCommand.isForReading(flag) && flag != Flag.SIGMA))
                .toArray(Flag[]::new));
    }

    @Override
    public Integer call() throws IOException {
        if (PendingFile.isStandard(input) && PendingFile.isStandard(marks)) {
            throw wrongUsage("FILE and --marks cannot both be standard input.");
        }
        HeightFiles files = flags.files();
        if (page != null) {
            if (!page.toString().matches("(?is).*\\.html?")) {
                throw wrongUsage("--report is a web page. End its name with .html.");
            }
            PendingFile.check(page, flags.options().is(Flag.OVERWRITE), input, marks);
            Survey.requireFolders(List.of(page));
        }
        ControlMarks control = readMarks(files).without(excluded);
        CheckReport report;
        try (Progress progress = new Progress("Reading")) {
            report = control.check(files.onProgress(progress::reachShare), input);
        }
        if (page != null) {
            PendingFile.write(page, out -> out.write(report.toHtml().getBytes(StandardCharsets.UTF_8)));
        }
        (json ? report.toJson() : report.toString()).lines().forEach(out()::println);
        if (report.accuracy().isEmpty()) {
            throw new IOException("No mark could be compared with the file. The report says why.");
        } else if (!json) {
            new Report(out(), err()).line("Plots", page == null ? "add --report FILE.html" : page.toString());
        }
        return 0;
    }

    private ControlMarks readMarks(HeightFiles files) throws IOException {
        HeightFiles reader = HeightFiles.using(files.settings());
        try {
            reader = marksFrom == null ? reader : reader.from(marksFrom);
            for (String choice : marksWith) {
                String[] parts = choice.split("=", 2);
                reader = reader.with(parts[0], parts.length == 1 ? "true" : parts[1]);
            }
        } catch (HeightException e) {
            throw wrongUsage(forMarks(String.valueOf(e.getMessage())));
        }
        try {
            return ControlMarks.read(reader, marks).reworded(CheckCommand::forMarks);
        } catch (IOException | HeightException e) {
            throw new IOException(forMarks(Failures.describe(e)), e);
        }
    }

    /** The marks are read as any file is, so messages about them name the flags that here belong to FILE. */
    private static String forMarks(String message) {
        return FLAG.matcher(message.replace(Settlement.CHECK_ADVICE, ""))
                .replaceAll(found -> Stream.of(Flag.values())
                        .filter(flag -> flag.toString().equals(found.group(1)))
                        .findFirst()
                        .map(flag -> flag == Flag.FROM
                                ? found.group().replace("--from", "--marks-from")
                                : "--marks-with " + found.group(1).substring(2)
                                        + (flag.label.isEmpty()
                                                ? ""
                                                : "=" + Objects.requireNonNullElse(found.group(2), flag.label)))
                        .orElse(found.group()));
    }
}
