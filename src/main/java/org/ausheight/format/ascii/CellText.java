package org.ausheight.format.ascii;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Some consecutive cells as the file has them, with the blanks around them. */
final class CellText {
    final byte[] bytes;

    /** How many cells of the grid come before these. */
    final long first;

    final int[] starts;
    final int[] ends;

    CellText(byte[] bytes, long first, int count) throws IOException {
        this.bytes = bytes;
        this.first = first;
        starts = new int[count];
        ends = new int[count];
        int at = 0;
        for (int cell = 0; cell < count; cell++) {
            while (at < bytes.length && GridNumbers.isBlank(bytes[at])) {
                at++;
            }
            if (at == bytes.length) {
                throw new IOException("it changed while it was read; try again");
            }
            starts[cell] = at;
            while (at < bytes.length && !GridNumbers.isBlank(bytes[at])) {
                at++;
            }
            ends[cell] = at;
        }
    }

    int count() {
        return starts.length;
    }

    double number(int cell) {
        return GridNumbers.parse(bytes, starts[cell], ends[cell]);
    }

    String word(int cell) {
        return new String(bytes, starts[cell], ends[cell] - starts[cell], StandardCharsets.ISO_8859_1);
    }
}
