package org.ausheight.model;

import org.ausheight.io.Internal;
import org.ausheight.io.Secrecy;

/** A height cannot be converted. The message gives the cause and the remedy. */
public final class HeightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message with the paths that a server keeps from its clients. */
    private final String inFull;

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message) {
        super(Secrecy.message(message));
        inFull = message;
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message, Throwable cause) {
        super(Secrecy.message(message), Secrecy.mayShow(cause) ? cause : null);
        inFull = message;
    }

    /**
     * The message for a server's log and its administrators, with the paths that clients are not shown.
     *
     * @hidden
     */
    @Internal
    public String inFull() {
        return inFull;
    }
}
