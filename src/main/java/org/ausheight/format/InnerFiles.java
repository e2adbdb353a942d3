package org.ausheight.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOFunction;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.jspecify.annotations.Nullable;

/** Passes the files inside a job's input through their own formats, and makes their results part of the job's. */
@Internal
public final class InnerFiles {
    private static final int DEEPEST = 3;
    private static final long ALWAYS_ALLOWED = 256L << 20;
    private static final int LARGEST_RATIO = 200;

    private final Job outer;
    private final int depth;

    /** Shared with the archives within this one. */
    private final AtomicLong allowance;

    private final IdentityHashMap<HeightSink, Origin> origins = new IdentityHashMap<>();

    /**
     * One that has been unpacked.
     *
     * @param name as messages call it
     * @param wording puts that name in place of the paths in a message
     * @param isPicked whether {@code --layer} named it, and so names no layer of it
     */
    public record Inner(
            String name,
            Path input,
            Path output,
            UnaryOperator<String> wording,
            DoubleConsumer progress,
            boolean isPicked,
            boolean isAmongTiles) {}

    /** The format of the file that a layer is in, and what that had to say. */
    record Origin(Format format, List<String> notes) {}

    /** What became of one, and whether its horizontal CRS changed. */
    public record Converted(FileReport report, boolean moves) {}

    InnerFiles(Job outer, @Nullable InnerFiles container) throws IOException {
        this.outer = outer;
        depth = container == null ? 1 : container.depth + 1;
        allowance = container != null
                ? container.allowance
                : new AtomicLong(ALWAYS_ALLOWED + LARGEST_RATIO * Files.size(outer.file()));
        if (depth > DEEPEST) {
            throw new IOException(outer.name() + " is within " + DEEPEST
                    + " other archives, which is past the limit. Unpack the outer ones.");
        }
    }

    /** Fails if the outermost archive would, with so many more bytes, unpack to more than data ever does. */
    public void allow(long bytes) throws IOException {
        if (bytes < 0 || allowance.addAndGet(-bytes) < 0) {
            throw new IOException(outer.name() + " would unpack to " + Text.count(bytes >>> 20, "megabyte")
                    + ", which is past the limit of " + (ALWAYS_ALLOWED >> 20) + " MB plus " + LARGEST_RATIO
                    + " times the archive's size. If you trust it, unpack it and convert the folder.");
        }
    }

    /** Whether the archive itself lies among DEMs or point clouds. */
    public boolean isAmongTiles() {
        return outer.request.isAmongTiles;
    }

    /** Converts one. Its conversions become the job's. */
    public Converted convert(Inner inner) throws IOException {
        return use(inner, job -> {
            FileReport report = job.run();
            outer.adopt(job);
            return new Converted(
                    new FileReport(
                            inner.input,
                            report.status(),
                            report.converted(),
                            report.missed(),
                            report.models(),
                            job.headline().stream().map(inner.wording).toList(),
                            report.warnings().stream().map(inner.wording).toList()),
                    job.moves());
        });
    }

    /** Gives the layers of one to the job's sinks, and says whether it has any. */
    public boolean read(Inner inner) throws IOException {
        return use(inner, job -> {
            List<HeightSink> layers;
            try {
                layers = job.read(
                        layer -> outer.sink(job.format().isTile() ? layer.asTileOf(job.format().name) : layer));
            } catch (IOException | RuntimeException e) {
                if (FirstHeights.hadEnough(e)) {
                    return true;
                }
                throw e;
            }
            for (HeightSink layer : layers) {
                Origin origin = job.originOf(layer);
                origins.put(
                        layer,
                        new Origin(
                                origin.format,
                                origin.notes.stream().map(inner.wording).toList()));
            }
            return !layers.isEmpty();
        });
    }

    Optional<Origin> originOf(HeightSink layer) {
        return Optional.ofNullable(origins.get(layer));
    }

    private <T> T use(Inner inner, IOFunction<Job, T> work) throws IOException {
        HeightFiles request = outer.request.among(inner.isAmongTiles).onProgress(inner.progress);
        try (Job job = new Job(inner.isPicked ? request.without(Flag.LAYER) : request, inner, this)) {
            return work.apply(job);
        } catch (NoHeightsException e) {
            throw new NoHeightsException(about(inner, e));
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(about(inner, e), e);
        } catch (HeightException e) {
            throw new HeightException(about(inner, e), e);
        }
    }

    private static String about(Inner inner, Exception failure) {
        String message = inner.wording.apply(Failures.describe(failure));
        return message.contains(inner.name) ? message : inner.name + ": " + message;
    }
}
