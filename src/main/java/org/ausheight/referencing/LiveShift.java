package org.ausheight.referencing;

import java.util.function.Supplier;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Watch;

/**
 * A shift that follows its files. GeoTools keeps operations for the life of a server, so without this a refitted site
 * datum, or an official grid put in place of the approximate model, would not be used until a restart.
 */
final class LiveShift {
    private final Supplier<HeightShift> reopen;
    private volatile HeightShift shift;
    private volatile long checked = System.nanoTime();

    /** One that keeps its settings. */
    LiveShift(HeightShift shift) {
        this(shift, () -> HeightShift.along(shift.route(), shift.settings()));
    }

    LiveShift(HeightShift shift, Supplier<HeightShift> reopen) {
        this.shift = shift;
        this.reopen = reopen;
    }

    /** The shift as last seen, for describing it. */
    HeightShift latest() {
        return shift;
    }

    /** @throws HeightException if a grid has gone or become unreadable */
    HeightShift current() {
        if (!shift.surfaces().isEmpty() && !Watch.isFresh(checked)) {
            refresh();
        }
        return shift;
    }

    /** One at a time, or a slow thread could put back what it saw before an edit. */
    private synchronized void refresh() {
        if (!Watch.isFresh(checked)) {
            long now = System.nanoTime();
            HeightShift reopened = reopen.get();
            reopened.logWarnings();
            shift = reopened;
            checked = now;
        }
    }
}
