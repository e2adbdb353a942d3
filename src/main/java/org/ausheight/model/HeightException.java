package org.ausheight.model;

import org.ausheight.io.Internal;

/** A height cannot be converted. The message gives the cause and the remedy. */
public final class HeightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message with the paths that a server keeps from its clients. */
    final String inFull;

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message) {
        super(Disclosure.logged(message));
        inFull = message;
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public HeightException(String message, Throwable cause) {
        super(Disclosure.logged(message), Disclosure.forClient(cause));
        inFull = message;
    }
}
