package org.ausheight.tiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import org.tukaani.xz.SingleXZInputStream;

/** TIFF's LZMA, which is one .xz stream a block. It stands apart because its library may be absent. */
final class Xz {
    private static final int BLOCK_HEADER_AT = 12;

    private Xz() {}

    /** Alters {@code packed}. */
    static int decode(byte[] packed, byte[] plain) throws DataFormatException {
        int enough = 0;
        while (dictionaryBytes(enough) < plain.length) {
            enough++;
        }
        limitDictionary(packed, enough);
        int kilobytes = (int) (dictionaryBytes(enough) >> 10) + 1024;
        try (InputStream in = new SingleXZInputStream(new ByteArrayInputStream(packed), kilobytes)) {
            int length = in.readNBytes(plain, 0, plain.length);
            // The checks follow the last byte of output.
            return in.read() < 0 ? length : 0;
        } catch (IOException e) {
            throw new DataFormatException(e.toString());
        }
    }

    private static long dictionaryBytes(int code) {
        return (2L + code % 2) << (code / 2 + 11);
    }

    /** The library allocates the dictionary that a header asks for, up to 64 MB, where the tile's size is enough. */
    private static void limitDictionary(byte[] packed, int code) throws DataFormatException {
        ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        int length = 4 * Byte.toUnsignedInt(header.position(BLOCK_HEADER_AT).get());
        if (header.getInt(BLOCK_HEADER_AT + length) != checksum(packed, length)) {
            throw new DataFormatException("Wrong checksum of an XZ header");
        }
        int flags = header.get();
        // Two optional sizes, each of which ends at a byte without its top bit.
        int sizes = Integer.bitCount(flags & 0xc0);
        while (sizes > 0) {
            sizes -= header.get() >= 0 ? 1 : 0;
        }
        // Each filter is a code, a length and its settings. The last setting of all is the dictionary's size.
        for (int filter = 0; filter <= (flags & 3); filter++) {
            header.position(header.position() + 2 + header.get(header.position() + 1));
        }
        int at = header.position() - 1;
        packed[at] = (byte) Math.min(code, Byte.toUnsignedInt(packed[at]));
        header.putInt(BLOCK_HEADER_AT + length, checksum(packed, length));
    }

    private static int checksum(byte[] packed, int length) {
        CRC32 crc = new CRC32();
        crc.update(packed, BLOCK_HEADER_AT, length);
        return (int) crc.getValue();
    }
}
