package org.ausheight.conversion;

import java.util.Optional;
import org.ausheight.io.Text;

/** Watches a DEM that declares no nodata for values that are taken as heights, but often mark voids. Thread-safe. */
public final class SuspectCells {
    private final boolean scaled;
    private volatile double suspect = Double.NaN;

    /** For stored values that are, or are not, still to be scaled. */
    public SuspectCells(boolean scaled) {
        this.scaled = scaled;
    }

    /** Looks at the first so many of some stored values. */
    public void look(double[] stored, int count) {
        for (int i = 0; i < count; i++) {
            if (Voids.isSuspect(stored[i], scaled)) {
                suspect = stored[i];
                return;
            }
        }
    }

    /** What the user should be told of those so far. */
    public Optional<String> warning() {
        return Double.isNaN(suspect)
                ? Optional.empty()
                : Optional.of("Warning: some cells store " + Text.exact(suspect)
                        + ", which often marks a void, but no nodata is declared."
                        + " They were taken as heights; if they are voids, add --nodata " + Text.exact(suspect) + ".");
    }
}
