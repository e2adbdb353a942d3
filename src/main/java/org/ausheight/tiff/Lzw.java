package org.ausheight.tiff;

import java.util.zip.DataFormatException;

/** The LZW of TIFF 6.0, section 13. A table entry is a stretch of the output so far, so no strings are stored. */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_FREE = 258;
    private static final int CODES = 4096;

    private Lzw() {}

    static int decode(byte[] packed, byte[] plain) throws DataFormatException {
        int[] starts = new int[CODES];
        int[] lengths = new int[CODES];
        int free = FIRST_FREE;
        int previousLength = 0;
        int pending = 0;
        int pendingBits = 0;
        int in = 0;
        int out = 0;
        while (out < plain.length) {
            // TIFF widens its codes one entry early.
            int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
            while (pendingBits < width && in < packed.length) {
                pending = (pending << 8) | Byte.toUnsignedInt(packed[in++]);
                pendingBits += 8;
            }
            pendingBits -= width;
            int code = pendingBits < 0 ? END : (pending >>> pendingBits) & ((1 << width) - 1);
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                free = FIRST_FREE;
                previousLength = 0;
                continue;
            }
            if (previousLength > 0 && free < CODES) {
                starts[free] = out - previousLength;
                lengths[free++] = previousLength + 1;
            }
            if (code >= free) {
                throw new DataFormatException("Undefined LZW code " + code);
            }
            if (code < CLEAR) {
                previousLength = 1;
                plain[out++] = (byte) code;
            } else {
                previousLength = Math.min(lengths[code], plain.length - out);
                // Byte by byte, because the newest entry overlaps what it writes.
                for (int i = 0; i < previousLength; i++) {
                    plain[out++] = plain[starts[code] + i];
                }
            }
        }
        return out;
    }
}
