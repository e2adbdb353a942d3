package org.ausheight.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Text that is made a piece at a time, as it is read. */
public final class PiecedText extends Reader {
    private final IOSupplier<@Nullable String> pieces;
    private final Closeable source;
    private @Nullable String piece = "";
    private int at;

    /** The pieces end with null. Closing the text closes their source. */
    public PiecedText(IOSupplier<@Nullable String> pieces, Closeable source) {
        this.pieces = pieces;
        this.source = source;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (piece != null && at == piece.length()) {
            piece = pieces.get();
            at = 0;
        }
        if (piece == null) {
            return -1;
        }
        int count = Math.min(length, piece.length() - at);
        piece.getChars(at, at + count, target, offset);
        at += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
