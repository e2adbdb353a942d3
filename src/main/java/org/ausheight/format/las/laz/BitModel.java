package org.ausheight.format.las.laz;

/** Codes bits, learning how common zeros are (README 2.3). */
final class BitModel {
    /** The chance of a zero is in units of 2^-13. */
    static final int PRECISION = 13;

    private final RangeCoder stream;
    private int zeros = 1;
    private int total = 2;
    private int chanceOfZero = 1 << (PRECISION - 1);
    private int period = 4;
    private int untilRevision = period;

    BitModel(RangeCoder stream) {
        this.stream = stream;
    }

    int code(int value) {
        int bit = stream.bit(chanceOfZero, value);
        zeros += 1 - bit;
        if (--untilRevision == 0) {
            revise();
        }
        return bit;
    }

    private void revise() {
        total += period;
        if (total > 1 << PRECISION) {
            zeros = (zeros + 1) / 2;
            total = Math.max((total + 1) / 2, zeros + 1);
        }
        chanceOfZero = (int) (zeros * ((1L << 31) / total) >>> 18);
        period = Math.min(5 * period / 4, 64);
        untilRevision = period;
    }
}
