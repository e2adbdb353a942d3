package org.ausheight.io;

import java.io.IOException;
import java.io.Reader;

/** Reads text a line at a time, each with its own line end. */
public final class LineInput {
    private static final int LONGEST = 1 << 23;

    private final Reader in;
    private final String name;
    private final char[] buffer = new char[1 << 14];
    private int at;
    private int limit;

    /** The name is for messages. */
    public LineInput(Reader in, String name) {
        this.in = in;
        this.name = name;
    }

    /** Adds the next line to some text, and says whether there was one. */
    public boolean appendTo(StringBuilder text) throws IOException {
        int before = text.length();
        while (hasMore()) {
            int from = at;
            while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            text.append(buffer, from, at - from);
            if (at < limit) {
                char end = buffer[at++];
                text.append(end);
                if (end == '\r' && hasMore() && buffer[at] == '\n') {
                    text.append(buffer[at++]);
                }
                break;
            } else if (text.length() - before > LONGEST) {
                throw new IOException(name + " has a line of over " + LONGEST + " characters. Check that it is text.");
            }
        }
        return text.length() > before;
    }

    private boolean hasMore() throws IOException {
        if (at == limit) {
            at = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return at < limit;
    }
}
