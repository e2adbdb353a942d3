package org.ausheight.format.las.laz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.ausheight.io.FileBytes;

/**
 * Reads a stream from part of a file, a little at a time (README 2.1). While values are decoded, failures are {@link
 * UncheckedIOException}s, which the public classes unwrap.
 */
final class RangeDecoder extends RangeCoder {
    private static final int BUFFER_BYTES = 8192;

    private final FileChannel file;
    private final long end;
    private final String name;

    /** Has four spare bytes, as four are loaded whenever up to three are taken. */
    private final byte[] buffer;

    private long bufferStart;
    private int next;
    private int reloadAfter = -1;
    private long width = FULL_WIDTH;

    /** Always below the width, whatever the bytes are. */
    private long offset;

    /** The name is that of what holds the stream, such as "its chunk table". */
    RangeDecoder(FileChannel file, long start, long length, String name) throws IOException {
        super(true, length == 0);
        this.file = file;
        this.end = start + length;
        this.name = name;
        buffer = new byte[(int) Math.min(length, BUFFER_BYTES) + Integer.BYTES];
        bufferStart = start;
        if (!absent) {
            reload();
            offset = nextFour();
            next = Integer.BYTES;
            if (length < Integer.BYTES || offset == width) {
                throw Damage.in(name, "a stream starts wrongly");
            }
        }
    }

    @Override
    int symbol(SymbolModel model, int ignored) {
        long unit = width >>> model.precision;
        int symbol = model.symbolAt((int) (offset / unit));
        long start = model.threshold(symbol) * unit;
        narrow(start, lesser(model.threshold(symbol + 1) * unit, width) - start);
        return symbol;
    }

    @Override
    int uniform(int bits, int ignored) {
        long unit = width >>> bits;
        long value = offset / unit;
        if (value >>> bits != 0) {
            throw new UncheckedIOException(Damage.in(name, "it holds an impossible value"));
        }
        narrow(value * unit, unit);
        return (int) value;
    }

    /** Checks that the values read so far took up every byte. */
    void finish() throws IOException {
        if (bufferStart + next != end) {
            throw Damage.in(name, "bytes are left over after its last point");
        }
    }

    private void narrow(long start, long size) {
        int shift = refillBits(size);
        offset = (offset - start) << shift | nextFour() >>> (Integer.SIZE - shift);
        width = size << shift;
        next += shift >>> 3;
        if (next > reloadAfter) {
            try {
                reload();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private long nextFour() {
        return Integer.toUnsignedLong(Integer.reverseBytes(Words.getInt(buffer, next)));
    }

    private void reload() throws IOException {
        bufferStart += next;
        next = 0;
        long left = end - bufferStart;
        if (left < 0 || absent) {
            throw Damage.in(name, "it ends too soon");
        }
        int length = (int) Math.min(left, BUFFER_BYTES);
        FileBytes.fill(file, bufferStart, ByteBuffer.wrap(buffer, 0, length));
        reloadAfter = length == left ? length : length - Integer.BYTES;
    }
}
