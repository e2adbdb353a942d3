package org.ausheight.geoserver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;

/** Replaces the quoted text that follows each occurrence of a marker, as a response streams by. */
final class LabelStream extends FilterOutputStream {
    private static final int LONGEST_LABEL = 200;

    private final byte[] marker;
    private final UnaryOperator<String> replacement;
    private final StringBuilder label = new StringBuilder();
    private int matched;

    /** The marker ends with the opening quote, and its first character occurs in it only once. */
    LabelStream(OutputStream out, String marker, UnaryOperator<String> replacement) {
        super(out);
        this.marker = marker.getBytes(ISO_8859_1);
        this.replacement = replacement;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int unwritten = offset;
        for (int i = offset; i < offset + length; i++) {
            byte next = bytes[i];
            if (matched < marker.length) {
                matched = next == marker[matched] ? matched + 1 : next == marker[0] ? 1 : 0;
            } else if (!canBeInLabel(next) || label.length() == LONGEST_LABEL) {
                out.write(bytes, unwritten, i - unwritten);
                String text = label.toString();
                out.write((next == '"' ? replacement.apply(text) : text).getBytes(ISO_8859_1));
                label.setLength(0);
                matched = next == marker[0] ? 1 : 0;
                unwritten = i;
            } else {
                out.write(bytes, unwritten, i - unwritten);
                label.append((char) (next & 0xff));
                unwritten = i + 1;
            }
        }
        out.write(bytes, unwritten, offset + length - unwritten);
    }

    private static boolean canBeInLabel(byte next) {
        return next > 0 && (Character.isLetterOrDigit(next) || ":/.#_-".indexOf(next) >= 0);
    }
}
