package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.Words.getU16;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** How a file's points are compressed, as its record 22204 says (README 1.1). Immutable. */
public final class LazCoding {
    /** The chunk size of a file whose chunks each have their own. */
    public static final int VARIABLE = 0;

    private static final int USUAL_CHUNK_SIZE = 50_000;
    private static final int STORED_VARIABLE = -1;

    // The compressors.
    private static final int UNCHUNKED = 1;
    private static final int CHUNKED = 2;
    private static final int LAYERED = 3;

    // Positions in the payload.
    private static final int COMPRESSOR = 0;
    private static final int ENTROPY_CODER = 2;
    private static final int WRITER = 4;
    private static final int CHUNK_SIZE = 12;
    private static final int SPECIAL_RECORDS = 16;
    private static final int ITEM_COUNT = 32;
    private static final int ITEMS = 34;
    private static final int ITEM_BYTES = 6;

    private static final String NAME = "its LAZ record";

    private final byte[] payload;
    private final List<Item> items;
    private final int recordLength;
    private final int streams;

    /** Takes over the payload. */
    private LazCoding(byte[] payload, List<Item> items) {
        Arrays.fill(payload, SPECIAL_RECORDS, ITEM_COUNT, (byte) -1);
        if (Words.getInt(payload, CHUNK_SIZE) == VARIABLE) {
            Words.putInt(payload, CHUNK_SIZE, STORED_VARIABLE);
        }
        this.payload = payload;
        this.items = List.copyOf(items);
        int length = 0;
        int layers = 0;
        for (Item item : items) {
            length += item.size();
            layers += item.layers();
        }
        recordLength = length;
        streams = Math.max(layers, 1);
    }

    /** Reads the record's payload, whose items must make up the header's records, of at most 2,048 bytes. */
    public static LazCoding parse(byte[] payload, int pointFormat, int recordLength) throws IOException {
        if (payload.length < ITEMS || payload.length < ITEMS + ITEM_BYTES * getU16(payload, ITEM_COUNT)) {
            throw Damage.in(NAME, "it has only " + payload.length + " bytes");
        }
        List<Item> expected = Item.of(pointFormat, recordLength);
        int compressor = getU16(payload, COMPRESSOR);
        boolean layered = expected.get(0).type().isLayered();
        if (layered ? compressor != LAYERED : compressor != UNCHUNKED && compressor != CHUNKED) {
            throw new IOException(
                    NAME + " names compressor " + compressor + ", which is not one for point format " + pointFormat);
        }
        if (getU16(payload, ENTROPY_CODER) != 0) {
            throw new IOException(NAME + " names an unknown entropy coder, " + getU16(payload, ENTROPY_CODER));
        }
        List<Item> items = new ArrayList<>();
        for (Item item : expected) {
            int at = ITEMS + ITEM_BYTES * items.size();
            if (getU16(payload, ITEM_COUNT) != expected.size()
                    || getU16(payload, at) != item.type().number
                    || getU16(payload, at + 2) != item.size()) {
                throw new IOException(NAME + " does not describe the header's points, of format " + pointFormat
                        + " and " + recordLength + " bytes");
            }
            items.add(item.inVersion(getU16(payload, at + 4)));
        }
        return new LazCoding(payload.clone(), items);
    }

    /** The coding that LASzip would choose, with chunks of 50,000 points. */
    public static LazCoding usual(int pointFormat, int recordLength) throws IOException {
        List<Item> items = Item.of(pointFormat, recordLength);
        byte[] payload = new byte[ITEMS + ITEM_BYTES * items.size()];
        Words.putU16(payload, COMPRESSOR, items.get(0).type().isLayered() ? LAYERED : CHUNKED);
        // The release of LASzip that writes the same bytes.
        payload[WRITER] = 3;
        payload[WRITER + 1] = 5;
        Words.putInt(payload, CHUNK_SIZE, USUAL_CHUNK_SIZE);
        Words.putU16(payload, ITEM_COUNT, items.size());
        int at = ITEMS;
        for (Item item : items) {
            Words.putU16(payload, at, item.type().number);
            Words.putU16(payload, at + 2, item.size());
            Words.putU16(payload, at + 4, item.version());
            at += ITEM_BYTES;
        }
        return new LazCoding(payload, items);
    }

    /** The same items, in chunks of so many points or of {@link #VARIABLE} size. */
    public LazCoding withChunkSize(int points) {
        if (points < 0) {
            throw new IllegalArgumentException("A chunk cannot have " + points + " points");
        }
        byte[] changed = payload();
        Words.putU16(changed, COMPRESSOR, isLayered() ? LAYERED : CHUNKED);
        Words.putInt(changed, CHUNK_SIZE, points);
        return new LazCoding(changed, items);
    }

    /** The points in each chunk but the last, capped to fit; {@link #VARIABLE} also where it is unchunked. */
    public int chunkSize() {
        boolean fixed = isChunked() && Words.getInt(payload, CHUNK_SIZE) != STORED_VARIABLE;
        return fixed ? (int) Math.min(pointsInChunk(), Integer.MAX_VALUE) : VARIABLE;
    }

    /** Whether the points have a chunk table, as all but the earliest files do. */
    public boolean isChunked() {
        return getU16(payload, COMPRESSOR) != UNCHUNKED;
    }

    /** Whether z is compressed apart from the other fields, as it is from point format 6. */
    public boolean isLayered() {
        return getU16(payload, COMPRESSOR) == LAYERED;
    }

    /**
     * The record's payload. A parsed one gives its bytes back, but points to no special extended records, and has a
     * chunk size of 0 as 2^32 - 1, which more readers know.
     */
    public byte[] payload() {
        return payload.clone();
    }

    /** Compresses one or more records, from the start of the array, as one whole chunk. */
    public byte[] encode(byte[] records, int count) {
        Objects.checkIndex(count - 1, records.length / recordLength);
        RangeEncoder[] encoders = new RangeEncoder[streams];
        for (int i = 0; i < streams; i++) {
            encoders[i] = new RangeEncoder();
        }
        byte[] first = Arrays.copyOf(records, recordLength);
        RecordCoder coder = new RecordCoder(items, encoders, first);
        for (int i = 1; i < count; i++) {
            coder.encode(records, i * recordLength);
        }
        byte[][] coded = new byte[streams][];
        for (int i = 0; i < streams; i++) {
            coded[i] = i == 0 || encoders[i].isNeeded() ? encoders[i].finish() : new byte[0];
        }
        return ChunkLayout.join(this, first, count, coded);
    }

    List<Item> items() {
        return items;
    }

    int recordLength() {
        return recordLength;
    }

    /** How many a chunk has: one, or one for each layer. */
    int streams() {
        return streams;
    }

    /** The size of fixed chunks. */
    long pointsInChunk() {
        return Words.getU32(payload, CHUNK_SIZE);
    }
}
