package org.ausheight.fieldwork;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.format.table.Column;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.Table;
import org.ausheight.format.table.TableBuffer;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of fieldwork is given, and its rules for output files.
 *
 * @param from the CRS of the positions, the datum of the heights, both or neither
 * @param modelChosen whether the model was named for this run, and not by a standing setting
 * @param wrongUsage makes the exception for choices that cannot go together
 */
public record Survey(
        Settings settings,
        Options options,
        Declaration from,
        boolean modelChosen,
        PrintWriter out,
        PrintWriter err,
        Function<String, RuntimeException> wrongUsage) {
    /** Refuses, before any work is done, outputs that would replace what they must not, or each other. */
    public Report begin(List<Path> outputs, List<Path> inputs) throws IOException {
        Set<Path> seen = new HashSet<>();
        for (Path output : outputs) {
            if (!seen.add(output.toAbsolutePath().normalize())) {
                throw wrongUsage.apply("Two outputs are both named " + output + ". Give each its own name.");
            }
            if (output.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
                throw wrongUsage.apply("This command reads workbooks, and writes CSV. Name " + output + " with .csv.");
            }
            if (!PendingFile.isStandard(output)) {
                PendingFile.check(output, options.is(Options.Flag.OVERWRITE), inputs.toArray(Path[]::new));
            }
        }
        // Findings go to standard output, unless a table does.
        return new Report(outputs.stream().anyMatch(PendingFile::isStandard) ? err : out, err);
    }

    public Survey with(Options other) {
        return new Survey(settings, other, from, modelChosen, out, err, wrongUsage);
    }

    public Table open(Path file, Column... besidesPositions) throws IOException {
        return Table.open(file, options, Georeference.columnsWith(options, besidesPositions));
    }

    /** Refuses a datum that GNSS heights cannot have. */
    public void requireEllipsoidal() {
        from.find(Declaration.DATUM).filter(datum -> !datum.isEllipsoidal()).ifPresent(datum -> {
            throw new HeightException("--from describes the GNSS heights, which are ellipsoidal, not "
                    + Text.quote(datum.name()) + ". Give GDA2020, GDA94 or a CRS such as EPSG:7850.");
        });
        from.place().ifPresent(place -> HeightCrs.of(place, HeightDatum.ELLIPSOIDAL));
    }

    /** So that a long run does not fail at its last step, with some of its outputs written. */
    public static void requireFolders(List<Path> outputs) throws IOException {
        for (Path output : outputs) {
            if (!Files.isDirectory(output.toAbsolutePath().resolveSibling(""))) {
                throw new IOException("The folder of " + output + " does not exist. Create it first.");
            }
        }
    }

    /** The paths that were given. */
    public static List<Path> given(@Nullable Path... paths) {
        return Stream.of(paths).filter(Objects::nonNull).toList();
    }

    /** Writes a table, if it was asked for. */
    public static void write(@Nullable Path output, TableBuffer table, Consumer<Report.Sheet> rows) throws IOException {
        if (output != null) {
            rows.accept(table);
            PendingFile.write(output, table::drainTo);
        }
    }
}
