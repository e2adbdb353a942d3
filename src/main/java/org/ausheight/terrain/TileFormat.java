package org.ausheight.terrain;

/** The kinds of tile, each with its own division of the world. */
public enum TileFormat {
    /** Cesium's. Two root tiles in degrees, with rows from the south. */
    QUANTIZED_MESH("application/vnd.quantized-mesh"),
    /** A PNG in Web Mercator, with rows from the north, in steps of 1/256 m. */
    TERRARIUM("image/png"),
    /** The same in steps of 0.1 m. */
    TERRAIN_RGB("image/png");

    /** Its posts are about a centimetre apart. */
    public static final int DEEPEST_LEVEL = 24;

    private final String mediaType;

    TileFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    public int columns(int level) {
        return (this == QUANTIZED_MESH ? 2 : 1) << level;
    }

    public int rows(int level) {
        return 1 << level;
    }

    /** Whether there is such a tile. */
    public boolean has(int level, int x, int y) {
        return level >= 0 && level <= DEEPEST_LEVEL && x >= 0 && x < columns(level) && y >= 0 && y < rows(level);
    }

    Posts posts(int level, int x, int y) {
        return this == QUANTIZED_MESH ? QuantizedMesh.posts(level, x, y) : HeightPng.posts(level, x, y);
    }

    byte[] encode(Posts posts, double[] heights) {
        return switch (this) {
            case QUANTIZED_MESH -> QuantizedMesh.encode(posts, heights);
            case TERRARIUM -> HeightPng.encode(heights, -32_768, 256);
            case TERRAIN_RGB -> HeightPng.encode(heights, -10_000, 10);
        };
    }
}
