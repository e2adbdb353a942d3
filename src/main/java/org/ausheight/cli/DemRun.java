package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.ausheight.cli.common.Outputs;
import org.ausheight.cli.common.Progress;
import org.ausheight.coverage.DemConversion;
import org.ausheight.grid.GridException;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Text;

/** Converts one DEM or a folder of them, and says what it did. */
final class DemRun {
    private final DemConversion conversion;
    private final boolean overwrite;
    private final PrintWriter err;
    private final Set<String> said = new HashSet<>();

    DemRun(DemConversion conversion, boolean overwrite, PrintWriter err) {
        this.conversion = conversion;
        this.overwrite = overwrite;
        this.err = err;
    }

    static boolean isTiffName(Path file) {
        return String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.tiff?");
    }

    int convertFile(Path input, Path output) throws IOException {
        if (!isTiffName(output)) {
            throw new IOException("A DEM is written as a GeoTIFF file. Give an output name that ends in .tif.");
        }
        Outputs.check(output, overwrite, input);
        DemConversion.Report report;
        try (Progress progress = new Progress("Converting", 100)) {
            report = convert(input, output, share -> progress.reach((long) (100 * share)));
        }
        err.println("Wrote " + Text.oneLine(output.toString()) + ": " + report.width() + " x " + report.height()
                + " cells, " + report.plan().target() + (report.resampled() ? ", resampled bilinearly." : "."));
        describe(report, "");
        return 0;
    }

    /** Mirrors the folder's tree. A bad tile does not stop the rest, and a rerun passes over those that are done. */
    int convertFolder(Path input, Path output) throws IOException {
        List<Path> tiles = tiles(input, output);
        int done = 0;
        int passed = 0;
        int failed = 0;
        try (Progress progress = new Progress("Converting", tiles.size())) {
            for (Path tile : tiles) {
                Path target = output.resolve(input.relativize(tile));
                try {
                    if (!overwrite
                            && Files.exists(target)
                            && !Files.isSameFile(tile, target)
                            && conversion.isDone(tile, target)) {
                        requireFresh(tile, target);
                        passed++;
                    } else {
                        Outputs.check(target, overwrite, tile);
                        Files.createDirectories(target.resolveSibling(""));
                        describe(convert(tile, target, share -> {}), Text.oneLine(tile.toString()) + ": ");
                        done++;
                    }
                } catch (IOException | RuntimeException e) {
                    err.println("Failed: " + Outputs.describe(e));
                    failed++;
                }
                progress.reach((long) done + passed + failed);
            }
        }
        err.println(
                tiles.size() + " tiles: " + done + " converted, " + passed + " already done, " + failed + " failed.");
        return failed == 0 ? 0 : 1;
    }

    private static void requireFresh(Path tile, Path target) throws IOException {
        if (Files.getLastModifiedTime(target).compareTo(Files.getLastModifiedTime(tile)) < 0) {
            throw new IOException(target + " is older than its input. Delete it, or add --overwrite to replace all.");
        }
    }

    private static List<Path> tiles(Path input, Path output) throws IOException {
        if (Files.exists(output)
                && (!Files.isDirectory(output) || input.toRealPath().startsWith(output.toRealPath()))) {
            throw new IOException(
                    "The output for a folder must be another folder, and must not contain the input. Give a new one.");
        }
        Path written = output.toAbsolutePath().normalize();
        try (Stream<Path> files = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> tiles = files.filter(file -> isTiffName(file) && !Files.isDirectory(file))
                    .filter(file -> !file.toAbsolutePath().normalize().startsWith(written))
                    .sorted()
                    .toList();
            if (tiles.isEmpty()) {
                throw new IOException(input + " holds no .tif or .tiff file.");
            }
            return tiles;
        }
    }

    private DemConversion.Report convert(Path input, Path output, DoubleConsumer progress) throws IOException {
        try {
            return conversion.convert(input, output, progress);
        } catch (IOException | HeightException | GridException e) {
            String reason = Outputs.describe(e);
            throw new IOException("Cannot convert " + input + ": " + reason + (reason.endsWith(".") ? "" : "."), e);
        }
    }

    private void describe(DemConversion.Report report, String prefix) {
        HeightShift shift = report.plan().shift();
        boolean rated = shift.accuracy() > 0 && !shift.isApproximate();
        sayOnce(shift + "." + (rated ? " Nominal accuracy " + Text.fixed(shift.accuracy(), 2) + " m." : ""));
        if (report.plan().source().metresPerUnit() != 1) {
            sayOnce("The input is " + report.plan().source() + ".");
        }
        shift.warnings().forEach(this::sayOnce);
        report.notes().forEach(note -> err.println(prefix + note));
    }

    private void sayOnce(String line) {
        if (said.add(line)) {
            err.println(Text.oneLine(line));
        }
    }
}
