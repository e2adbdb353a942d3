package org.ausheight.format.las.laz;

/** Codes one part of each point record after a chunk's first, in either direction (README 1.2). */
interface ItemCoder {
    /**
     * Codes the next point's part. Both arrays are whole records.
     *
     * @param next the point to encode; when decoding, what it holds has no effect
     * @param point the previous point, whose part becomes that of the point coded
     */
    void code(byte[] next, byte[] point);

    /** A mask with one bit, which is set if the values differ. */
    static int differs(int a, int b, int bit) {
        return a == b ? 0 : bit;
    }

    /** A mask with a bit for each of a run of bytes, which is set if the records differ there. */
    static int differingBytes(byte[] next, byte[] point, int at, int count) {
        int mask = 0;
        for (int i = 0; i < count; i++) {
            mask |= (((next[at + i] ^ point[at + i]) & 0xFF) + 0xFF) >>> 8 << i;
        }
        return mask;
    }
}
