package org.ausheight.format.las.laz;

/** Extra bytes in version 1 (README 7.4). */
final class EarlyExtraBytesCoder implements ItemCoder {
    private final int at;
    private final int size;
    private final IntegerCoder bytes;

    EarlyExtraBytesCoder(RangeCoder stream, int at, int size) {
        this.at = at;
        this.size = size;
        bytes = new IntegerCoder(stream, 8, size);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        for (int i = 0; i < size; i++) {
            bytes.codeU8(i, next, point, at + i);
        }
    }
}
