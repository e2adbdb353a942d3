package org.ausheight.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.ausheight.io.Internal;

/**
 * One kind of file. To add one, extend this in a package of its own, and list it in this class's service file.
 * Every format is made on each run, so its class must not load its libraries until it is used.
 */
@Internal
public abstract class Format {
    static final int START_BYTES = 4096;
    private static final List<String> FOREIGN = List.of("shp", "xlsx", "xls", "kml", "gml", "las", "laz");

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
    static Format of(String start, String name) {
        return all().filter(format -> format.recognises(start))
                .findFirst()
                .or(() -> named(name))
                .or(() -> named(".csv"))
                .orElseThrow();
    }

    /** The format as which a folder run takes a file of this name. */
    public static Optional<Format> inFolders(String name) {
        return named(name).filter(format -> format.comesInFolders() && !name.startsWith("."));
    }

    /** Refuses a name that a file of the format could not honestly have. */
    static void checkOutputName(Format format, String input, String output) throws IOException {
        if (!named(output)
                .map(other -> other.name.equals(format.name))
                .orElse(!format.comesInFolders() && !FOREIGN.contains(extension(output)))) {
            throw new IOException(input + " is " + format.name
                    + ", and convert does not change formats. End the output's name with ."
                    + format.extensions.get(0) + ".");
        }
    }

    private static Stream<Format> all() {
        return ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get);
    }

    private static Optional<Format> named(String name) {
        return all().filter(format -> format.extensions.contains(extension(name)))
                .findFirst();
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
