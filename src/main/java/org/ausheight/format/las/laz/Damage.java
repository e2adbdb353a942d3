package org.ausheight.format.las.laz;

import java.io.IOException;

/** The wording of what is wrong with a file's compressed bytes. */
final class Damage {
    private Damage() {}

    static IOException in(String part, String fault) {
        return new IOException(part + " is damaged: " + fault);
    }
}
