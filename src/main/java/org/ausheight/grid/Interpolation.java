package org.ausheight.grid;

import java.util.Locale;

/** How a value between a grid's nodes is found. */
public enum Interpolation {
    /** Catmull-Rom on 16 nodes, as Geoscience Australia's software does; bilinear next to nodata. */
    BICUBIC,
    /** On 4 nodes, as PROJ and GDAL do. */
    BILINEAR;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
