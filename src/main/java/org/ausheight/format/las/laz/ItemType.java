package org.ausheight.format.las.laz;

import java.util.List;

/** The parts that a point record can have (README 1.2). */
enum ItemType {
    CORE(6, 20, 0, 1, 2),
    TIME(7, 8, 0, 1, 2),
    COLOUR(8, 6, 0, 1, 2),
    WAVE_PACKET(9, 29, 0, 1, 1),
    EXTRA_BYTES(0, 1, 0, 1, 2),
    LAYERED_CORE(10, 30, 9, 2, 4),
    LAYERED_COLOUR(11, 6, 1, 2, 4),
    LAYERED_COLOUR_AND_INFRARED(12, 8, 2, 2, 4),
    LAYERED_WAVE_PACKET(13, 29, 1, 3, 4),
    LAYERED_EXTRA_BYTES(14, 1, 1, 2, 4);

    /** Those of each point format, without extra bytes. */
    static final List<List<ItemType>> BY_FORMAT = List.of(
            List.of(CORE),
            List.of(CORE, TIME),
            List.of(CORE, COLOUR),
            List.of(CORE, TIME, COLOUR),
            List.of(CORE, TIME, WAVE_PACKET),
            List.of(CORE, TIME, COLOUR, WAVE_PACKET),
            List.of(LAYERED_CORE),
            List.of(LAYERED_CORE, LAYERED_COLOUR),
            List.of(LAYERED_CORE, LAYERED_COLOUR_AND_INFRARED),
            List.of(LAYERED_CORE, LAYERED_WAVE_PACKET),
            List.of(LAYERED_CORE, LAYERED_COLOUR_AND_INFRARED, LAYERED_WAVE_PACKET));

    final int number;

    /** In bytes. This and the number of layers are, for extra bytes, those of each. */
    final int size;

    final int layers;
    final int oldestVersion;
    final int newestVersion;

    ItemType(int number, int size, int layers, int oldestVersion, int newestVersion) {
        this.number = number;
        this.size = size;
        this.layers = layers;
        this.oldestVersion = oldestVersion;
        this.newestVersion = newestVersion;
    }

    boolean isLayered() {
        return layers > 0;
    }

    /** The newest that every reader knows. */
    int usualVersion() {
        return Math.min(newestVersion, 3);
    }
}
