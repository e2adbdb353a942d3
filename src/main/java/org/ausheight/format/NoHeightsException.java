package org.ausheight.format;

import java.io.IOException;
import org.ausheight.io.Internal;

/**
 * A file is sound, but holds no heights, as a tile index or a sheet of metadata does. Named alone it is refused. In a
 * folder it is passed over, and in a zip it is kept as it is, so never throw this for a file that may hold some.
 */
@Internal
public final class NoHeightsException extends IOException {
    private static final long serialVersionUID = 1;

    /** The message names the file, and any remedy. */
    public NoHeightsException(String message) {
        super(message);
    }
}
