package org.ausheight.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A file that takes its final name only once it is whole. Closing it without {@link #commit} discards it. */
@Internal
public final class PendingFile implements Closeable {
    private final Path target;
    private final Path path;
    private final Thread cleanUp = new Thread(this::discard);

    /** Creates an empty hidden file beside the target, so that the move stays on one file system. */
    public PendingFile(Path target) throws IOException {
        this.target = target.toAbsolutePath();
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        this.path = this.target.resolveSibling(".ausheight-" + unique + ".part");
        try {
            Files.createFile(path);
        } catch (NoSuchFileException e) {
            throw new IOException("The folder of " + target + " does not exist. Create it first.", e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Where to write. */
    public Path path() {
        return path;
    }

    /** Flushes the file to disk and gives it its final name, replacing whatever had that name. */
    public void commit() throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook is doing the same work.
        }
    }

    private void discard() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException ignored) {
            // A leftover is hidden and never read; the failure that led here matters more.
        }
    }
}
