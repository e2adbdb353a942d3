package org.ausheight.geoserver.globe;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.terrain.TileFormat;

/** One tile, as the end of a path names it. */
record TileAddress(TileFormat format, int level, int x, int y) {
    private static final Pattern PATH =
            Pattern.compile("(?:(terrarium|terrain-rgb)/)?(\\d{1,9})/(\\d{1,9})/(\\d{1,9})\\.(terrain|png)");

    /** Empty unless it is written as a tile's address. There may still be no such tile. */
    static Optional<TileAddress> parse(String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches() || (parts.group(1) == null) != parts.group(5).equals("terrain")) {
            return Optional.empty();
        }
        TileFormat format = parts.group(1) == null
                ? TileFormat.QUANTIZED_MESH
                : parts.group(1).equals("terrarium") ? TileFormat.TERRARIUM : TileFormat.TERRAIN_RGB;
        return Optional.of(new TileAddress(
                format,
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(parts.group(4))));
    }

    boolean exists() {
        return format.has(level, x, y);
    }

    /** Why it does not. */
    String fault() {
        return "There is no tile " + level + "/" + x + "/" + y + ". "
                + (level > TileFormat.DEEPEST_LEVEL
                        ? "The deepest level is " + TileFormat.DEEPEST_LEVEL + "."
                        : "At that level X runs from 0 to " + (format.columns(level) - 1) + ", and Y from 0 to "
                                + (format.rows(level) - 1) + ".");
    }
}
