package org.ausheight.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.ausheight.grid.GridFile;
import org.ausheight.inspect.GridCheck;
import org.ausheight.inspect.PublishedFile;
import org.ausheight.inspect.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Downloads official files into a folder.
 *
 * @param mirror holds every file by its bare name, in place of its publisher
 * @param retries how many tries in a row may get no further
 */
public record GridInstaller(
        @Nullable URI mirror,
        @Nullable String proxy,
        Duration timeout,
        int retries,
        boolean overwrite,
        boolean dryRun) {
    /** Follows a download. */
    public interface Observer {
        /** {@code total} is negative if it is not known. */
        void progress(long done, long total);

        void retrying(String reason);
    }

    /** Returns what became of the file. */
    public String install(PublishedFile file, Path target, Observer observer) throws IOException {
        if (Files.isRegularFile(target)) {
            if (file.sha256() != null && file.sha256().equals(Sha256.of(target))) {
                return "already installed, with the published checksum";
            } else if (!overwrite) {
                return (file.sha256() == null
                                ? "already there, with no checksum to check"
                                : "already there, but unlike the published file")
                        + "; kept (--overwrite replaces it)";
            }
        }
        if (dryRun) {
            return "would fetch " + file.address(mirror) + " (" + PublishedFile.size(file.bytes()) + ")";
        }
        prepare(target.resolveSibling(""));
        Downloader downloader =
                new Downloader(new ProxyChoice(proxy, System.getenv()), timeout, retries, Duration.ofSeconds(1));
        downloader.fetch(
                new Downloader.Source(file.address(mirror), file.bytes(), file.sha256()),
                target,
                observer,
                GridInstaller::inspect);
        return "installed, "
                + (file.sha256() != null ? "with the published checksum" : "readable, but with no published checksum");
    }

    private static void prepare(Path folder) throws IOException {
        String remedy = ". Choose another with --grids.";
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IOException("Cannot make the folder " + folder + remedy, e);
        }
        if (!Files.isWritable(folder)) {
            throw new IOException("This user may not write to " + folder + remedy);
        }
    }

    private static void inspect(Path whole) throws IOException {
        try {
            GridCheck.readEveryNode(GridFile.open(whole).values());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
