package org.ausheight.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Turns one image's compressed tiles or strips back into rows of samples. Thread-safe. */
final class Codec {
    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final int DEFLATE = 8;
    private static final int PACK_BITS = 32773;
    private static final int OLD_DEFLATE = 32946;
    static final int LERC = 34887;
    static final int LZMA = 34925;
    private static final int ZSTD = 50000;

    /** The others ignore a predictor tag, as in libtiff. */
    private static final Set<Integer> PREDICTED = Set.of(LZW, DEFLATE, OLD_DEFLATE, LZMA, ZSTD);

    private final int code;
    private final long predictor;
    private final int aroundLerc;
    private final ByteOrder order;
    private final SampleType type;
    private final int columns;
    private final int bands;

    /** For blocks whose rows have so many columns, each of so many interleaved bands. */
    Codec(TiffDirectory directory, SampleType type, int columns, int bands) throws IOException {
        this.type = type;
        this.columns = columns;
        this.bands = bands;
        order = directory.order;
        code = (int) directory.integer(Tag.COMPRESSION, NONE);
        if (!PREDICTED.contains(code) && code != NONE && code != PACK_BITS && code != LERC) {
            throw unsupported("compression (TIFF code " + code + ")");
        }
        if (directory.integer(Tag.FILL_ORDER, 1) == 2) {
            throw unsupported("reversed order of bits");
        }
        predictor = PREDICTED.contains(code) ? directory.integer(Tag.PREDICTOR, Predictor.NONE) : Predictor.NONE;
        if (!Predictor.suits(predictor, type)) {
            throw unsupported("predictor " + predictor + " on " + type.bits() + "-bit cells");
        }
        double[] lerc = directory.reals(Tag.LERC_PARAMETERS);
        aroundLerc = switch (code == LERC && lerc.length > 1 ? (int) lerc[1] : 0) {
            case 0 -> NONE;
            case 1 -> DEFLATE;
            case 2 -> ZSTD;
            default -> throw unsupported("compression around LERC");
        };
    }

    static IOException unsupported(String what) {
        return new IOException(
                "its " + what + " is not supported; rewrite it with gdal_translate -co COMPRESS=DEFLATE");
    }

    boolean compresses() {
        return code != NONE;
    }

    /** Decodes a block with room for {@code blockRows} rows, of which it must hold {@code rows}. */
    ByteBuffer decode(byte[] packed, int rowBytes, int blockRows, int rows) throws IOException {
        byte[] plain = new byte[rowBytes * blockRows];
        try {
            int length = code == LERC ? decodeLerc(packed, plain) : expand(code, packed, plain);
            if (length < rows * rowBytes) {
                throw new DataFormatException("Too few cells");
            }
        } catch (DataFormatException | RuntimeException e) {
            throw new IOException("its compressed cells are damaged; get a sound copy of the file", e);
        } catch (NoClassDefFoundError e) {
            throw new IOException(
                    "its compression needs the library "
                            + (code == LZMA ? "XZ for Java (org.tukaani:xz)" : "io.airlift:aircompressor")
                            + ", which is not on the class path; add its jar (in GeoServer, to WEB-INF/lib),"
                            + " or rewrite the file with gdal_translate -co COMPRESS=DEFLATE",
                    e);
        }
        ByteBuffer bytes = ByteBuffer.wrap(plain).order(order);
        if (predictor == Predictor.HORIZONTAL) {
            Predictor.undoHorizontal(bytes, rowBytes, type.bytes(), bands);
        } else if (predictor == Predictor.FLOATING_POINT) {
            Predictor.undoFloatingPoint(plain, rowBytes, type.bytes(), bands);
            bytes.order(ByteOrder.LITTLE_ENDIAN);
        }
        return bytes;
    }

    private int decodeLerc(byte[] packed, byte[] plain) throws IOException, DataFormatException {
        // At worst a blob has every sample as it is, with a header and a mask.
        byte[] blob = aroundLerc == NONE ? packed : new byte[plain.length + plain.length / 3 + 256];
        int length = aroundLerc == NONE ? packed.length : expand(aroundLerc, packed, blob);
        return Lerc.decode(
                ByteBuffer.wrap(blob, 0, length),
                type,
                columns,
                bands,
                ByteBuffer.wrap(plain).order(order));
    }

    /** Returns how many bytes it gave. */
    private static int expand(int code, byte[] packed, byte[] plain) throws DataFormatException {
        return switch (code) {
            case LZW -> Lzw.decode(packed, plain);
            case PACK_BITS -> unpackBits(packed, plain);
            case LZMA -> Xz.decode(packed, plain);
            case ZSTD -> Zstd.decode(packed, plain);
            default -> inflate(packed, plain);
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
}
