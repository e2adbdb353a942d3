package org.ausheight.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A temporary folder that is removed, with all in it, when it is closed or if the run is interrupted. */
public final class ScratchFolder implements Closeable {
    private final Path path = Files.createTempDirectory("ausheight-");
    private final Thread cleanUp = new Thread(this::discard);

    /** Makes it among Java's temporary files. */
    public ScratchFolder() throws IOException {
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Where it is. */
    public Path path() {
        return path;
    }

    private void discard() {
        FileUtils.deleteQuietly(path.toFile());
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
}
