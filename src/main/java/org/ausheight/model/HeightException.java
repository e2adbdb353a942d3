package org.ausheight.model;

import org.ausheight.io.Internal;

/** A height cannot be converted. The message gives the cause and the remedy. */
public final class HeightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message) {
        super(message);
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message, Throwable cause) {
        super(message, cause);
    }
}
