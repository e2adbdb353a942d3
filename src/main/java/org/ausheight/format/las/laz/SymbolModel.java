package org.ausheight.format.las.laz;

/**
 * Codes the numbers below some size, learning how common each is (README 2.2). A bit model is one of two symbols with
 * coarser thresholds and its own way to forget (README 2.3).
 */
final class SymbolModel {
    private static final int SYMBOL_PRECISION = 15;
    private static final int BIT_PRECISION = 13;
    private static final int MOST_INDEX_BITS = 9;

    /** Thresholds are fractions with this many bits. */
    final int precision;

    private final RangeCoder stream;

    /** Each is one less than the README's, so that a new array is a new model. */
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
        this(stream, size, SYMBOL_PRECISION);
    }

    private SymbolModel(RangeCoder stream, int size, int precision) {
        this.stream = stream;
        this.precision = precision;
        counts = new char[size];
        thresholds = new char[size + 1];
        thresholds[size] = Character.MAX_VALUE;
        int indexBits = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(size - 1) + 1, MOST_INDEX_BITS);
        stepBits = precision - indexBits;
        // A width is not a whole number of units, so a position can be up to 63 beyond the range.
        index = new char[stream.decodes ? (1 << indexBits) + 1 : 0];
        total = size;
    }

    static SymbolModel ofBits(RangeCoder stream) {
        return new SymbolModel(stream, 2, BIT_PRECISION);
    }

    /** Revises the model if that is due, and codes a symbol. It is one piece so as not to be inlined (README 9.2). */
    int code(int value) {
        if (untilRevision == 0) {
            int size = counts.length;
            total += period;
            if (total > 1 << precision) {
                if (precision == BIT_PRECISION) {
                    counts[0] = (char) (counts[0] / 2);
                    total = Math.max((total + 1) / 2, counts[0] + 2);
                } else {
                    total = size;
                    for (int symbol = 0; symbol < size; symbol++) {
                        counts[symbol] = (char) (counts[symbol] / 2);
                        total += counts[symbol];
                    }
                }
            }
            int scale = (int) ((1L << 31) / total);
            int below = 0;
            for (int symbol = 0; symbol < size; symbol++) {
                thresholds[symbol] = (char) ((scale * below) >>> (31 - precision));
                below += counts[symbol] + 1;
            }
            int symbol = 0;
            for (int step = 0; step < index.length; step++) {
                while (thresholds[symbol + 1] <= step << stepBits) {
                    symbol++;
                }
                index[step] = (char) symbol;
            }
            period = period == 0 ? (size + 6) / 2 : Math.min(5 * period / 4, 8 * (size + 6));
            untilRevision = period;
        }
        untilRevision--;
        int symbol = stream.symbol(this, value);
        counts[symbol]++;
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
}
