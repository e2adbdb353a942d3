package org.ausheight.referencing;

import java.util.concurrent.TimeUnit;
import org.ausheight.model.HeightShift;

/**
 * A shift that follows its files. GeoTools keeps operations for the life of a server, so without this a refitted site
 * datum, or an official grid put in place of the approximate model, would not be used until a restart.
 */
final class LiveShift {
    private static final long RECHECK = TimeUnit.SECONDS.toNanos(2);

    private volatile HeightShift shift;
    private volatile long checked = System.nanoTime();

    LiveShift(HeightShift shift) {
        this.shift = shift;
    }

    /** The shift as last seen, for describing it. */
    HeightShift latest() {
        return shift;
    }

    /** @throws HeightException if a grid has gone or become unreadable */
    HeightShift current() {
        HeightShift known = shift;
        if (!known.surfaces().isEmpty() && System.nanoTime() - checked > RECHECK) {
            known = HeightShift.along(known.route(), known.settings());
            known.logWarnings();
            shift = known;
            checked = System.nanoTime();
        }
        return known;
    }
}
