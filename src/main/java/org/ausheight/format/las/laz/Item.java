package org.ausheight.format.las.laz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a point record from a position on, and how they are coded (README 1.2). */
record Item(ItemType type, int at, int size, int version) {
    /** The longest record. Each extra byte can need four models and a buffer, or about 16 kB. */
    static final int MOST_RECORD_BYTES = 2048;

    /** Those that make up a record, in their usual versions. */
    static List<Item> of(int pointFormat, int recordLength) throws IOException {
        if (pointFormat < 0 || pointFormat >= ItemType.BY_FORMAT.size()) {
            throw new IOException("its point format is " + pointFormat + ", and LAZ has only formats 0 to 10");
        }
        if (recordLength > MOST_RECORD_BYTES) {
            throw new IOException(
                    "its point records have " + recordLength + " bytes, and the limit for LAZ is " + MOST_RECORD_BYTES);
        }
        List<Item> items = new ArrayList<>();
        int at = 0;
        for (ItemType type : ItemType.BY_FORMAT.get(pointFormat)) {
            items.add(new Item(type, at, type.size, type.usualVersion()));
            at += type.size;
        }
        if (recordLength < at) {
            throw new IOException(
                    "its point records have " + recordLength + " bytes, and format " + pointFormat + " needs " + at);
        }
        if (recordLength > at) {
            ItemType type = items.get(0).type.isLayered() ? ItemType.LAYERED_EXTRA_BYTES : ItemType.EXTRA_BYTES;
            items.add(new Item(type, at, recordLength - at, type.usualVersion()));
        }
        return items;
    }

    Item inVersion(int other) throws IOException {
        if (other < type.oldestVersion || other > type.newestVersion) {
            throw new IOException(
                    "it is compressed with an unknown version, " + other + ", of LAZ item " + type.number);
        }
        return new Item(type, at, size, other);
    }

    int layers() {
        return type.layers * (size / type.size);
    }
}
