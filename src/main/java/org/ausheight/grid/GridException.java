package org.ausheight.grid;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A grid file is unreadable. The message names the file, the cause and the remedy. */
@Internal
public final class GridException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GridException(Path file, IOException cause) {
        super(
                "Cannot read the grid " + file + ": " + reason(cause)
                        + ". Replace it with a whole geoid grid, for example with 'ausheight grids fetch'.",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "it does not exist";
        }
        return cause instanceof AccessDeniedException
                ? "this user may not read it"
                : String.valueOf(cause.getMessage());
    }
}
