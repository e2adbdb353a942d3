package org.ausheight.tiff;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The compressions that are written. LZW and PackBits are read as well. */
public enum Compression {
    NONE(1),
    DEFLATE(8),
    ZSTD(50000);

    private static final int LZW = 5;
    private static final int OLD_DEFLATE = 32946;
    private static final int PACK_BITS = 32773;

    final int code;

    Compression(int code) {
        this.code = code;
    }

    static void checkReadable(long code) throws IOException {
        if (code != NONE.code
                && code != DEFLATE.code
                && code != ZSTD.code
                && code != LZW
                && code != OLD_DEFLATE
                && code != PACK_BITS) {
            throw new IOException("its compression (TIFF code " + code
                    + ") is not supported; rewrite it with gdal_translate -co COMPRESS=DEFLATE");
        }
    }

    /** Decodes into {@code plain}, and returns how many bytes that gave. */
    static int decode(long code, byte[] packed, byte[] plain) throws IOException {
        try {
            if (code == LZW) {
                return Lzw.decode(packed, plain);
            }
            if (code == PACK_BITS) {
                return unpackBits(packed, plain);
            }
            return code == ZSTD.code ? Zstd.decode(packed, plain) : inflate(packed, plain);
        } catch (DataFormatException | RuntimeException e) {
            throw new IOException("its compressed cells are damaged", e);
        }
    }

    byte[] encode(byte[] plain) {
        return switch (this) {
            case NONE -> plain;
            case DEFLATE -> deflate(plain);
            case ZSTD -> Zstd.encode(plain);
        };
    }

    private static int inflate(byte[] packed, byte[] plain) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            int length = inflater.inflate(plain);
            // The checksum follows the last byte of output.
            return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? length : 0;
        } finally {
            inflater.end();
        }
    }

    private static byte[] deflate(byte[] plain) {
        // The low bits of heights are noise, on which higher levels spend time and gain little.
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(plain);
            deflater.finish();
            byte[] packed = new byte[plain.length + plain.length / 8 + 64];
            int length = 0;
            while (!deflater.finished()) {
                length += deflater.deflate(packed, length, packed.length - length);
            }
            return Arrays.copyOf(packed, length);
        } finally {
            deflater.end();
        }
    }

    private static int unpackBits(byte[] packed, byte[] plain) {
        int in = 0;
        int out = 0;
        while (in < packed.length && out < plain.length) {
            int header = packed[in++];
            if (header >= 0) {
                System.arraycopy(packed, in, plain, out, header + 1);
                in += header + 1;
                out += header + 1;
            } else if (header != -128) {
                Arrays.fill(plain, out, out + 1 - header, packed[in++]);
                out += 1 - header;
            }
        }
        return out;
    }

    /** Apart, so that the library is loaded only for files that need it. */
    private static final class Zstd {
        static int decode(byte[] packed, byte[] plain) {
            return new ZstdDecompressor().decompress(packed, 0, packed.length, plain, 0, plain.length);
        }

        static byte[] encode(byte[] plain) {
            ZstdCompressor compressor = new ZstdCompressor();
            byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
            return Arrays.copyOf(packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
        }
    }
}
