package org.ausheight.format.las.laz;

import org.jspecify.annotations.Nullable;

/** Codes an integer as the size of its difference from a prediction, and then that difference (README 3.1). */
final class IntegerCoder {
    private static final int MODELLED_BITS = 8;

    private final RangeCoder stream;
    private final int unusedBits;
    private final SymbolFamily magnitudes;
    private final @Nullable SymbolModel[] ranks = new SymbolModel[Integer.SIZE];
    private int magnitude;

    IntegerCoder(RangeCoder stream, int bits, int contexts) {
        this.stream = stream;
        unusedBits = Integer.SIZE - bits;
        magnitudes = new SymbolFamily(stream, bits + 1, contexts);
    }

    /**
     * Only the coder's number of bits count, in the arguments and in the result. It is one piece so as not to be
     * inlined (README 9.2).
     */
    int code(int context, int prediction, int value) {
        int residual = (value - prediction) << unusedBits >> unusedBits;
        long less = residual - 1L;
        int k = magnitudes.by(context).code(Long.SIZE - Long.numberOfLeadingZeros(less ^ (less >> 63)));
        magnitude = k;
        if (k == Integer.SIZE) {
            return prediction + Integer.MIN_VALUE;
        }
        // A residual of 0 or 1 is coded as itself. Arithmetic stands in for branches that could not be foreseen.
        int tiny = (k - 1) >>> 31;
        int bits = k + tiny;
        int rawBits = Math.max(bits - MODELLED_BITS, 0);
        int rank = (residual - 1 + tiny) & ((1 << bits) - 1);
        SymbolModel model = ranks[k];
        if (model == null) {
            model = k == 0 ? SymbolModel.ofBits(stream) : new SymbolModel(stream, 1 << (bits - rawBits));
            ranks[k] = model;
        }
        int top = model.code(rank >>> rawBits);
        rank = rawBits == 0 ? top : top << rawBits | stream.raw(rawBits, rank);
        int negative = (rank >>> (bits - 1)) ^ 1;
        int result = prediction + rank + ((1 - (negative << k)) & (tiny - 1));
        assert stream.decodes || (result - value) << unusedBits == 0
                : value + " predicted as " + prediction + " in context " + context + " was coded as " + result
                        + ", with magnitude " + k + " and rank " + rank;
        return result;
    }

    /** Codes a 32-bit field of a record, predicted by its previous value, which it replaces. */
    void codeInt(int context, byte[] next, byte[] point, int at) {
        Words.putInt(point, at, code(context, Words.getInt(point, at), Words.getInt(next, at)));
    }

    /** The same for a 16-bit field. */
    void codeU16(int context, byte[] next, byte[] point, int at) {
        Words.putU16(point, at, code(context, Words.getU16(point, at), Words.getU16(next, at)));
    }

    /** The same for a byte. */
    void codeU8(int context, byte[] next, byte[] point, int at) {
        point[at] = (byte) code(context, point[at], next[at]);
    }

    /** That of the last value coded. */
    int magnitude() {
        return magnitude;
    }
}
