package org.ausheight.format.ascii;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ausheight.conversion.Conversion;
import org.ausheight.io.Text;

/** Some of the output's text, gathered as bytes so that threads can write their parts apart. */
final class CellBuffer {
    private static final int DECIMALS = Conversion.HEIGHT_DECIMALS;
    private static final double STEPS = Math.pow(10, DECIMALS);
    private static final int LONGEST_NUMBER = 20;

    private final char mark;
    private byte[] bytes;
    private int size;

    CellBuffer(char mark, int expectedBytes) {
        this.mark = mark;
        bytes = new byte[expectedBytes];
    }

    /** Whether a height, once it is rounded and read as a float, could be taken for a value. */
    static boolean resembles(double height, double value) {
        return Math.abs(height - value) <= 1 / STEPS + 1e-6 * Math.abs(value);
    }

    void add(byte[] text) {
        add(text, 0, text.length);
    }

    void add(byte[] text, int from, int to) {
        reserve(to - from);
        if (to - from == 1) {
            bytes[size++] = text[from];
        } else {
            System.arraycopy(text, from, bytes, size, to - from);
            size += to - from;
        }
    }

    void add(double height) {
        if (Math.abs(height) > 1e12) {
            add(Text.exact(height).replace('.', mark).getBytes(StandardCharsets.ISO_8859_1));
            return;
        }
        reserve(LONGEST_NUMBER);
        long rest = (long) (Math.abs(height) * STEPS + 0.5);
        if (height < 0 && rest > 0) {
            bytes[size++] = '-';
        }
        int digits = DECIMALS + 1;
        for (long limit = 10 * (long) STEPS; rest >= limit; limit *= 10) {
            digits++;
        }
        size += digits + 1;
        int at = size;
        for (int digit = 0; digit < digits; digit++) {
            if (digit == DECIMALS) {
                bytes[--at] = (byte) mark;
            }
            long next = rest / 10;
            bytes[--at] = (byte) ('0' + rest - 10 * next);
            rest = next;
        }
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
