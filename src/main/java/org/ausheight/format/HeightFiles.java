package org.ausheight.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;

/**
 * Describes and converts files, exactly as {@code ausheight info} and {@code ausheight convert} do. Immutable and thread-safe.
 *
 * <pre>{@code
 * FileReport report = HeightFiles.using(Settings.current()).from("AHD").to("AVWS").convert(dem, result);
 * }</pre>
 *
 * <p>Its choices have the names of the command's flags, and messages call them so.
 */
public final class HeightFiles {
    final Settings settings;
    final Options options;
    final DoubleConsumer progress;
    final int threads;
    final Declaration from;
    final Declaration to;

    /** Whether the file lies among DEMs or point clouds, so that any tables in it are not what the user means. */
    final boolean isAmongTiles;

    /** Whether it is in a folder or a zip, so that a flag may be meant for other files. */
    final boolean isOneOfMany;

    private HeightFiles(
            Settings settings,
            Options options,
            DoubleConsumer progress,
            int threads,
            boolean isAmongTiles,
            boolean isOneOfMany) {
        this.isOneOfMany = isOneOfMany;
        this.isAmongTiles = isAmongTiles;
        this.settings = settings;
        this.options = options;
        this.progress = progress;
        this.threads = threads;
        String target = options.text(Flag.TO);
        from = options.from(() -> settings);
        to = target == null ? Declaration.NOTHING : Declaration.parseTarget(target, "--to", () -> settings);
    }

    /**
     * {@return a converter with no choice made}
     *
     * @param settings where the grids are, and how to use them
     */
    public static HeightFiles using(Settings settings) {
        return using(settings, Options.NONE, Runtime.getRuntime().availableProcessors());
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public static HeightFiles using(Settings settings, Options options, int threads) {
        // Each thread holds about 8 MB of cells.
        return new HeightFiles(
                settings,
                options,
                share -> {},
                (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() >> 25)),
                false,
                false);
    }

    /**
     * {@return a copy that is told what the input holds} A file that says so itself needs none.
     *
     * @param heights a height datum, a CRS, or both
     * @throws HeightException if that is neither
     */
    public HeightFiles from(String heights) {
        return with("from", heights);
    }

    /**
     * {@return a copy that converts to the given heights}
     *
     * @param heights a height datum, which keeps the horizontal CRS, or a CRS with heights
     * @throws HeightException if that is neither
     */
    public HeightFiles to(String heights) {
        return with("to", heights);
    }

    /**
     * {@return a copy with one more choice made}
     *
     * @param flag one of the command's flags, such as {@code overwrite}, {@code epoch} or {@code height}
     * @param value its value; {@code true} for a switch
     * @throws HeightException if there is no such flag, or it cannot have that value
     */
    public HeightFiles with(String flag, String value) {
        Flag known = Stream.of(Flag.values())
                .filter(each -> each.toString().equals(flag) || each.toString().equals("--" + flag))
                .findFirst()
                .orElseThrow(() -> new HeightException(
                        Text.quote(flag) + " is not a choice. Use one of " + List.of(Flag.values()) + "."));
        return new HeightFiles(settings, options.with(known, value), progress, threads, isAmongTiles, isOneOfMany);
    }

    HeightFiles without(Flag... flags) {
        return new HeightFiles(settings, options.without(flags), progress, threads, isAmongTiles, isOneOfMany);
    }

    HeightFiles among(boolean tiles) {
        return new HeightFiles(settings, options, progress, threads, isAmongTiles || tiles, true);
    }

    /**
     * {@return a copy that reports its progress}
     *
     * @param listener is told the share of a file or a folder that is done, from 0 to 1, and from any thread
     */
    public HeightFiles onProgress(DoubleConsumer listener) {
        return new HeightFiles(settings, options, listener, threads, isAmongTiles, isOneOfMany);
    }

    /**
     * Reads a file through, and says what it declares and holds. What is missing or contradictory is part of the answer.
     *
     * @param input the file to read
     * @return one description, or one for each layer of a GeoPackage, or file in a zip, that has heights
     * @throws IOException if it is unreadable, or is of a format that is not read
     */
    public List<FileDescription> describe(Path input) throws IOException {
        try (Job job = new Job(this, input, Path.of("-"))) {
            return job.describe();
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    /**
     * Gives the heights of each layer of a file to a sink that is made for it, and then passes on the format's notes.
     *
     * @hidden
     */
    @Internal
    public <T extends HeightSink> List<T> read(Path input, Function<HeightSink.Layer, T> maker, Consumer<String> notes)
            throws IOException {
        try (Job job = new Job(this, input, Path.of("-"))) {
            List<T> layers = job.read(maker);
            Stream.concat(job.notes().stream(), layers.stream().flatMap(layer -> job.originOf(layer).notes().stream()))
                    .distinct()
                    .forEach(notes);
            return layers;
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public Settings settings() {
        return settings;
    }

    /**
     * Converts one file. The output is of the same format, and appears only once it is whole.
     *
     * @param input the file to read
     * @param output the file to write
     * @return what was done, and what the user should be told
     * @throws HeightException if the heights are undeclared or contradicted, or a grid is missing
     * @throws IOException if the input is unreadable, nothing in it can be converted, or the output cannot be written
     */
    public FileReport convert(Path input, Path output) throws IOException {
        requireTarget();
        try (Job job = new Job(this, input, output)) {
            return job.run();
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    /**
     * Converts the files under a folder into the same tree under another. A bad file does not stop the rest, and a rerun
     * passes over those that are done. Tables, GeoJSON and GeoPackages are taken only if {@code height} or {@code replace}
     * is chosen, or nothing else has heights.
     *
     * @param input the folder to read
     * @param output the folder to write
     * @param listener is given each file's report as soon as there is one
     * @throws IOException if the folders cannot be used, or there is nothing to convert
     */
    public void convertFolder(Path input, Path output, Consumer<FileReport> listener) throws IOException {
        requireTarget();
        new FolderRun(this, input, output).convert(listener);
    }

    /**
     * Fails unless an existing output is this conversion of the input as it now is, so that a rerun may pass over it.
     *
     * @hidden
     */
    @Internal
    public void requireDone(Path input, long inputModified, Path output, long outputModified, String outputName)
            throws IOException {
        if (outputModified < inputModified) {
            throw new IOException(
                    outputName + " is older than its input. Delete it, or add --overwrite to replace it.");
        }
        try (Job job = new Job(this, input, output)) {
            if (!job.format().isDone(job, output)) {
                throw new IOException(
                        outputName + " exists, and is not this conversion. Add --overwrite to replace it.");
            }
        }
    }

    private void requireTarget() {
        if (options.text(Flag.TO) == null) {
            throw new HeightException("There is nothing to convert to. Call to(), with a datum such as AHD.");
        }
    }
}
