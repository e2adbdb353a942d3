package org.ausheight.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Lays out a little-endian TIFF's header and directories, all of which precede the cells. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped.
final class TiffHeader {
    /** Tells GDAL that the file is cloud-optimized, and that each tile lies between its length and its last bytes. */
    private static final String COG_PROMISES = "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\n"
            + "BLOCK_LEADER=SIZE_AS_UINT4\nBLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";

    private TiffHeader() {}

    static ByteBuffer encode(List<List<TiffField>> directories, boolean big, boolean cloudOptimized) {
        int word = big ? 8 : 4;
        String promises = cloudOptimized
                ? String.format(Locale.ROOT, "GDAL_STRUCTURAL_METADATA_SIZE=%06d bytes\n", COG_PROMISES.length())
                        + COG_PROMISES
                : "";
        int start = even(2 * word + promises.length());
        int valuesAt = start;
        int valueBytes = 0;
        for (List<TiffField> fields : directories) {
            valuesAt += (big ? 8 : 2) + fields.size() * (4 + 2 * word) + word;
            for (TiffField field : fields) {
                valueBytes += field.values.capacity() > word ? even(field.values.capacity()) : 0;
            }
        }
        ByteBuffer out = ByteBuffer.allocate(valuesAt + valueBytes).order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 'I').put((byte) 'I').putShort((short) (big ? 43 : 42));
        if (big) {
            out.putInt(8);
        }
        put(out, word, start);
        out.put(promises.getBytes(StandardCharsets.US_ASCII)).position(start);
        for (int i = 0; i < directories.size(); i++) {
            List<TiffField> fields = new ArrayList<>(directories.get(i));
            fields.sort(Comparator.comparingInt(field -> field.tag));
            put(out, big ? 8 : 2, fields.size());
            for (TiffField field : fields) {
                byte[] values = field.values.array();
                out.putShort((short) field.tag).putShort((short) field.type);
                put(out, word, field.count());
                if (values.length <= word) {
                    out.put(Arrays.copyOf(values, word));
                } else {
                    put(out, word, valuesAt);
                    out.put(valuesAt, values);
                    valuesAt += even(values.length);
                }
            }
            put(out, word, i + 1 < directories.size() ? out.position() + word : 0);
        }
        return out.rewind();
    }

    private static void put(ByteBuffer out, int size, int value) {
        out.put(ByteBuffer.allocate(8).order(out.order()).putLong(value).array(), 0, size);
    }

    private static int even(int length) {
        return (length + 1) & ~1;
    }
}
