package org.ausheight.tiff;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;

/** Zstandard, RFC 8878. It stands apart so that its library is loaded only for files that need it. */
final class Zstd {
    private static final int FLAGS_AT = 4;
    private static final int WINDOW_AT = 5;
    private static final int HAS_NO_WINDOW = 0x20;
    private static final int WINDOW_OF_8_MB = 13 << 3;

    private Zstd() {}

    /** Alters {@code packed}. */
    static int decode(byte[] packed, byte[] plain) {
        // High levels declare windows that the library refuses. It looks back into the whole tile, and needs none.
        if ((packed[FLAGS_AT] & HAS_NO_WINDOW) == 0 && Byte.toUnsignedInt(packed[WINDOW_AT]) > WINDOW_OF_8_MB) {
            packed[WINDOW_AT] = WINDOW_OF_8_MB;
        }
        return new ZstdDecompressor().decompress(packed, 0, packed.length, plain, 0, plain.length);
    }

    static byte[] encode(byte[] plain) {
        ZstdCompressor compressor = new ZstdCompressor();
        byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
        return Arrays.copyOf(packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
    }
}
