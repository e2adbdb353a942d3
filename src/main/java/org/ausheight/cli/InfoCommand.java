package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.format.FileDescription;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.JsonObject;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what a file declares. A file that lacks something is described, not failed. */
@Command(
        description = "Says what a file declares and holds, whether the grids cover it, and how to convert it.",
        sortOptions = false,
        footer = {"", "Examples:", "  ausheight info dem.tif", "  ausheight info marks.csv --from AHD --json"})
final class InfoCommand extends Subcommand {
    private static final Set<Flag> FOR_OUTPUT =
            Set.of(Flag.TO, Flag.OVERWRITE, Flag.REPLACE, Flag.COMPRESS, Flag.COG, Flag.NO_VALUE);

    @Parameters(paramLabel = "FILE", description = "The file to read; - is standard input.")
    private Path input;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    InfoCommand() {
        super(Stream.of(Flag.values()).filter(InfoCommand::isForReading).toArray(Flag[]::new));
    }

    static boolean isForReading(Flag flag) {
        return !FOR_OUTPUT.contains(flag);
    }

    @Override
    public Integer call() throws IOException {
        List<FileDescription> layers;
        try (Progress progress = new Progress("Reading")) {
            layers = flags.files().onProgress(progress::reachShare).describe(input);
        }
        if (json) {
            printJson(new JsonObject()
                    .put("file", input.toString())
                    .put("layers", layers.stream().map(this::toJson).toList()));
        } else {
            for (int i = 0; i < layers.size(); i++) {
                out().print(i == 0 ? "" : System.lineSeparator());
                print(layers.get(i));
            }
        }
        return 0;
    }

    private void print(FileDescription layer) {
        lines("File", List.of(layer.name() + ", " + layer.format()));
        lines(
                "Declares",
                layer.statements().isEmpty()
                        ? List.of("nothing")
                        : layer.statements().stream()
                                .map(said -> said.part() + ": " + said.value()
                                        + (said.understood() ? "" : ", not understood") + " (" + said.evidence() + ")")
                                .toList());
        lines("CRS", List.of(layer.crs().orElse("not settled")));
        lines("Datum", List.of(layer.datum().map(HeightDatum::toString).orElse("not settled")));
        lines(
                "Heights",
                List.of(
                        layer.count() == 0
                                ? "none"
                                : Text.fixed(layer.lowest(), 3) + " to " + Text.fixed(layer.highest(), 3) + " m ("
                                        + Text.count(layer.count(), "value") + ")"));
        lines(
                "Grids",
                layer.coverage().entrySet().stream()
                        .map(model -> model.getKey() + " covers " + share(model.getValue()))
                        .toList());
        lines("Missing", layer.problems());
        lines("Notes", layer.notes());
        if (layer.datum().isEmpty()) {
            labelled(
                    "Check",
                    Text.shellWords(List.of("ausheight", "check", input.toString()))
                            + " --marks MARKS.csv --marks-from CRS");
        }
        lines("Convert", List.of(command(layer)));
    }

    private static String share(double share) {
        return share == 1
                ? "all of it"
                : share == 0 ? "none of it" : "about " + Math.max(1, Math.min(99, Math.round(100 * share))) + "% of it";
    }

    private void lines(String label, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            labelled(i == 0 ? label : "", lines.get(i));
        }
    }

    private String command(FileDescription layer) {
        return (layer.command() + " " + Text.shellWords(flags.settingsAsArguments())).strip();
    }

    private JsonObject toJson(FileDescription layer) {
        List<JsonObject> statements = layer.statements().stream()
                .map(said -> new JsonObject()
                        .put("part", said.part())
                        .put("value", said.value())
                        .put("evidence", said.evidence())
                        .put("understood", said.understood()))
                .toList();
        return new JsonObject()
                .put("name", layer.name())
                .put("format", layer.format().replaceFirst("^an? ", ""))
                .put("statements", statements)
                .put("crs", layer.crs().orElse(null))
                .put("datum", layer.datum().map(HeightDatum::toString).orElse(null))
                .put("count", layer.count())
                .putFixed("lowest", layer.lowest())
                .putFixed("highest", layer.highest())
                .put("coverage", layer.coverage())
                .put("problems", layer.problems())
                .put("notes", layer.notes())
                .put("command", command(layer));
    }
}
