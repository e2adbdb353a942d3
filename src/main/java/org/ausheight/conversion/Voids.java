package org.ausheight.conversion;

import java.util.stream.IntStream;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/** Values that stand for no height, though the data does not say so. */
public final class Voids {
    /** No height around Australia comes near these, in metres, even from a site's false origin. */
    public static final double LOWEST = -9000;

    public static final double HIGHEST = 20_000;

    /** What {@link #whyNone} says of a marker, as opposed to a height that is impossible. */
    public static final String MARKER = "height is a marker for no data, such as -999";

    private Voids() {}

    /** For a cell of a DEM, among which -999 is an ordinary depth of the sea. */
    public static boolean isVoid(double value, double metresPerUnit) {
        double metres = value * metresPerUnit;
        return metres < LOWEST || metres > HIGHEST || isMarker(value);
    }

    /** Whether a cell holds one of the usual markers. */
    public static boolean isMarker(double value) {
        return value == -9999 || isUsualMarker(value);
    }

    /** Those that DEMs and tables share. */
    private static boolean isUsualMarker(double value) {
        return value == -10_000 || Math.abs(value) == 32_767 || value == -32_768 || value == 65_535;
    }

    /** Whether a stored value that is taken for a height is also a usual marker, so that the user should be told. */
    public static boolean isSuspect(double stored, boolean scaled) {
        return stored == -999 || (scaled ? stored == -9999 || stored == -32_768 || stored == 65_535 : stored == 9999);
    }

    /** Why a point's height is none, or null if it may be one. A run of nines is a marker, unless it is a likely height. */
    public static @Nullable String whyNone(double value, double metresPerUnit, HeightDatum datum) {
        double size = Math.abs(value);
        if (!(size >= 999) && Math.abs(metresPerUnit) < 9) {
            return null;
        }
        double metres = value * metresPerUnit;
        double next = size < 1000 ? 1000 : size < 10_000 ? 10_000 : 100_000;
        double gap = next - size;
        boolean nines =
                gap < 2 && IntStream.range(0, 5).anyMatch(decimals -> Math.abs(gap - Math.pow(10, -decimals)) < 1e-9);
        boolean likely = Math.abs(metresPerUnit) < Units.FOOT || (value > 0 && (size < 1000 || datum.isSite()));
        if (!likely && (nines || value == -999.25 || isUsualMarker(value))) {
            return MARKER;
        }
        return metres < LOWEST || metres > HIGHEST
                ? "height is impossible: it is a marker for no data, or is not in the unit given"
                : null;
    }
}
