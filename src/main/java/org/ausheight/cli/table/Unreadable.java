package org.ausheight.cli.table;

/** Text that is not the number or angle it should be. It has no stack trace, because a file may hold millions. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    private final String what;

    /** {@code what} continues a column's meaning, as in "is not a number". */
    Unreadable(String what) {
        super(what, null, false, false);
        this.what = what;
    }

    String what() {
        return what;
    }
}
