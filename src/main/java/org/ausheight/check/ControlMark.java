package org.ausheight.check;

import org.ausheight.conversion.Settlement;
import org.ausheight.grid.Box;
import org.ausheight.survey.Place;

/**
 * A mark whose height is known.
 *
 * @param meaning of its coordinates, which has no problems
 * @param sigma of its height, in metres; 0 if none is given
 */
record ControlMark(String name, Settlement meaning, double x, double y, double z, double sigma, Place place) {
    /** Whether it is in the region that the national models cover. */
    boolean isAustralian() {
        return Box.AUSTRALIA.contains(place.longitude(), place.latitude());
    }
}
