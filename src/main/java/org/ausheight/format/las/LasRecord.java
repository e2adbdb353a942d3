package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A variable-length record that is held in memory. Immutable. */
final class LasRecord {
    static final int HEAD = 54;
    static final int EXTENDED_HEAD = 60;
    static final int LENGTH_AT = 20;

    private static final int MOST_BYTES = 0xffff;

    final RecordId id;
    private final ByteBuffer head;
    private final byte[] payload;

    LasRecord(ByteBuffer head, byte[] payload) {
        id = RecordId.of(head);
        this.head = head;
        this.payload = payload;
    }

    LasRecord(RecordId id, String description, byte[] payload) {
        this(id.head(HEAD, description), payload);
    }

    byte[] payload() {
        return payload.clone();
    }

    /** As far as its first zero. */
    String text() {
        return new String(payload, StandardCharsets.UTF_8)
                .replaceFirst("(?s)\\x00.*", "")
                .strip();
    }

    LasRecord with(byte[] other) {
        return new LasRecord(head, other);
    }

    /** As it stands before the points. */
    byte[] bytes() throws IOException {
        if (payload.length > MOST_BYTES) {
            throw new IOException(
                    "The output's label would have " + payload.length + " bytes, and LAS allows " + MOST_BYTES + ".");
        }
        byte[] bytes = new byte[HEAD + payload.length];
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, head, 0, HEAD)
                .putShort(LENGTH_AT, (short) payload.length)
                .put(HEAD, payload);
        return bytes;
    }
}
