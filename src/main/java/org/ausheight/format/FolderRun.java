package org.ausheight.format;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.format.FileReport.Status;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.PendingFile;

/** Mirrors a folder's tree. */
final class FolderRun {
    private final HeightFiles files;
    private final Path input;
    private final Path output;

    /** By their text, which on some systems cannot be turned back into the path. */
    private final Map<String, Path> paths;

    private final Roster roster;

    /** Release 1.0.0 ran on such a folder whatever else was in it, so what merely lies beside the tiles cannot fail it. */
    private final boolean hasGeoTiffs;

    private final List<FileReport> withoutHeights = new ArrayList<>();
    private int expected;
    private int offered;

    FolderRun(HeightFiles files, Path input, Path output) throws IOException {
        this.files = files;
        this.input = input;
        this.output = output;
        List<Path> all = walk(input, output);
        paths = all.stream().collect(Collectors.toMap(Path::toString, Function.identity(), (one, twin) -> one));
        if (all.stream()
                .anyMatch(file -> !file.equals(path(file.toString()))
                        && Format.named(file.toString()).isPresent())) {
            throw new IOException("Some names in " + input + " cannot be told apart in this locale. Use a UTF-8 one.");
        }
        roster = new Roster(all.stream().map(Path::toString).distinct().toList(), File.separatorChar, this::open);
        hasGeoTiffs = roster.entries().stream()
                .anyMatch(entry -> entry.format().extensions.contains("tif"));
        expected = (int) roster.entries().stream()
                .filter(entry -> entry.format().comesInFolders())
                .count();
    }

    /** Not a pipe, which would never answer. */
    private InputStream open(String path) throws IOException {
        return Files.isRegularFile(path(path)) ? Files.newInputStream(path(path)) : InputStream.nullInputStream();
    }

    private Path path(String text) {
        return Objects.requireNonNull(paths.get(text));
    }

    void convert(Consumer<FileReport> listener) throws IOException {
        List<Roster.Entry> taken = roster.offer(files.options, false, entry -> {
            FileReport report = convert(entry);
            boolean hasHeights = report.status() != Status.PASSED_OVER;
            Consumer<FileReport> taker = hasHeights ? listener : withoutHeights::add;
            taker.accept(report);
            return hasHeights;
        });
        List<String> others = roster.apartFrom(taken);
        if (taken.size() == withoutHeights.size()) {
            throw new IOException((input + " holds no file with heights that is read here. "
                            + withoutHeights.stream()
                                    .limit(1)
                                    .map(report -> report + " ")
                                    .collect(Collectors.joining())
                            + Roster.describePassedOver(Stream.concat(
                                            withoutHeights.stream()
                                                    .skip(1)
                                                    .map(report ->
                                                            report.input().toString()),
                                            others.stream())
                                    .toList()))
                    .strip());
        }
        withoutHeights.forEach(listener);
        others.forEach(path -> listener.accept(FileReport.unconverted(path(path), Status.PASSED_OVER)));
        files.progress.accept(1);
    }

    private FileReport convert(Roster.Entry entry) {
        expected = entry.format().comesInFolders() ? expected : roster.entries().size();
        int before = offered++;
        int total = expected;
        HeightFiles watched =
                files.among(roster.hasTiles()).onProgress(share -> files.progress.accept((before + share) / total));
        Path file = path(entry.path());
        boolean becomesCsv =
                Format.losesLayout(entry.name(), files.options) && !paths.containsKey(entry.path() + ".csv");
        Path mirrored = output.resolve(input.relativize(file));
        Path target = becomesCsv ? mirrored.resolveSibling(entry.name() + ".csv") : mirrored;
        List<Path> made = Stream.iterate(
                        target.toAbsolutePath().getParent(),
                        folder -> folder != null && !Files.exists(folder),
                        Path::getParent)
                .toList();
        boolean isThere = Files.exists(target);
        try {
            if (!files.options.is(Flag.OVERWRITE) && Files.isRegularFile(target) && !Files.isSameFile(file, target)) {
                watched.requireDone(
                        file, modified(entry), target, target.toFile().lastModified(), target.toString());
                return FileReport.unconverted(file, Status.ALREADY_DONE);
            }
            Files.createDirectories(target.resolveSibling(""));
            return watched.convert(file, target);
        } catch (IOException | RuntimeException e) {
            made.forEach(folder -> folder.toFile().delete());
            boolean isIncidental = hasGeoTiffs
                    && !entry.isTile()
                    && entry.format().comesInFolders()
                    && !isThere
                    && !PendingFile.isOfFullDisk(e);
            return FileReport.unconverted(
                    file,
                    e instanceof NoHeightsException || isIncidental ? Status.PASSED_OVER : Status.FAILED,
                    Failures.describe(e));
        }
    }

    /** When a file or one of the companions that it is read with last changed. */
    private long modified(Roster.Entry entry) {
        List<String> read = entry.format().companions(entry.name());
        return Stream.concat(
                        Stream.of(entry.path()),
                        entry.companions().keySet().stream()
                                .filter(path -> read.contains(entry.companions().get(path))))
                .mapToLong(path -> path(path).toFile().lastModified())
                .max()
                .orElseThrow();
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
