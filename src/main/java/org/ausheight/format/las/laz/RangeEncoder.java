package org.ausheight.format.las.laz;

import java.util.Arrays;

/** Writes a stream to memory (README 2.1). */
final class RangeEncoder extends RangeCoder {
    /** The window reaches this many bytes back from the floor, so as many spare ones come before the stream. */
    private static final int LEAD = 4;

    private byte[] bytes = new byte[64];
    private long width = FULL_WIDTH;

    /** The last four bytes emitted and then the floor, so that nearly every carry is part of one addition. */
    private long window;

    private int windowAt;

    RangeEncoder() {
        super(false, false);
    }

    @Override
    int symbol(SymbolModel model, int symbol) {
        long unit = width >>> model.precision;
        long start = model.threshold(symbol) * unit;
        narrow(start, lesser(model.threshold(symbol + 1) * unit, width) - start);
        return symbol;
    }

    @Override
    int uniform(int bits, int value) {
        long unit = width >>> bits;
        narrow(value * unit, unit);
        return value;
    }

    /** Ends the stream, and returns all of it. */
    byte[] finish() {
        boolean wide = width > 1 << 25;
        long last = raised(wide ? 1 << 24 : 1 << 23) & (wide ? -1L << 24 : -1L << 16);
        Words.putBigEndianLong(bytes, windowAt, last);
        return Arrays.copyOfRange(bytes, LEAD, windowAt + Long.BYTES);
    }

    /** Always stores the whole window: that is cheaper than a branch on whether a byte is due. */
    private void narrow(long start, long size) {
        long sum = raised(start);
        Words.putBigEndianLong(bytes, windowAt, sum);
        int shift = refillBits(size);
        window = sum << shift;
        width = size << shift;
        windowAt += shift >>> 3;
        if (windowAt > bytes.length - Long.BYTES) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
    }

    /** The window plus an amount. A carry out of it goes to the bytes before. */
    private long raised(long amount) {
        long sum = window + amount;
        if ((window & ~sum) < 0) {
            int at = windowAt;
            do {
                at--;
                bytes[at]++;
            } while (bytes[at] == 0);
        }
        return sum;
    }
}
