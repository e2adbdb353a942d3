package org.ausheight.model;

import org.ausheight.grid.Internal;

/** One end of a conversion: the frame of its positions and the datum of its heights. */
@Internal
public record HeightReference(Frame frame, HeightDatum datum) {
    @Override
    public String toString() {
        return datum.isEllipsoidal() ? frame + " ellipsoidal" : datum.name();
    }
}
