package org.ausheight.grid;

import org.ausheight.io.Window;

/**
 * How much a surface bends over a box, which bounds the error of interpolating it linearly between exact values.
 *
 * <p>Along a grid line, Catmull-Rom's second derivative is linear in each cell, between 2a - b and 2b - a, where a and b
 * are the second differences at the cell's ends: at most 3 times the largest. The weights across the line sum to at most
 * 1.25 in magnitude, and its slope is at most 1.5 times the largest first difference. A bilinear surface instead has
 * creases, across which its slope jumps by a second difference.
 *
 * @param curvature bounds the second derivative in any direction, in metres per square degree; infinite where the box
 *     touches nodata or the lattice's edge
 * @param crease bounds the summed jumps in slope along any line in the box, in metres per degree
 * @param slope bounds the first derivative in any direction, in metres per degree
 * @param isVoid whether the surface has no value anywhere in the box
 */
public record Relief(double curvature, double crease, double slope, boolean isVoid) {
    public static final Relief FLAT = new Relief(0, 0, 0, false);

    private static final Relief BROKEN = new Relief(Double.POSITIVE_INFINITY, 0, 0, false);
    private static final Relief VOID = new Relief(0, 0, 0, true);
    private static final int MAX_NODES = 4096;

    static Relief of(Grid grid, Box box, Interpolation interpolation) {
        Lattice lattice = grid.lattice();
        double dx = lattice.longitudeStep();
        double dy = lattice.latitudeStep();
        double west = lattice.own(box.west());
        boolean wraps = lattice.turn() > 0 && box.west() >= -Lattice.FURTHEST && box.east() <= Lattice.FURTHEST;
        double east = wraps ? west + (box.east() - box.west()) : lattice.own(box.east());
        if (Math.abs(east - west - (box.east() - box.west())) > 180) {
            // The box spans the meridian where the lattice's longitudes start again.
            return BROKEN;
        }
        double left = Math.floor((west - lattice.west()) / dx) - 1;
        double right = Math.floor((east - lattice.west()) / dx) + 2;
        double top = Math.floor((lattice.north() - box.north()) / dy) - 1;
        double bottom = Math.floor((lattice.north() - box.south()) / dy) + 2;
        if (bottom < 0 || top >= lattice.rows() || (!wraps && (right < 0 || left >= lattice.columns()))) {
            return VOID;
        }
        if (!((wraps || (left >= 0 && right < lattice.columns()))
                && top >= 0
                && bottom < lattice.rows()
                && (right - left) * (bottom - top) <= MAX_NODES)) {
            return BROKEN;
        }
        Window nodes = new Window((int) left, (int) top, (int) (right - left) + 1, (int) (bottom - top) + 1);
        int missing = 0;
        for (int i = 0; i < nodes.size(); i++) {
            missing += Double.isNaN(grid.nearestNode(nodes.x() + i % nodes.width(), nodes.y() + i / nodes.width()))
                    ? 1
                    : 0;
        }
        if (missing > 0) {
            return missing == nodes.size() ? VOID : BROKEN;
        }
        double slope = 1.875 * (largest(grid, nodes, 1, 0) / dx + largest(grid, nodes, 0, 1) / dy);
        double alongX = largest(grid, nodes, 2, 0);
        double alongY = largest(grid, nodes, 0, 2);
        double twist = largest(grid, nodes, 1, 1) / (dx * dy);
        if (interpolation == Interpolation.BILINEAR) {
            return new Relief(
                    twist, (nodes.width() - 4) * alongX / dx + (nodes.height() - 4) * alongY / dy, slope, false);
        }
        return new Relief(3.75 * Math.max(alongX / (dx * dx), alongY / (dy * dy)) + 2.25 * twist, 0, slope, false);
    }

    /** The largest finite difference of the given orders in x and y. */
    private static double largest(Grid grid, Window nodes, int orderX, int orderY) {
        double largest = 0;
        for (int y = nodes.y(); y + orderY < nodes.bottom(); y++) {
            for (int x = nodes.x(); x + orderX < nodes.right(); x++) {
                largest = Math.max(largest, Math.abs(difference(grid, x, y, orderX, orderY)));
            }
        }
        return largest;
    }

    private static double difference(Grid grid, int x, int y, int orderX, int orderY) {
        if (orderX > 0) {
            return difference(grid, x + 1, y, orderX - 1, orderY) - difference(grid, x, y, orderX - 1, orderY);
        }
        return orderY > 0
                ? difference(grid, x, y + 1, 0, orderY - 1) - difference(grid, x, y, 0, orderY - 1)
                : grid.nearestNode(x, y);
    }

    /** The relief of a sum or difference of two surfaces. */
    public Relief plus(Relief other) {
        return new Relief(
                curvature + other.curvature, crease + other.crease, slope + other.slope, isVoid || other.isVoid);
    }

    /** Bounds the error, in metres, of interpolating along a line of this many degrees from its two ends. */
    public double chordError(double degrees) {
        return curvature * degrees * degrees / 8 + crease * degrees / 4;
    }
}
