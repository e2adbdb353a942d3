package org.ausheight.format.las.laz;

import java.util.Arrays;

/** Codes the numbers below some size, learning how common each is (README 2.2). */
final class SymbolModel {
    /** Thresholds are in units of 2^-15. */
    static final int PRECISION = 15;

    private final RangeCoder stream;
    private final char[] counts;

    /** One for each symbol, and then one so high that the last symbol takes the rest of any width. */
    private final char[] thresholds;

    /** For decoding: the first symbol in each of a number of equal steps of the thresholds' range. */
    private final char[] index;

    private final int stepBits;
    private int total;
    private int period;
    private int untilRevision;

    SymbolModel(RangeCoder stream, int size) {
        this.stream = stream;
        counts = new char[size];
        Arrays.fill(counts, (char) 1);
        thresholds = new char[size + 1];
        thresholds[size] = Character.MAX_VALUE;
        int indexBits = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(size - 1) + 1, 9);
        stepBits = PRECISION - indexBits;
        // A width is not a whole number of units, so a position can be up to 63 beyond the range.
        index = new char[stream.decodes ? (1 << indexBits) + 1 : 0];
        total = size;
        period = (size + 6) / 2;
        untilRevision = period;
        placeThresholds();
    }

    int code(int value) {
        int symbol = stream.symbol(this, value);
        counts[symbol]++;
        if (--untilRevision == 0) {
            revise();
        }
        return symbol;
    }

    /** Codes a byte as its difference from a prediction, in a model of 256 symbols. */
    byte codeByte(int prediction, int value) {
        return (byte) (prediction + code((value - prediction) & 0xFF));
    }

    int threshold(int symbol) {
        return thresholds[symbol];
    }

    /** The last symbol whose threshold is at most the position. */
    int symbolAt(int position) {
        int symbol = index[position >>> stepBits];
        while (thresholds[symbol + 1] <= position) {
            symbol++;
        }
        return symbol;
    }

    private void revise() {
        total += period;
        if (total > 1 << PRECISION) {
            total = 0;
            for (int symbol = 0; symbol < counts.length; symbol++) {
                counts[symbol] = (char) ((counts[symbol] + 1) >> 1);
                total += counts[symbol];
            }
        }
        placeThresholds();
        period = Math.min(5 * period / 4, 8 * (counts.length + 6));
        untilRevision = period;
    }

    private void placeThresholds() {
        int scale = (int) ((1L << 31) / total);
        int below = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            thresholds[symbol] = (char) (scale * below >>> 16);
            below += counts[symbol];
        }
        int symbol = 0;
        for (int step = 0; step < index.length; step++) {
            while (thresholds[symbol + 1] <= step << stepBits) {
                symbol++;
            }
            index[step] = (char) symbol;
        }
    }
}
