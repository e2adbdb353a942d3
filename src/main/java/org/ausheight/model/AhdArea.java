package org.ausheight.model;

import org.ausheight.grid.Box;
import org.ausheight.io.Internal;

/**
 * Where AHD is defined, coarsely: the mainland, Tasmania and the islands near them, with some tens of kilometres of sea,
 * and Christmas Island and the Cocos Islands, as in EPSG's area for it. The grids have values far beyond.
 *
 * @hidden
 */
@Internal
public final class AhdArea {
    /** Longitudes and latitudes, clockwise from Torres Strait. */
    private static final double[] OUTLINE = {
        141.7, -9.3, 143.0, -9.3, 144.3, -9.4, 144.3, -10.3, 143.8, -11.5, 144.2, -13.5, 145.8, -14.3, 146.2, -16.2,
        146.8, -18.2, 148.0, -19.3, 149.5, -19.8, 150.9, -21.4, 151.4, -22.7, 152.5, -23.3, 153.7, -24.6, 153.8, -26.5,
        154.0, -28.6, 153.7, -30.2, 153.3, -31.6, 152.9, -32.7, 151.9, -33.6, 151.2, -35.2, 150.6, -36.2, 150.4, -37.8,
        148.3, -38.3, 147.3, -38.8, 148.7, -39.6, 148.8, -41.5, 148.5, -43.4, 147.0, -44.0, 145.7, -43.8, 144.8, -42.2,
        143.5, -40.2, 143.2, -39.2, 141.3, -38.8, 140.1, -38.1, 139.3, -37.1, 139.2, -36.3, 137.5, -36.4, 136.2, -36.2,
        135.2, -35.2, 134.0, -33.9, 133.0, -32.7, 131.1, -31.9, 129.0, -32.1, 126.3, -32.7, 124.6, -33.5, 124.2, -34.4,
        122.0, -34.6, 120.0, -34.6, 118.2, -35.5, 116.0, -35.3, 114.6, -34.5, 114.6, -33.3, 115.1, -32.3, 114.6, -30.5,
        113.3, -28.7, 113.4, -27.3, 112.5, -25.6, 112.8, -24.2, 113.3, -22.6, 113.8, -21.4, 115.2, -20.1, 117.0, -20.0,
        119.0, -19.5, 121.0, -19.1, 121.8, -18.0, 121.8, -16.8, 123.3, -15.6, 124.6, -14.5, 125.5, -13.6, 126.9, -13.3,
        128.4, -14.3, 129.1, -14.1, 129.7, -12.8, 129.7, -11.2, 130.4, -10.8, 132.8, -10.6, 134.5, -11.4, 136.8, -10.6,
        137.4, -12.3, 137.3, -14.5, 137.6, -15.6, 139.0, -16.2, 140.0, -16.1, 140.6, -16.8, 141.0, -15.2, 141.1, -12.6,
        141.5, -11.0
    };

    private static final Box CHRISTMAS = new Box(105.4, -10.7, 105.9, -10.3);
    private static final Box COCOS = new Box(96.7, -12.3, 97, -11.7);

    private static final int CELLS_PER_DEGREE = 10;
    private static final Box LAND = Box.around(OUTLINE);
    private static final int COLUMNS = cell(LAND.east() - LAND.west()) + 1;
    /** For each cell that has been asked about, 1 if it is inside and -1 if not. Threads that race write the same. */
    private static final byte[] KNOWN = new byte[COLUMNS * (cell(LAND.north() - LAND.south()) + 1)];

    private AhdArea() {}

    /** {@return the longitudes and latitudes round the mainland and Tasmania, in pairs} */
    public static double[] outline() {
        return OUTLINE.clone();
    }

    public static boolean contains(double longitude, double latitude) {
        if (!LAND.contains(longitude, latitude)) {
            return CHRISTMAS.contains(longitude, latitude) || COCOS.contains(longitude, latitude);
        }
        int column = cell(longitude - LAND.west());
        int row = cell(latitude - LAND.south());
        int index = row * COLUMNS + column;
        if (KNOWN[index] == 0) {
            KNOWN[index] = (byte)
                    (isInside(
                                    LAND.west() + (column + 0.5) / CELLS_PER_DEGREE,
                                    LAND.south() + (row + 0.5) / CELLS_PER_DEGREE)
                            ? 1
                            : -1);
        }
        return KNOWN[index] > 0;
    }

    private static int cell(double degrees) {
        return (int) (degrees * CELLS_PER_DEGREE);
    }

    /** By the number of edges that lie to the east. */
    private static boolean isInside(double x, double y) {
        boolean inside = false;
        for (int a = OUTLINE.length - 2, b = 0; b < OUTLINE.length; a = b, b += 2) {
            double share = (y - OUTLINE[a + 1]) / (OUTLINE[b + 1] - OUTLINE[a + 1]);
            inside ^= share >= 0 && share < 1 && x < OUTLINE[a] + share * (OUTLINE[b] - OUTLINE[a]);
        }
        return inside;
    }
}
