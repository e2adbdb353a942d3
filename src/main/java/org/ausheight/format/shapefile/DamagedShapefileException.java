package org.ausheight.format.shapefile;

import java.io.IOException;

/** A part of a shapefile is not what it says it is. */
final class DamagedShapefileException extends IOException {
    private static final long serialVersionUID = 1;

    DamagedShapefileException(String name, String fault) {
        super(name + " is damaged: " + fault + ". Copy or export the shapefile again.");
    }
}
