package org.ausheight.tiff;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/**
 * LERC's Huffman-coded bytes: the lengths of the codes for a range of symbols, which may wrap, then the codes, then the
 * message. The last two each start a 32-bit word, and words are read from their top bit.
 */
final class LercHuffman {
    private static final int SYMBOLS = 256;
    private static final int LONGEST = 32;

    private final ByteBuffer in;

    /** Pairs of branches. Each is 0 if unused, the place of a further pair, or the complement of a symbol. */
    private final int[] tree = new int[2 * SYMBOLS * LONGEST];

    private int word;
    private int bitsLeft;

    LercHuffman(ByteBuffer in) throws DataFormatException {
        this.in = in;
        int version = in.getInt();
        int symbols = in.getInt();
        int from = in.getInt();
        int to = in.getInt();
        Lerc.check(version >= 2 && symbols > 0 && symbols <= SYMBOLS, "Huffman table");
        Lerc.check(from >= 0 && from < to && to - from <= symbols, "Huffman range");
        int[] lengths = LercIntegers.read(in, to - from);
        int free = 2;
        for (int i = 0; i < lengths.length; i++) {
            Lerc.check(lengths[i] <= LONGEST, "Huffman length");
            int pair = 0;
            for (int left = lengths[i]; left > 0; left--) {
                int branch = pair + nextBit();
                Lerc.check(left == 1 ? tree[branch] == 0 : tree[branch] >= 0, "Huffman code");
                if (left == 1) {
                    tree[branch] = ~((from + i) % symbols);
                } else if (tree[branch] == 0) {
                    tree[branch] = free;
                    free += 2;
                }
                pair = tree[branch];
            }
        }
        bitsLeft = 0;
    }

    int next() throws DataFormatException {
        int found = 0;
        do {
            found = tree[found + nextBit()];
        } while (found > 0);
        Lerc.check(found < 0, "Huffman message");
        return ~found;
    }

    private int nextBit() {
        if (bitsLeft == 0) {
            word = in.getInt();
            bitsLeft = Integer.SIZE;
        }
        return (word >>> --bitsLeft) & 1;
    }
}
