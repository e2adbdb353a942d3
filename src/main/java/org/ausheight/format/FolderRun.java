package org.ausheight.format;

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
        List<Path> tiles = tiles(input, output);
        HeightFiles quietly = files.onProgress(share -> {});
        for (int i = 0; i < tiles.size(); i++) {
            listener.accept(convert(quietly, tiles.get(i), output.resolve(input.relativize(tiles.get(i)))));
            files.progress.accept((i + 1.0) / tiles.size());
        }
    }

    private static FileReport convert(HeightFiles files, Path tile, Path target) {
        try {
            if (!files.options.is(Flag.OVERWRITE) && Files.isRegularFile(target) && !Files.isSameFile(tile, target)) {
                files.requireDone(tile, modified(tile), target, target.toFile().lastModified(), target.toString());
                return FileReport.unconverted(tile, FileReport.Status.ALREADY_DONE);
            }
            Files.createDirectories(target.resolveSibling(""));
            return files.convert(tile, target);
        } catch (IOException | RuntimeException e) {
            return FileReport.unconverted(tile, FileReport.Status.FAILED, Failures.describe(e));
        }
    }

    /** When a tile or one of its companions last changed. */
    private static long modified(Path tile) {
        String name = String.valueOf(tile.getFileName());
        return Stream.concat(Stream.of(name), Format.inFolders(name).orElseThrow().companions(name).stream())
                .mapToLong(each -> tile.resolveSibling(each).toFile().lastModified())
                .max()
                .orElseThrow();
    }

    private static List<Path> tiles(Path input, Path output) throws IOException {
        if (Files.exists(output)
                && (!Files.isDirectory(output) || input.toRealPath().startsWith(output.toRealPath()))) {
            throw new IOException(
                    "The output for a folder must be another folder, and must not contain the input. Give a new one.");
        }
        Path written = output.toAbsolutePath().normalize();
        try (Stream<Path> files = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> tiles = files.filter(file ->
                            Format.inFolders(String.valueOf(file.getFileName())).isPresent()
                                    && !Files.isDirectory(file))
                    .filter(file -> !file.toAbsolutePath().normalize().startsWith(written))
                    .sorted()
                    .toList();
            if (tiles.isEmpty()) {
                throw new IOException(input + " holds no .tif or .tiff file.");
            }
            return tiles;
        }
    }
}
