package org.ausheight.format.las.laz;

/**
 * One stream, being written or read (README 2.1).
 *
 * <p>Every method takes a value and returns the value that the stream holds. An encoder writes the one given and
 * returns it. A decoder ignores it, and returns the one that it reads. So code that goes on only from what is returned
 * serves both directions, as all the models and item coders do.
 */
abstract sealed class RangeCoder permits RangeEncoder, RangeDecoder {
    static final long FULL_WIDTH = 0xFFFF_FFFFL;

    private static final int MOST_RAW_BITS = 19;

    /** Whether this is a decoder, so that working out what to write can be skipped. */
    final boolean decodes;

    /** Whether this is a layer of length 0, from which nothing may be decoded (README 4.2). */
    final boolean absent;

    private boolean needed;

    RangeCoder(boolean decodes, boolean absent) {
        this.decodes = decodes;
        this.absent = absent;
    }

    /** Notes whether a layer's field changed at this point, and says whether to code it (README 4.2). */
    final boolean takes(boolean changed) {
        needed |= changed;
        return !absent;
    }

    /** Whether a layer's field has ever changed, without which the layer is not written. */
    final boolean isNeeded() {
        return needed;
    }

    /** Codes a symbol by the model's thresholds, without counting it. */
    abstract int symbol(SymbolModel model, int symbol);

    /** Codes a number of up to 19 bits, all equally likely. */
    abstract int uniform(int bits, int value);

    /** Codes the value's lowest 1 to 32 bits. */
    final int raw(int bits, int value) {
        if (bits <= MOST_RAW_BITS) {
            return uniform(bits, value & ((1 << bits) - 1));
        }
        int low = uniform(16, value & 0xFFFF);
        return low | uniform(bits - 16, (value >>> 16) & ((1 << (bits - 16)) - 1)) << 16;
    }

    final long raw64(long value) {
        long low = Integer.toUnsignedLong(raw(32, (int) value));
        return low | (long) raw(32, (int) (value >>> 32)) << 32;
    }

    /** {@link Math#min(long, long)} would be a branch, and a hard one to foresee. */
    static long lesser(long a, long b) {
        return b + ((a - b) & ((a - b) >> 63));
    }

    /** How many bits, in whole bytes, bring a width back to 2^24 or more. */
    static int refillBits(long width) {
        return Integer.numberOfLeadingZeros((int) width) & 24;
    }
}
