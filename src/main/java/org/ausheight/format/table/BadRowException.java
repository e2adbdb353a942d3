package org.ausheight.format.table;

import java.io.IOException;

/** A row that cannot be used. The message names the file, the line and the value. */
public final class BadRowException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    /** Of text that is not yet tied to a row. {@code what} continues a column's meaning, as in "is not a number". */
    BadRowException(String what) {
        this(what, what);
    }

    BadRowException(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** The fault in our own words alone, the same for every row that has it. */
    public String reason() {
        return reason;
    }

    /** A file may hold millions of bad rows, and the fault is in the data, so no trace is taken. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
