package org.ausheight.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One kind of file. To add one, extend this in a package of its own, and list it in this class's service file.
 * Every format is made on each run, so its class must not load its libraries until it is used.
 */
@Internal
public abstract class Format {
    private static final int START_BYTES = 4096;

    /** Room for any comments above a table's rows. */
    private static final int TEXT_BYTES = 1 << 16;

    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.:/-])-?\\d+(\\.\\d+)?(?![\\d/-]|\\.\\d)");
    /** Names that metadata has more often than data. */
    private static final Pattern VAGUE = Pattern.compile("(?is).*\\.(json|xml)");

    private static final Pattern GEOMETRY = Pattern.compile("\"(Feature|FeatureCollection|coordinates)\"");
    private static final Pattern PROSE =
            Pattern.compile("(?is).*(read.?me|licen[cs]e|copyright|disclaimer|metadata)[^/]*\\.(txt|md)");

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

    private static Format table() {
        return named(".csv").orElseThrow();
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

    /** The format of one file among many. Its name tells, but text is looked at, and may prove to be of no format. */
    static Optional<Format> inCollection(String name, IOSupplier<InputStream> content) {
        Format format = name.contains(".") ? named(name).orElse(null) : null;
        boolean isVague = VAGUE.matcher(name).matches();
        if (format == null || !(isVague || format.sharesNamesWithTables() || format.equals(table()))) {
            return Optional.ofNullable(format);
        }
        String start;
        try (InputStream in = content.get()) {
            start = new String(in.readNBytes(TEXT_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException | RuntimeException unreadable) {
            // It is reported when its turn comes.
            return Optional.of(format);
        }
        String signature = start.substring(0, Math.min(START_BYTES, start.length()));
        if (isVague) {
            boolean isData = format.recognises(signature)
                    && (!extension(name).equals("json")
                            || GEOMETRY.matcher(start.replace("\0", "")).find());
            return isData ? Optional.of(format) : Optional.empty();
        }
        Optional<Format> known = all().filter(each -> each.sharesNamesWithTables() && each.recognises(signature))
                .findFirst();
        if (known.isPresent() || (start.isBlank() && format.sharesNamesWithTables())) {
            return known.or(() -> Optional.of(format));
        }
        return ForeignFormats.find(signature, name).isEmpty() && hasRows(start, name)
                ? Optional.of(table())
                : Optional.empty();
    }

    /** Whether a name is, by itself, that of a file which is taken only on request. */
    static boolean isOnRequest(String name) {
        return !VAGUE.matcher(name).matches()
                && !PROSE.matcher(name).matches()
                && named(name).filter(format -> !format.comesInFolders()).isPresent();
    }

    /** Whether some text has a line of three numbers, as any with positions and heights does and prose seldom does. */
    private static boolean hasRows(String text, String name) {
        return !PROSE.matcher(name).matches()
                && text.replace("\0", "")
                        .lines()
                        .anyMatch(
                                line -> NUMBER.matcher(line).results().limit(3).count() == 3);
    }

    /** Whether a file that is not being converted looks like data, as opposed to a document or a picture. */
    public static boolean mayHoldHeights(String name, IOSupplier<InputStream> content) {
        String start;
        try (BufferedInputStream in = new BufferedInputStream(content.get())) {
            start = peek(in);
        } catch (IOException | RuntimeException unreadable) {
            return true;
        }
        if (inCollection(name, content).isPresent()) {
            return true;
        }
        return !ForeignFormats.isDocument(start, name)
                && (ForeignFormats.find(start, name).isPresent()
                        || all().anyMatch(each -> each.recognises(start))
                        || (!start.contains("\0") && hasRows(start, name)));
    }

    /** Refuses a name that a file of the format could not honestly have. */
    static void checkOutputName(Format format, String input, String output) throws IOException {
        boolean isText = format.sharesNamesWithTables();
        boolean isHonest = named(output)
                .map(other -> other.equals(format)
                        || (other.sharesNamesWithTables() && format.equals(table()))
                        || (isText && other.equals(table())))
                .orElse(
                        ForeignFormats.isNamed(output)
                                ? isText && extension(output).equals(extension(input))
                                : isText || !format.comesInFolders());
        if (!isHonest) {
            throw new IOException(input + " is " + format.name
                    + ", and convert does not change formats. End the output's name with ."
                    + format.extensions.get(0) + ".");
        }
    }

    /** Those of every format. */
    static Stream<String> extensions() {
        return all().flatMap(format -> format.extensions.stream());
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

    /** The format that has a name's extension. */
    public static Optional<Format> named(String name) {
        return all().filter(format -> format.extensions.contains(extension(name)))
                .findFirst();
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
