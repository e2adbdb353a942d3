package org.ausheight.check;

import java.util.List;
import org.ausheight.model.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What a layer gives at each mark, with its positions taken in one way.
 *
 * @param frame of the positions where more than one was tried, or where only the marks show it; else null
 */
record Sampling(@Nullable Frame frame, List<Sighting> sightings) {
    int reached() {
        return (int) sightings.stream().filter(Sighting::isReached).count();
    }

    double[] heights() {
        return sightings.stream().mapToDouble(Sighting::height).toArray();
    }
}
