package org.ausheight.tiff;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/**
 * LERC's list of small whole numbers. Its first byte has their width in five bits, a bit for whether they are picked from
 * a palette, and two bits for the size of their count.
 */
final class LercIntegers {
    private static final int HAS_PALETTE = 0x20;

    private LercIntegers() {}

    static int[] read(ByteBuffer in, int count) throws DataFormatException {
        int first = Byte.toUnsignedInt(in.get());
        int claimed =
                switch (first >> 6) {
                    case 0 -> in.getInt();
                    case 1 -> Short.toUnsignedInt(in.getShort());
                    case 2 -> Byte.toUnsignedInt(in.get());
                    default -> -1;
                };
        Lerc.check(claimed == count, "count");
        int width = first & 31;
        if ((first & HAS_PALETTE) == 0) {
            return unpack(in, count, width);
        }
        // A palette starts with 0, which is counted but not stored.
        int stored = Byte.toUnsignedInt(in.get()) - 1;
        Lerc.check(stored > 0, "palette");
        int[] palette = unpack(in, stored, width);
        int[] numbers = unpack(in, count, Integer.SIZE - Integer.numberOfLeadingZeros(stored));
        for (int i = 0; i < count; i++) {
            numbers[i] = numbers[i] == 0 ? 0 : palette[numbers[i] - 1];
        }
        return numbers;
    }

    /** The least significant bit comes first, and the last byte is padded. */
    private static int[] unpack(ByteBuffer in, int count, int width) {
        int[] numbers = new int[count];
        long pending = 0;
        int pendingBits = 0;
        for (int i = 0; i < count; i++) {
            while (pendingBits < width) {
                pending |= Byte.toUnsignedLong(in.get()) << pendingBits;
                pendingBits += 8;
            }
            numbers[i] = (int) (pending & ((1L << width) - 1));
            pending >>= width;
            pendingBits -= width;
        }
        return numbers;
    }
}
