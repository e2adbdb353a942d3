package org.ausheight.tiff;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOConsumer;
import org.ausheight.io.PendingFile;

/** Gives GeoTIFFs their names once they are whole, and removes the sidecars of those that they replace. */
public final class PendingTiffs {
    private PendingTiffs() {}

    /** The writer is given a temporary file. */
    public static void write(Path file, IOConsumer<Path> writer) throws IOException {
        try (PendingFile pending = new PendingFile(file)) {
            writer.accept(pending.path());
            pending.commit(GeoTiff.overriding(String.valueOf(file.getFileName())));
        } catch (IOException e) {
            throw PendingFile.aboutTarget(e, file);
        }
    }

    /** Neither file takes its name until both are whole, and the companion takes its own first. */
    public static void write(Path file, IOConsumer<Path> writer, Path companion, IOConsumer<Path> companionWriter)
            throws IOException {
        write(file, pending -> {
            writer.accept(pending);
            write(companion, companionWriter);
        });
    }
}
