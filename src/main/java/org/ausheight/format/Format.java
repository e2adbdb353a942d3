package org.ausheight.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/**
 * One kind of file. To add one, extend this in a package of its own, and list it in this class's service file.
 * Every format is made on each run, so its class must not load its libraries until it is used.
 */
@Internal
public abstract class Format {
    private static final int START_BYTES = 4096;
    private static final int NAMED = 3;

    final String name;
    final List<String> extensions;

    /**
     * Names it.
     *
     * @param name as it reads in a sentence, such as "a GeoTIFF"
     * @param extensions in lower case, the usual one first. They decide where no format recognises the content.
     */
    protected Format(String name, String... extensions) {
        this.name = name;
        this.extensions = List.of(extensions);
    }

    /** Whether a file that starts with these bytes, given as Latin-1, is surely of this format. */
    protected abstract boolean recognises(String start);

    /** Rewrites the job's input as its output. It says what the file declares, and leaves the deciding to the job. */
    protected abstract void convert(Job job) throws IOException;

    /** Says what the job's input declares, and gives the heights of each {@link Job#layer} to its sink. */
    protected abstract void describe(Job job) throws IOException;

    /** The Maven coordinates of a library that it needs and that an application may lack, or "". */
    protected String library() {
        return "";
    }

    /** Whether a folder run takes such files. Those that often lie beside data, as tables do, are not taken. */
    protected boolean comesInFolders() {
        return false;
    }

    /** Whether an existing output is labelled as this conversion of the job's input. */
    protected boolean isDone(Job job, Path output) throws IOException {
        return false;
    }

    /** The names of the files beside one that may be part of its meaning. */
    public List<String> companions(String name) {
        return List.of();
    }

    /** Those that, left from a replaced file, would override the new one. */
    public List<String> staleCompanions(String name) {
        return List.of();
    }

    /** By its content, or else by its name. What is neither is tried as a table, which has no signature. */
    static Format of(BufferedInputStream in, String name) throws IOException {
        String start = peek(in);
        Format format = all().filter(each -> each.recognises(start)).findFirst().orElse(null);
        if (format == null) {
            ForeignFormats.refuse(start, name);
        }
        return format != null ? format : named(name).or(() -> named(".csv")).orElseThrow();
    }

    /** Fails for a file of a format that is known, but not read. Nothing of it is consumed. */
    public static void refuseForeign(BufferedInputStream in, String name) throws IOException {
        ForeignFormats.refuse(peek(in), name);
    }

    private static String peek(BufferedInputStream in) throws IOException {
        in.mark(START_BYTES);
        String start = new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return start;
    }

    /** The format as which a folder run takes a file of this name. */
    public static Optional<Format> inFolders(String name) {
        return named(name).filter(format -> format.comesInFolders() && !name.startsWith("."));
    }

    /** Those of a folder run's paths that it does not take, less hidden files and the companions of those that it does. */
    public static List<String> passedOver(List<String> paths, char separator) {
        Set<String> left = new LinkedHashSet<>(paths);
        for (String path : paths) {
            String folder = path.substring(0, path.lastIndexOf(separator) + 1);
            String name = path.substring(folder.length());
            Format format = inFolders(name).orElse(null);
            if (format != null) {
                Stream.concat(format.companions(name).stream(), format.staleCompanions(name).stream())
                        .map(folder::concat)
                        .forEach(left::remove);
            }
            if (format != null || name.startsWith(".")) {
                left.remove(path);
            }
        }
        return List.copyOf(left);
    }

    /** A sentence that names the first few of each kind, or "". */
    public static String describePassedOver(List<String> paths) {
        StringJoiner kinds =
                new StringJoiner("; ", "Passed over, as a folder run takes only GeoTIFF DEMs: ", ".").setEmptyValue("");
        paths.stream()
                .collect(Collectors.groupingBy(
                        path -> extension(path.replaceFirst(".*[/\\\\]", ".")), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(kind -> kinds.add(String.join(", ", kind.subList(0, Math.min(NAMED, kind.size())))
                        + (kind.size() > NAMED ? " and " + (kind.size() - NAMED) + " more" : "")));
        return Text.oneLine(kinds.toString());
    }

    /** Refuses a name that a file of the format could not honestly have. */
    static void checkOutputName(Format format, String input, String output) throws IOException {
        if (!named(output).map(format::equals).orElse(!format.comesInFolders() && !ForeignFormats.isNamed(output))) {
            throw new IOException(input + " is " + format.name
                    + ", and convert does not change formats. End the output's name with ."
                    + format.extensions.get(0) + ".");
        }
    }

    private static Stream<Format> all() {
        return Registered.ALL.stream();
    }

    /** Apart, because a class must not make its subclasses as it loads. */
    private static final class Registered {
        static final List<Format> ALL = ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    private static Optional<Format> named(String name) {
        return all().filter(format -> format.extensions.contains(extension(name)))
                .findFirst();
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
