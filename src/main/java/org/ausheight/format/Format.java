package org.ausheight.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One kind of file. To add one, extend this in a package of its own, and list it in this class's service file.
 * Every format is made on each run, so its class must not load its libraries until it is used.
 */
@Internal
public abstract class Format {
    static final int START_BYTES = 4096;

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

    /**
     * For a container that other formats are built on: the extension that a file which it recognises should have.
     *
     * @param file null if it can be read only once
     */
    protected Optional<String> trueExtension(String start, String name, @Nullable Path file) {
        return Optional.empty();
    }

    /** Rewrites the job's input as its output. It says what the file declares, and leaves the deciding to the job. */
    protected abstract void convert(Job job) throws IOException;

    /** Says what the job's input declares, and gives the heights of each {@link Job#layer} to its sink. */
    protected abstract void describe(Job job) throws IOException;

    /** The Maven coordinates of a library that it needs and that an application may lack, or "". */
    protected String library() {
        return "";
    }

    /** Whether a folder or a zip gives up such files unasked. Those that often lie beside data, as tables do, are not. */
    protected boolean comesInFolders() {
        return false;
    }

    /** Whether it is a DEM or a point cloud: the data itself, wherever it is found, and one piece of a surface. */
    protected boolean isTile() {
        return comesInFolders();
    }

    /** Whether it is text that goes by a table's extensions, as tables go by its own. Only the content then tells. */
    protected boolean sharesNamesWithTables() {
        return false;
    }

    /** Whether an existing output is this conversion of the job's input. */
    protected boolean isDone(Job job, Path output) throws IOException {
        return Rerun.isDone(job.request, this, job.file(), output);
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
    static Format of(BufferedInputStream in, String name, @Nullable Path file) throws IOException {
        String start = peek(in);
        String extension = all().filter(each -> each.recognises(start))
                .flatMap(each -> each.trueExtension(start, name, file).stream())
                .findFirst()
                .orElse(null);
        if (extension != null) {
            return named("." + extension).orElseThrow(() -> ForeignFormats.refusalAs(extension, name));
        }
        Format format = all().filter(each -> each.recognises(start)).findFirst().orElse(null);
        if (format == null) {
            ForeignFormats.refuse(start, name);
        }
        return format != null
                ? format
                : named(name).filter(each -> !each.sharesNamesWithTables()).orElseGet(Format::table);
    }

    static Format table() {
        return named(".csv").orElseThrow();
    }

    /** Fails for a file of a format that is known, but not read. Nothing of it is consumed. */
    public static void refuseForeign(BufferedInputStream in, String name) throws IOException {
        ForeignFormats.refuse(peek(in), name);
    }

    static String peek(BufferedInputStream in) throws IOException {
        in.mark(START_BYTES);
        String start = new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return start;
    }

    /** Refuses a name that a file of the format could not honestly have. */
    static void checkOutputName(Format format, String input, String output) throws IOException {
        boolean isText = format.sharesNamesWithTables();
        boolean keepsExtension = extension(output).equals(extension(input));
        boolean isHonest = named(output)
                .map(other -> other.equals(format)
                        || (other.sharesNamesWithTables() && format.equals(table()))
                        || (isText
                                && other.equals(table())
                                && (keepsExtension || extension(output).matches("txt|dat"))))
                .orElse(ForeignFormats.isNamed(output) ? isText && keepsExtension : isText || !format.comesInFolders());
        if (!isHonest) {
            throw new IOException(input + " is " + format.name
                    + ", and convert does not change formats. End the output's name with ."
                    + format.extensions.get(0) + ".");
        }
    }

    /** Whether a file is DJI's or RTKLIB's by its name, and its output will be a table that they would not read. */
    static boolean losesLayout(String name, Options options) {
        return extension(name).matches("mrk|pos") && !options.is(Options.Flag.REPLACE);
    }

    /** Those of every format. */
    static Stream<String> extensions() {
        return all().flatMap(format -> format.extensions.stream());
    }

    static Stream<Format> all() {
        return Registered.ALL.stream();
    }

    /** Apart, because a class must not make its subclasses as it loads. */
    private static final class Registered {
        static final List<Format> ALL = ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /** The format that has a name's extension. */
    public static Optional<Format> named(String name) {
        return all().filter(format -> format.extensions.contains(extension(name)))
                .findFirst();
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
