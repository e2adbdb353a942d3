package org.ausheight.check;

import java.util.Comparator;

/** A point of a file, in metres from a mark, with its height in metres. */
record Neighbour(double east, double north, double height) {
    static final Comparator<Neighbour> NEAREST_FIRST = Comparator.comparingDouble(Neighbour::distance);

    double distance() {
        return Math.sqrt(east * east + north * north);
    }
}
