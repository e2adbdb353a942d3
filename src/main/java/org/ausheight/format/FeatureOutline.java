package org.ausheight.format;

import java.util.List;
import org.ausheight.io.Internal;

/** Where one feature lies, gathered from its vertices in constant memory. For one thread, which reuses it. */
@Internal
public final class FeatureOutline {
    /** North, north-east, east and so on. */
    private static final int[][] DIRECTIONS = {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}};

    private final double[][] outermost = new double[DIRECTIONS.length][2];
    private final double[] first = new double[2];
    private final double[] last = new double[2];
    private long vertices;
    private boolean hasZ;
    private boolean hasHeights;
    private boolean repeatsY;

    /** The place on a feature at which a field's value holds. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** Starts the next feature. */
    public void clear() {
        vertices = 0;
        hasZ = false;
        hasHeights = false;
        repeatsY = false;
    }

    /** Takes a vertex as the input has it. Its z is NaN if it has none. */
    public void add(double x, double y, double z) {
        hasZ |= !Double.isNaN(z);
        hasHeights |= Math.abs(z) > 0 && z != y;
        repeatsY |= z != 0 && z == y;
        for (int i = 0; i < outermost.length; i++) {
            double[] held = outermost[i];
            if (vertices == 0 || DIRECTIONS[i][0] * (x - held[0]) + DIRECTIONS[i][1] * (y - held[1]) > 0) {
                set(held, x, y);
            }
        }
        set(vertices++ == 0 ? first : last, x, y);
    }

    private static void set(double[] position, double x, double y) {
        position[0] = x;
        position[1] = y;
    }

    boolean isEmpty() {
        return vertices == 0;
    }

    boolean hasZ() {
        return hasZ;
    }

    boolean repeatsY() {
        return repeatsY;
    }

    /** Whether any z is other than zero, or the copy of y that some writers leave where there is no height. */
    public boolean hasHeights() {
        return hasHeights;
    }

    /** The middle is that of its bounding box. */
    double[] at(Anchor anchor) {
        return anchor == Anchor.START || vertices == 1
                ? first
                : anchor == Anchor.END
                        ? last
                        : new double[] {(outermost[2][0] + outermost[6][0]) / 2, (outermost[0][1] + outermost[4][1]) / 2
                        };
    }

    /** Its furthest vertex in each of eight directions. A point has none. */
    List<double[]> rim() {
        return vertices > 1 ? List.of(outermost) : List.of();
    }
}
