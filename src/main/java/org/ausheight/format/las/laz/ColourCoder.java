package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.Words.getU16;

/** Red, green and blue from version 2, where the change in one predicts that in the next (README 7.1). */
final class ColourCoder implements ItemCoder {
    private static final int RED = 0;
    private static final int GREEN = 2;
    private static final int BLUE = 4;
    private static final int HIGH = 1;
    private static final int BYTES = 6;
    private static final int NOT_GREY = 64;

    private final RangeCoder stream;
    private final int at;
    private final SymbolModel masks;
    private final SymbolFamily bytes;

    ColourCoder(RangeCoder stream, int at) {
        this.stream = stream;
        this.at = at;
        masks = new SymbolModel(stream, 128);
        bytes = new SymbolFamily(stream, 256, BYTES);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int changes = stream.decodes ? 0 : changes(next, point);
        if (!stream.takes(changes != 0)) {
            return;
        }
        int mask = masks.code(changes);
        int low = codeByte(mask, RED, 0, next, point);
        int high = codeByte(mask, RED + HIGH, 0, next, point);
        if ((mask & NOT_GREY) == 0) {
            Words.putU16(point, at + GREEN, getU16(point, at + RED));
            Words.putU16(point, at + BLUE, getU16(point, at + RED));
            return;
        }
        for (int half = 0; half <= HIGH; half++) {
            int red = half == HIGH ? high : low;
            int green = codeByte(mask, GREEN + half, red, next, point);
            codeByte(mask, BLUE + half, (red + green) / 2, next, point);
        }
    }

    private int changes(byte[] next, byte[] point) {
        int red = getU16(next, at + RED);
        boolean grey = red == getU16(next, at + GREEN) && red == getU16(next, at + BLUE);
        return ItemCoder.differingBytes(next, point, at, BYTES) | (grey ? 0 : NOT_GREY);
    }

    /** Codes a byte if the mask calls for it, and returns how much it grew. */
    private int codeByte(int mask, int which, int expectedGrowth, byte[] next, byte[] point) {
        if ((mask & 1 << which) == 0) {
            return 0;
        }
        int previous = Words.getU8(point, at + which);
        int prediction = Math.max(0, Math.min(previous + expectedGrowth, 255));
        point[at + which] = bytes.by(which).codeByte(prediction, next[at + which]);
        return Words.getU8(point, at + which) - previous;
    }
}
