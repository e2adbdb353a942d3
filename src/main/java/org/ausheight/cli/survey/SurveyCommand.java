package org.ausheight.cli.survey;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ausheight.cli.common.Outputs;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.cli.table.PositionOptions;
import org.ausheight.cli.table.TableBuffer;
import org.ausheight.cli.table.TableOptions;
import org.ausheight.grid.PendingFile;
import org.ausheight.model.HeightException;
import org.ausheight.survey.SurveyException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags and the handling of output files that the survey commands share. */
abstract class SurveyCommand implements Callable<Integer> {
    @Option(names = "--overwrite", description = "Replace existing outputs.")
    private boolean overwrite;

    @Mixin
    SettingsOptions settingsOptions = new SettingsOptions();

    @Mixin
    PositionOptions positionOptions = new PositionOptions();

    @Mixin
    TableOptions tableOptions = new TableOptions();

    @Spec
    private CommandSpec command;

    /** Writes an output's bytes. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        try {
            run();
            return 0;
        } catch (SurveyException e) {
            throw new HeightException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Findings go to standard output, unless a table does. */
    Report report(List<Path> outputs) {
        PrintWriter err = command.commandLine().getErr();
        return new Report(
                outputs.stream().anyMatch(SurveyCommand::isStandard)
                        ? err
                        : command.commandLine().getOut(),
                err);
    }

    ParameterException wrongUsage(String message) {
        return new ParameterException(command.commandLine(), message);
    }

    /** As opposed to a setting that comes from the environment or a file. */
    boolean hasFlag(String name) {
        return command.commandLine().getParseResult().hasMatchedOption(name);
    }

    void requireWithin(String flag, @Nullable Double value, double least, double most) {
        if (value != null && !(value >= least && value <= most)) {
            throw wrongUsage(flag + " must be from " + Report.plain(least) + " to " + Report.plain(most) + ".");
        }
    }

    Origin origin(@Nullable String from) {
        try {
            return Origin.parse(from);
        } catch (HeightException e) {
            throw wrongUsage(String.valueOf(e.getMessage()));
        }
    }

    /** Refuses, before any work is done, outputs that would replace what they must not, or each other. */
    void checkOutputs(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> seen = new ArrayList<>();
        for (Path output : outputs) {
            Path whole = output.toAbsolutePath().normalize();
            if (seen.contains(whole)) {
                throw wrongUsage("Two outputs are both named " + output + ". Give each its own name.");
            }
            seen.add(whole);
            if (!isStandard(output)) {
                Outputs.check(output, overwrite, inputs.toArray(Path[]::new));
            }
        }
    }

    /** So that a long run does not fail at its last step, with some of its outputs written. */
    static void requireFolders(List<Path> outputs) throws IOException {
        for (Path output : outputs) {
            if (!Files.isDirectory(output.toAbsolutePath().resolveSibling(""))) {
                throw new IOException("The folder of " + output + " does not exist. Create it first.");
            }
        }
    }

    /** The paths that were given. */
    static List<Path> given(@Nullable Path... paths) {
        List<Path> given = new ArrayList<>();
        for (Path path : paths) {
            if (path != null) {
                given.add(path);
            }
        }
        return given;
    }

    static void write(Path output, TableBuffer table) throws IOException {
        write(output, table::drainTo);
    }

    static void write(Path output, Content content) throws IOException {
        if (isStandard(output)) {
            content.writeTo(System.out);
            if (System.out.checkError()) {
                throw new IOException("Standard output could not be written.");
            }
            return;
        }
        try (PendingFile pending = new PendingFile(output)) {
            try (OutputStream out = Files.newOutputStream(pending.path())) {
                content.writeTo(out);
            }
            pending.commit();
        }
    }

    private static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }
}
