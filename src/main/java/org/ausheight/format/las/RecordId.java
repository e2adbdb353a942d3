package org.ausheight.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.ausheight.io.Text;

/** What a variable-length record is, ordinary or extended. */
record RecordId(String user, int number) {
    static final String PROJECTION = "LASF_Projection";
    static final String COPC = "copc";

    static final RecordId LAZ = new RecordId("laszip encoded", 22_204);
    static final RecordId COPC_INFO = new RecordId(COPC, 1);
    static final RecordId COPC_HIERARCHY = new RecordId(COPC, 1000);
    /** LAStools' spatial index, which lists the points of each square by their place in the file. */
    static final RecordId SPATIAL_INDEX = new RecordId("LAStools", 30);
    /** LAStools' bounds of a tile, and of a file before it was given a buffer. */
    static final Set<RecordId> TILE_BOUNDS = Set.of(new RecordId("LAStools", 10), new RecordId("LAStools", 20));

    private static final int USER_BYTES = 16;

    /** From the start of a record. Writers leave anything after the name's end. */
    static RecordId of(ByteBuffer head) {
        byte[] user = new byte[USER_BYTES];
        head.get(2, user);
        return new RecordId(
                new String(user, StandardCharsets.ISO_8859_1)
                        .replaceFirst("(?s)\\x00.*", "")
                        .strip(),
                head.getChar(18));
    }

    /** The start of a record of either kind, with its length still to be set. */
    ByteBuffer head(int size, String description) {
        return ByteBuffer.allocate(size)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(2, user.getBytes(StandardCharsets.US_ASCII))
                .putShort(18, (short) number)
                .put(size - 32, description.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public String toString() {
        return "its " + (user.equals(PROJECTION) ? "" : Text.oneLine(user) + " ") + "record " + number;
    }
}
