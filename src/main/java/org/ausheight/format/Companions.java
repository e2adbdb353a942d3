package org.ausheight.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.ausheight.io.PendingFile;

/**
 * The files that have the name of a job's input or output, with another extension, such as "prj". Those that are written
 * appear with the output, or not at all. Ask for them before the long work, so that a refusal comes at once.
 */
@Internal
public final class Companions implements Closeable {
    private final Path input;
    private final Path output;
    private final boolean overwrite;
    private final Map<String, PendingFile> written = new LinkedHashMap<>();

    Companions(Path input, Path output, boolean overwrite) {
        this.input = input;
        this.output = output;
        this.overwrite = overwrite;
    }

    /** The names that a file's companions may have: each extension in lower case and in upper, the file's own case first. */
    public static List<String> names(String name, String... extensions) {
        int dot = name.lastIndexOf('.');
        String stem = dot > 0 ? name.substring(0, dot + 1) : name + ".";
        boolean isUpper = dot > 0 && name.substring(dot).matches("\\.[A-Z]+");
        return Stream.of(extensions)
                .flatMap(lower -> {
                    String upper = lower.toUpperCase(Locale.ROOT);
                    return isUpper ? Stream.of(upper, lower) : Stream.of(lower, upper);
                })
                .map(stem::concat)
                .toList();
    }

    /** The input's, with its extension in either case. Standard input has none. */
    public Optional<Path> find(String extension) {
        return PendingFile.isStandard(input)
                ? Optional.empty()
                : beside(input, extension).stream().filter(Files::isRegularFile).findFirst();
    }

    /** An empty file in which to write the output's. */
    public Path create(String extension) throws IOException {
        return create(extension, overwrite);
    }

    /** Writes the output's. One that is there already with the same bytes, as two outputs may share, needs no --overwrite. */
    public void write(String extension, byte[] content) throws IOException {
        boolean isThere = true;
        for (Path old : beside(output, extension)) {
            isThere &= !Files.isRegularFile(old)
                    || (Files.size(old) == content.length && Arrays.equals(Files.readAllBytes(old), content));
        }
        Files.write(create(extension, overwrite || isThere), content);
    }

    /** Gives the output a copy of the input's, if that has one. */
    public void copy(String extension) throws IOException {
        Path original = find(extension).orElse(null);
        if (original != null) {
            try (var out = Files.newOutputStream(create(extension))) {
                Files.copy(original, out);
            }
        }
    }

    /**
     * For one that the output would remove and not replace. It may belong to a file that is not read here, such as a drawing,
     * so that needs --overwrite. One that belongs to a known file is left alone.
     */
    public void requireNoStray(String extension) throws IOException {
        if (overwrite
                || PendingFile.isStandard(output)
                || sharesInputsName()
                || !namesakes().isEmpty()) {
            return;
        }
        for (Path stray : beside(output, extension)) {
            if (Files.isRegularFile(stray)) {
                throw new IOException(stray + " exists, and would be taken to describe " + output
                        + ". Give the output another name, or add --overwrite to remove it.");
            }
        }
    }

    private Path create(String extension, boolean mayReplace) throws IOException {
        if (PendingFile.isStandard(output)) {
            throw new IOException("The output needs a ." + extension
                    + " file beside it, so it cannot go to standard output. Give the name of a file.");
        }
        List<Path> targets = beside(output, extension);
        for (Path target : targets) {
            if (sharesInputsName() || isInputs(target, extension)) {
                throw new IOException(target + " would belong to the input as well as to " + output
                        + ". Give the output another name before its extension, or another folder.");
            }
            PendingFile.check(target, mayReplace, input);
        }
        if (written.containsKey(extension)) {
            throw new IllegalStateException("The ." + extension + " file is already being written.");
        }
        PendingFile file = new PendingFile(targets.get(0));
        written.put(extension, file);
        return file.path();
    }

    /** The file system is asked, since it alone knows of links and of whether case matters. */
    private boolean sharesInputsName() throws IOException {
        String ending = name(input).replaceFirst("^.[^.]*$|^.+(\\.[^.]*)$", "$1");
        Path twin = output.resolveSibling(name(output).replaceFirst("(?<=.)\\.[^.]*$", "") + ending);
        return !PendingFile.isStandard(input) && Files.exists(twin) && Files.isSameFile(twin, input);
    }

    private boolean isInputs(Path target, String extension) throws IOException {
        Path own = find(extension).orElse(null);
        return own != null && Files.exists(target) && Files.isSameFile(own, target);
    }

    /**
     * Names the output and all of these, and removes what a file that they replace has left, unless that is another's too.
     *
     * @param notes is told of any other file whose label changes
     */
    void commit(PendingFile main, Format format, Consumer<String> notes) throws IOException {
        List<String> stale = new ArrayList<>(format.staleCompanions(name(output)));
        for (String namesake : stale.isEmpty() && written.isEmpty() ? List.<String>of() : namesakes()) {
            Format other = Format.named(namesake).orElseThrow();
            stale.removeAll(other.companions(namesake));
            stale.removeAll(other.staleCompanions(namesake));
            for (Map.Entry<String, PendingFile> file : written.entrySet()) {
                for (Path old : beside(output, file.getKey())) {
                    if (other.companions(namesake).contains(name(old))
                            && Files.isRegularFile(old)
                            && Files.mismatch(old, file.getValue().path()) >= 0) {
                        notes.accept("Warning: " + old + " was replaced, and " + namesake
                                + " shares it. Unless that is converted too, its label is now wrong.");
                    }
                }
            }
        }
        if (sharesInputsName()) {
            stale.removeAll(format.companions(name(input)));
            stale.removeAll(format.staleCompanions(name(input)));
        }
        written.keySet().forEach(extension -> stale.addAll(names(name(output), extension)));
        main.commit(stale, List.copyOf(written.values()));
    }

    /** The other files of data that have the output's name, as tile.asc has tile.laz's. */
    private List<String> namesakes() {
        return names(name(output), Format.extensions().toArray(String[]::new)).stream()
                .filter(other ->
                        !other.equalsIgnoreCase(name(output)) && Files.isRegularFile(output.resolveSibling(other)))
                .toList();
    }

    private static List<Path> beside(Path file, String extension) {
        return names(name(file), extension).stream().map(file::resolveSibling).toList();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    @Override
    public void close() {
        written.values().forEach(PendingFile::close);
    }
}
