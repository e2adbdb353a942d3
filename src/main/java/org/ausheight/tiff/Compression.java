package org.ausheight.tiff;

import java.util.Arrays;
import java.util.zip.Deflater;

/** The compressions that are written. More are read. */
public enum Compression {
    NONE(1),
    DEFLATE(8),
    ZSTD(50000);

    final int code;

    Compression(int code) {
        this.code = code;
    }

    byte[] encode(byte[] plain) {
        return switch (this) {
            case NONE -> plain;
            case DEFLATE -> deflate(plain);
            case ZSTD -> Zstd.encode(plain);
        };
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
}
