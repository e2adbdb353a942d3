package org.ausheight.format.las.laz;

/** Red, green and blue in version 1 (README 7.1). */
final class EarlyColourCoder implements ItemCoder {
    private static final int BYTES = 6;

    private final int at;
    private final SymbolModel masks;
    private final IntegerCoder bytes;

    EarlyColourCoder(RangeCoder stream, int at) {
        this.at = at;
        masks = new SymbolModel(stream, 1 << BYTES);
        bytes = new IntegerCoder(stream, 8, BYTES);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int mask = masks.code(ItemCoder.differingBytes(next, point, at, BYTES));
        for (int i = 0; i < BYTES; i++) {
            if ((mask & 1 << i) != 0) {
                bytes.codeU8(i, next, point, at + i);
            }
        }
    }
}
