package org.ausheight.model;

import org.ausheight.io.Internal;
import org.ausheight.io.Secrecy;

/**
 * Keeps a server's folders from its clients. A host shows them any exception's message, by roads that no hook sees, so the
 * paths are taken out as the exception is made, and go to the log instead.
 */
@Internal
public final class Disclosure {
    private Disclosure() {}

    /** The message as it was made, for the log and for administrators. */
    public static String inFull(HeightException fault) {
        return fault.inFull();
    }

    /** A message or a warning as anyone may see it. */
    public static String forClient(String text) {
        return Secrecy.forClient(text);
    }
}
