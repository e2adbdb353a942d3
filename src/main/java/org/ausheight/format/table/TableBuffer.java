package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.ausheight.survey.Report;

/** Rows of an output table, gathered as bytes so that threads can format their batches apart. */
public final class TableBuffer implements Report.Sheet {
    private static final long[] POWERS_OF_TEN = {
        1L, 10L, 100L, 1_000L, 10_000L, 100_000L, 1_000_000L, 10_000_000L, 100_000_000L, 1_000_000_000L, 10_000_000_000L
    };

    /** How a table is written. It is always UTF-8, with line feeds. */
    record Style(char delimiter, char decimalMark, boolean byteOrderMark) {}

    private final Style style;
    private final byte delimiter;
    private byte[] bytes;

    /** Every cell is followed by a delimiter, and the last of a row becomes the line feed. */
    private int size;

    /** With commas and decimal points. */
    public TableBuffer() {
        this(new Style(',', '.', false));
    }

    TableBuffer(Style style) {
        this(style, 1024);
    }

    TableBuffer(Style style, int expectedBytes) {
        this.style = style;
        this.delimiter = (byte) style.delimiter();
        this.bytes = new byte[expectedBytes];
    }

    /** Starts a file: the input's headings as they are, then ours, with a number added to any that the input has. */
    @Override
    public TableBuffer header(List<String> copied, List<String> added) {
        if (style.byteOrderMark()) {
            append("\uFEFF".getBytes(UTF_8));
        }
        copied.forEach(heading -> append(encode(heading)));
        added.forEach(heading -> text(unique(heading, copied)));
        return endRow();
    }

    /** A heading, with a number added if it is taken. */
    static String unique(String heading, List<String> taken) {
        String unique = heading;
        for (int n = 2; taken.stream().anyMatch(unique::equalsIgnoreCase); n++) {
            unique = heading + "_" + n;
        }
        return unique;
    }

    /** Copies cells {@code from} up to {@code to} of an input row as they are, with empty ones past its end. */
    public TableBuffer copy(Row row, int from, int to) {
        char[] text = row.batch.text;
        int start = row.start(from);
        for (int column = from; column < to; column++) {
            int end = row.start(column + 1);
            if (!copyPlain(text, start, end)) {
                append(encode(new String(text, start, end - start)));
            }
            start = end;
        }
        return this;
    }

    private boolean copyPlain(char[] text, int start, int end) {
        reserve(end - start + 1);
        byte[] out = bytes;
        int at = size;
        for (int i = start; i < end; i++) {
            char c = text[i];
            if (c > 126 || c == delimiter || (c <= '"' && (c == '"' || c < ' '))) {
                return false;
            }
            out[at++] = (byte) c;
        }
        out[at] = delimiter;
        size = at + 1;
        return true;
    }

    /** Adds text. If a spreadsheet would run it as a formula, an apostrophe goes before it. */
    @Override
    public TableBuffer text(String text) {
        return append(prepare(text));
    }

    /** What {@link #text} would add, for a cell that many rows share. */
    byte[] prepare(String text) {
        return encode(inert(text));
    }

    /** Text that no spreadsheet would run. */
    static String inert(String text) {
        String bare = text.stripLeading();
        boolean formula = !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0 && !Numbers.isNumber(bare);
        return formula ? "'" + text : text;
    }

    /** Adds what {@link #prepare} gave. */
    TableBuffer append(byte[] prepared) {
        reserve(prepared.length);
        System.arraycopy(prepared, 0, bytes, size, prepared.length);
        size += prepared.length;
        return this;
    }

    /** Adds a number with 0 to 10 decimals, or an empty cell if it is not finite. */
    @Override
    public TableBuffer number(double value, int decimals) {
        double scaled = Math.abs(value) * POWERS_OF_TEN[decimals];
        if (!Double.isFinite(value)) {
            reserve(1);
            bytes[size++] = delimiter;
        } else if (scaled >= 1e15 || style.decimalMark() == style.delimiter()) {
            String text = new BigDecimal(value)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString();
            append(encode(text.replace('.', style.decimalMark())));
        } else {
            digits((long) (scaled + 0.5), value < 0, decimals);
        }
        return this;
    }

    private void digits(long units, boolean negative, int decimals) {
        reserve(20);
        if (negative && units > 0) {
            bytes[size++] = '-';
        }
        int count = decimals + 1;
        for (long limit = POWERS_OF_TEN[decimals] * 10; units >= limit; limit *= 10) {
            count++;
        }
        int at = size + count + (decimals > 0 ? 1 : 0);
        size = at + 1;
        bytes[at] = delimiter;
        long rest = units;
        for (int i = 0; i < count; i++) {
            if (i == decimals && decimals > 0) {
                bytes[--at] = (byte) style.decimalMark();
            }
            long next = rest / 10;
            bytes[--at] = (byte) ('0' + (rest - next * 10));
            rest = next;
        }
    }

    /** Ends a row of at least one cell. */
    @Override
    public TableBuffer endRow() {
        bytes[size - 1] = '\n';
        return this;
    }

    /** Writes the rows so far, and forgets them. */
    public void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    private byte[] encode(String text) {
        boolean quote = false;
        for (int i = 0; i < text.length() && !quote; i++) {
            char c = text.charAt(i);
            quote = c == style.delimiter() || c == '"' || c == '\n' || c == '\r';
        }
        return ((quote ? '"' + text.replace("\"", "\"\"") + '"' : text) + style.delimiter()).getBytes(UTF_8);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
