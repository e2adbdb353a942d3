package org.ausheight.format.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Cuts delimited text into cells, as RFC 4180 does, with any line ends. A quote is special only at the start of a cell.
 * GeoServer ships no CSV library that could be relied on to do this.
 */
final class CellScanner {
    private static final int END = -1;

    /** What may lie outside a cell's quotes. */
    enum Quoting {
        STRICT,
        /** Blanks, which are dropped. */
        PADDED,
        /** Any text after them, which is kept. */
        LOOSE
    }

    /** Text that cannot be cut into cells. */
    static final class Malformed extends IOException {
        private static final long serialVersionUID = 1L;

        Malformed(String what) {
            super(what);
        }
    }

    private final Reader in;
    private final char delimiter;
    private final Quoting quoting;
    private final int longest;
    private int at;
    private int limit;
    private boolean afterReturn;

    /** The last cell is {@code length} characters of this, from {@code start}, until the next is read. */
    char[] text = new char[1 << 14];

    int start;
    int length;
    boolean quoted;

    /** Whether the text ended inside quotes. */
    boolean unclosed;

    /** The line that is being read, from 1. */
    long line = 1;

    CellScanner(Reader in, char delimiter, Quoting quoting, int longest) {
        this.in = in;
        this.delimiter = delimiter;
        this.quoting = quoting;
        this.longest = longest;
    }

    /** Whether there is another row. It is asked between rows. */
    boolean hasRow() throws IOException {
        start = at;
        if (afterReturn && peek() == '\n') {
            start = ++at;
        }
        afterReturn = false;
        return peek() != END;
    }

    /** Reads a cell, and says whether its row has another. */
    boolean next() throws IOException {
        start = at;
        skipPadding();
        quoted = peek() == '"';
        if (quoted) {
            start = ++at;
            readQuoted();
        } else {
            skipPlain();
            length = at - start;
        }
        int after = peek();
        at += after == END ? 0 : 1;
        line += after == '\n' || after == '\r' ? 1 : 0;
        afterReturn = after == '\r';
        return after == delimiter;
    }

    private void skipPlain() throws IOException {
        do {
            char[] letters = text;
            int i = at;
            while (i < limit && letters[i] != delimiter && letters[i] != '\n' && letters[i] != '\r') {
                i++;
            }
            at = i;
        } while (at == limit && fill());
    }

    private void skipPadding() throws IOException {
        while (quoting == Quoting.PADDED && !endsCell(peek()) && peek() <= ' ') {
            at++;
        }
    }

    /** The cell is unescaped in place, behind the reading position. */
    private void readQuoted() throws IOException {
        length = 0;
        int before = END;
        for (int c = peek(); c != END; c = peek()) {
            at++;
            if (c == '"' && peek() != '"') {
                readAfterQuotes();
                return;
            }
            at += c == '"' ? 1 : 0;
            line += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
            text[start + length++] = (char) c;
            before = c;
        }
        unclosed = true;
    }

    private void readAfterQuotes() throws IOException {
        skipPadding();
        for (int c = peek(); !endsCell(c); c = peek()) {
            if (quoting != Quoting.LOOSE) {
                throw malformed();
            }
            at++;
            text[start + length++] = (char) c;
        }
    }

    private boolean endsCell(int c) {
        return c == delimiter || c == '\n' || c == '\r' || c == END;
    }

    private int peek() throws IOException {
        return at < limit || fill() ? text[at] : END;
    }

    /** Reads more, and keeps what there is of the cell. */
    private boolean fill() throws IOException {
        if (start > 0) {
            System.arraycopy(text, start, text, 0, limit - start);
            limit -= start;
            at -= start;
            start = 0;
        }
        if (limit > longest) {
            throw malformed();
        } else if (limit == text.length) {
            text = Arrays.copyOf(text, 2 * limit);
        }
        int count = 0;
        while (count == 0) {
            count = in.read(text, limit, text.length - limit);
        }
        limit += Math.max(0, count);
        return count > 0;
    }

    private Malformed malformed() {
        return new Malformed("a quote is out of place, or the row is over " + longest + " characters long."
                + " Put quotes round the whole cell, and double any inside it.");
    }
}
