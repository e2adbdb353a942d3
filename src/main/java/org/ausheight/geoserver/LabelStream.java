package org.ausheight.geoserver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces the text that follows each occurrence of a marker, as a response streams by. */
public final class LabelStream extends FilterOutputStream {
    private static final int LONGEST_LABEL = 400;

    /** Whether a byte still belongs to a label. */
    @FunctionalInterface
    private interface Extent {
        boolean holds(byte previous, byte next);
    }

    private final byte[] marker;
    private final Extent extent;
    private final char terminator;
    private final UnaryOperator<String> replacement;
    private final ByteArrayOutputStream label = new ByteArrayOutputStream();
    private final ByteArrayOutputStream passed = new ByteArrayOutputStream();
    private @Nullable String lastLabel;
    private String lastReplacement = "";
    private int matched;
    private byte previous;

    /** The marker's first character occurs in it only once. */
    private LabelStream(
            OutputStream out, String marker, Extent extent, char terminator, UnaryOperator<String> replacement) {
        super(out);
        this.marker = marker.getBytes(ISO_8859_1);
        this.extent = extent;
        this.terminator = terminator;
        this.replacement = replacement;
    }

    /** For a quoted code. The marker ends with the opening quote. */
    static OutputStream ofCodes(OutputStream out, String marker, UnaryOperator<String> replacement) {
        return new LabelStream(out, marker, (previous, next) -> canBeInCode(next), '"', replacement);
    }

    /** For all that follows an XML element's name, up to the first end tag. */
    public static OutputStream ofElements(OutputStream out, String name, UnaryOperator<String> replacement) {
        return new LabelStream(out, "<" + name, (previous, next) -> previous != '<' || next != '/', '/', replacement);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int end = offset + length;
        int next = offset;
        while (next < end) {
            int start = next;
            if (matched < marker.length) {
                next = pastMarker(bytes, start, end);
                passed.write(bytes, start, next - start);
            } else {
                int limit = Math.min(end, start + LONGEST_LABEL - label.size());
                while (next < limit && extent.holds(previous, bytes[next])) {
                    previous = bytes[next++];
                }
                label.write(bytes, start, next - start);
                if (next < end) {
                    endLabel(bytes[next] == terminator);
                }
            }
        }
        // Each write to GeoServer's stream is costly, and GML has a label on every geometry.
        passed.writeTo(out);
        passed.reset();
    }

    /** The index that follows the next whole marker, or else the end. */
    private int pastMarker(byte[] bytes, int start, int end) {
        byte first = marker[0];
        int count = matched;
        int next = start;
        while (next < end && count < marker.length) {
            if (count == 0) {
                while (next < end - 1 && bytes[next] != first) {
                    next++;
                }
            }
            byte value = bytes[next++];
            count = value == marker[count] ? count + 1 : value == first ? 1 : 0;
        }
        matched = count;
        return next;
    }

    private void endLabel(boolean isWhole) {
        String text = label.toString(ISO_8859_1);
        if (isWhole && !text.equals(lastLabel)) {
            lastLabel = text;
            lastReplacement = replacement.apply(text);
        }
        passed.writeBytes((isWhole ? lastReplacement : text).getBytes(ISO_8859_1));
        label.reset();
        matched = 0;
        previous = 0;
    }

    private static boolean canBeInCode(byte next) {
        return next > 0 && (Character.isLetterOrDigit(next) || ":/.#_-".indexOf(next) >= 0);
    }
}
