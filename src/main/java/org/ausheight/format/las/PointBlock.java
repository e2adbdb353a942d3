package org.ausheight.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Some whole point records, uncompressed and end to end from the start of a buffer. */
record PointBlock(ByteBuffer records, int count) {
    /** No block is larger, whatever a file's chunks are, which keeps memory constant. */
    static final int MOST_BYTES = 8 << 20;

    private static final int USUAL_COUNT = 50_000;

    static PointBlock empty(PointLayout layout, int count) {
        return new PointBlock(ByteBuffer.allocate(count * layout.length()).order(ByteOrder.LITTLE_ENDIAN), count);
    }

    static boolean holds(PointLayout layout, long count) {
        return count <= MOST_BYTES / layout.length();
    }

    static int usualCount(PointLayout layout) {
        return Math.min(USUAL_COUNT, MOST_BYTES / layout.length());
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
    byte[] bytes() {
        return records.array();
    }

    /** The x, y or z of the record that starts at a byte. */
    int steps(int at, int axis) {
        return records.getInt(at + Integer.BYTES * axis);
    }
}
