package org.ausheight.format;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ausheight.format.Options.Flag;

/** Mirrors a folder's tree. */
final class FolderRun {
    private FolderRun() {}

    static void convert(HeightFiles files, Path input, Path output, Consumer<FileReport> listener) throws IOException {
        List<Path> all = walk(input, output);
        List<Path> tiles = all.stream()
                .filter(file -> Format.inFolders(name(file)).isPresent())
                .toList();
        List<String> passed = Format.passedOver(all.stream().map(Path::toString).toList(), File.separatorChar);
        if (tiles.isEmpty()) {
            throw new IOException(input + " holds no .tif or .tiff file. " + Format.describePassedOver(passed));
        }
        passed.forEach(file -> listener.accept(FileReport.unconverted(Path.of(file), FileReport.Status.PASSED_OVER)));
        HeightFiles quietly = files.onProgress(share -> {});
        for (int i = 0; i < tiles.size(); i++) {
            listener.accept(convert(quietly, tiles.get(i), output.resolve(input.relativize(tiles.get(i)))));
            files.progress.accept((i + 1.0) / tiles.size());
        }
    }

    private static FileReport convert(HeightFiles files, Path tile, Path target) {
        List<Path> made = Stream.iterate(
                        target.toAbsolutePath().getParent(),
                        folder -> folder != null && !Files.exists(folder),
                        Path::getParent)
                .toList();
        try {
            if (!files.options.is(Flag.OVERWRITE) && Files.isRegularFile(target) && !Files.isSameFile(tile, target)) {
                files.requireDone(tile, modified(tile), target, target.toFile().lastModified(), target.toString());
                return FileReport.unconverted(tile, FileReport.Status.ALREADY_DONE);
            }
            Files.createDirectories(target.resolveSibling(""));
            return files.convert(tile, target);
        } catch (IOException | RuntimeException e) {
            made.forEach(folder -> folder.toFile().delete());
            return FileReport.unconverted(
                    tile,
                    e instanceof NoHeightsException ? FileReport.Status.PASSED_OVER : FileReport.Status.FAILED,
                    Failures.describe(e));
        }
    }

    /** When a tile or one of its companions last changed. */
    private static long modified(Path tile) {
        return Stream.concat(
                        Stream.of(name(tile)),
                        Format.inFolders(name(tile)).orElseThrow().companions(name(tile)).stream())
                .mapToLong(each -> tile.resolveSibling(each).toFile().lastModified())
                .max()
                .orElseThrow();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static List<Path> walk(Path input, Path output) throws IOException {
        if (Files.exists(output)
                && (!Files.isDirectory(output) || input.toRealPath().startsWith(output.toRealPath()))) {
            throw new IOException(
                    "The output for a folder must be another folder, and must not contain the input. Give a new one.");
        }
        Path written = output.toAbsolutePath().normalize();
        try (Stream<Path> files = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> !Files.isDirectory(file)
                            && !file.toAbsolutePath().normalize().startsWith(written))
                    .sorted()
                    .toList();
        }
    }
}
