package org.ausheight.format.las.laz;

import java.util.Arrays;

/** Codes z from the last height at the same level of a pulse, from version 2 (README 5.2). */
final class HeightCoder {
    private static final int LEVELS = 8;

    private final IntegerCoder coder;
    private final int[] remembered = new int[LEVELS];

    HeightCoder(RangeCoder stream, int seed) {
        coder = new IntegerCoder(stream, 32, 20);
        Arrays.fill(remembered, seed);
    }

    /** The level of a return of the given number, in a pulse of so many. */
    static int level(int number, int returns) {
        return Math.min(Math.abs(returns - number), LEVELS - 1);
    }

    int code(int level, int context, int z) {
        remembered[level] = coder.code(context, remembered[level], z);
        return remembered[level];
    }
}
