package org.ausheight.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Copies text while some of its lines are edited, in order. All else keeps its bytes: the encoding, a byte-order mark,
 * the line ends, and bytes that are not UTF-8 among those that are.
 */
public final class TextCopy {
    private final LineInput in;
    private final OutputStream out;
    private final Charset charset;
    private final StringBuilder held = new StringBuilder();
    private long linesRead;

    /** It decodes as {@link TextInput} does, and closes neither stream. */
    public TextCopy(InputStream bytes, OutputStream out, String name, @Nullable Charset stated) throws IOException {
        TextInput text = new TextInput(bytes, name, stated, true);
        in = new LineInput(text, name);
        this.out = new BufferedOutputStream(out, 1 << 16);
        // Java's plain UTF-16 would put a mark before each line.
        charset = text.charset().equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16BE : text.charset();
        if (text.isMarked()) {
            this.out.write("\uFEFF".getBytes(charset));
        }
    }

    /** A line with its end, to be edited until a later one is asked for. The first is 1. */
    public StringBuilder line(long number) throws IOException {
        while (linesRead < number) {
            write();
            if (!extend()) {
                break;
            }
        }
        return held;
    }

    /** Adds the next line to the one that is being edited, and says whether there was one. */
    public boolean extend() throws IOException {
        linesRead++;
        return in.appendTo(held);
    }

    /** Copies the rest. */
    public void finish() throws IOException {
        line(Long.MAX_VALUE);
        out.flush();
    }

    private void write() throws IOException {
        int from = 0;
        for (int i = 0; i < held.length(); i++) {
            if (Character.isLowSurrogate(held.charAt(i))
                    && (i == 0 || !Character.isHighSurrogate(held.charAt(i - 1)))) {
                out.write(held.substring(from, i).getBytes(charset));
                out.write(held.charAt(i) - Character.MIN_LOW_SURROGATE);
                from = i + 1;
            }
        }
        out.write(held.substring(from).getBytes(charset));
        held.setLength(0);
    }
}
