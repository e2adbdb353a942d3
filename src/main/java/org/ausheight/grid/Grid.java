package org.ausheight.grid;

import java.util.function.DoubleBinaryOperator;
import org.ausheight.io.Internal;
import org.ausheight.io.Window;
import org.jspecify.annotations.Nullable;

/**
 * Values on a {@link Lattice}. Immutable and thread-safe. Nodes are loaded a block at a time when first needed, so any
 * method may throw {@link UncheckedIOException}. NaN is no value: outside the lattice, or over its nodata. A lattice
 * that goes round the world has no edge at the 180th meridian, nor at a pole that it reaches.
 */
@Internal
public final class Grid {
    private static final int SHIFT = 8;

    /** The side of a block, in nodes. */
    public static final int BLOCK = 1 << SHIFT;

    private static final int MASK = BLOCK - 1;

    /** In cells. Lets a point on the outermost nodes survive rounding. */
    private static final double EDGE = 1e-7;

    /** Gives the nodes of a window, as {@link CellSource} does, but fails unchecked. */
    @FunctionalInterface
    public interface Nodes {
        void read(Window window, double[] nodes);
    }

    private final Lattice lattice;
    private final Nodes source;
    private final double west;
    private final double north;
    private final double columnsPerDegree;
    private final double rowsPerDegree;
    private final int lastColumn;
    private final int lastRow;
    private final double innerColumns;
    private final double innerRows;
    private final int turn;
    private final int blocksAcross;
    private final @Nullable Block[] blocks;

    /** Its final field makes a block safe to share without a lock or a volatile read, which would slow every point. */
    private static final class Block {
        final float[] nodes;

        Block(float[] nodes) {
            this.nodes = nodes;
        }
    }

    public Grid(Lattice lattice, Nodes source) {
        this.lattice = lattice;
        this.source = source;
        west = lattice.west();
        north = lattice.north();
        columnsPerDegree = 1 / lattice.longitudeStep();
        rowsPerDegree = 1 / lattice.latitudeStep();
        lastColumn = lattice.columns() - 1;
        lastRow = lattice.rows() - 1;
        innerColumns = lastColumn - 1.0;
        innerRows = lastRow - 1.0;
        turn = lattice.turn();
        blocksAcross = (lastColumn >> SHIFT) + 1;
        blocks = new Block[blocksAcross * ((lastRow >> SHIFT) + 1)];
    }

    /** A grid whose value at each node is a function of its longitude and latitude. */
    public static Grid of(Lattice lattice, DoubleBinaryOperator surface) {
        return new Grid(lattice, (window, nodes) -> {
            for (int i = 0; i < window.size(); i++) {
                int column = window.x() + i % window.width();
                int row = window.y() + i / window.width();
                nodes[i] = surface.applyAsDouble(lattice.longitude(column), lattice.latitude(row));
            }
        });
    }

    public Lattice lattice() {
        return lattice;
    }

    /** The value at a node, which must be in the lattice. */
    public double node(int column, int row) {
        return block(column, row)[((row & MASK) << SHIFT) + (column & MASK)];
    }

    /** The value of the node at a position in degrees; NaN if none is there. */
    public double nodeAt(double longitude, double latitude) {
        double x = lattice.column(longitude);
        double y = lattice.row(latitude);
        long column = Math.round(x);
        long row = Math.round(y);
        boolean inside = column >= 0 && column <= lastColumn && row >= 0 && row <= lastRow;
        return inside && Math.abs(x - (double) column) + Math.abs(y - (double) row) < 1e-4
                ? node((int) column, (int) row)
                : Double.NaN;
    }

    /** As {@link #value}, but a node keeps its own value, as interpolation does not beside nodata. */
    public double nodeOrValue(double longitude, double latitude, Interpolation interpolation) {
        double node = nodeAt(lattice.own(longitude), latitude);
        return Double.isNaN(node) ? value(longitude, latitude, interpolation) : node;
    }

    /** The value at a position in degrees, with its longitude in either convention. */
    public double value(double longitude, double latitude, Interpolation interpolation) {
        double x = (longitude - west) * columnsPerDegree;
        double y = (north - latitude) * rowsPerDegree;
        if (interpolation == Interpolation.BICUBIC && x >= 1 && x < innerColumns && y >= 1 && y < innerRows) {
            int column = (int) x;
            int row = (int) y;
            if (((column - 1) & MASK) < BLOCK - 3 && ((row - 1) & MASK) < BLOCK - 3) {
                // The 16 nodes are in one block. Math.floor is quicker than converting the integers back.
                int first = (((row & MASK) - 1) << SHIFT) + (column & MASK) - 1;
                double value = catmullRom(block(column, row), first, x - Math.floor(x), y - Math.floor(y));
                if (!Double.isNaN(value)) {
                    return value;
                }
            }
        }
        return nodeByNode(x >= 0 && x <= lastColumn ? x : lattice.column(lattice.own(longitude)), y, interpolation);
    }

    private double nodeByNode(double x, double y, Interpolation interpolation) {
        if (!(x >= -EDGE && x <= Math.max(lastColumn, turn) + EDGE && y >= -EDGE && y <= lastRow + EDGE)) {
            return Double.NaN;
        }
        int column = (int) x;
        int row = (int) y;
        double value = interpolation == Interpolation.BICUBIC ? bicubic(column, row, x - column, y - row) : Double.NaN;
        return Double.isNaN(value) ? bilinear(column, row, x - column, y - row) : value;
    }

    private static double catmullRom(float[] nodes, int at, double u, double v) {
        double w0 = outer(u, 1 - u);
        double w3 = outer(1 - u, u);
        double w1 = inner(1 - u, w0, w3);
        double w2 = inner(u, w3, w0);
        double v0 = outer(v, 1 - v);
        double v3 = outer(1 - v, v);
        return v0 * weighted(nodes, at, w0, w1, w2, w3)
                + inner(1 - v, v0, v3) * weighted(nodes, at + BLOCK, w0, w1, w2, w3)
                + (inner(v, v3, v0) * weighted(nodes, at + 2 * BLOCK, w0, w1, w2, w3)
                        + v3 * weighted(nodes, at + 3 * BLOCK, w0, w1, w2, w3));
    }

    private static double weighted(float[] nodes, int at, double w0, double w1, double w2, double w3) {
        return (w0 * nodes[at] + w1 * nodes[at + 1]) + (w2 * nodes[at + 2] + w3 * nodes[at + 3]);
    }

    /** The Catmull-Rom weight of the node at distance 1 + t, where rest is 1 - t. */
    private static double outer(double t, double rest) {
        return (t * rest) * (-0.5 * rest);
    }

    /** That of a node beside the point, from its linear weight and the outer weights on its own and the other side. */
    private static double inner(double linear, double own, double other) {
        return linear + (other - 2 * own);
    }

    private double bicubic(int column, int row, double u, double v) {
        double sum = 0;
        for (int j = -1; j <= 2; j++) {
            for (int i = -1; i <= 2; i++) {
                sum += weight(i, u) * weight(j, v) * nearestNode(column + i, row + j);
            }
        }
        return sum;
    }

    private static double weight(int node, double t) {
        double first = outer(t, 1 - t);
        double last = outer(1 - t, t);
        return switch (node) {
            case -1 -> first;
            case 0 -> inner(1 - t, first, last);
            case 1 -> inner(t, last, first);
            default -> last;
        };
    }

    private double bilinear(int column, int row, double u, double v) {
        double top = (1 - u) * nearestNode(column, row) + u * nearestNode(column + 1, row);
        double bottom = (1 - u) * nearestNode(column, row + 1) + u * nearestNode(column + 1, row + 1);
        return (1 - v) * top + v * bottom;
    }

    /** A node, or what lies where it would be: the one round the world or over the pole, or else the edge's. */
    double nearestNode(int column, int row) {
        int edge = Math.max(0, Math.min(lastRow, row));
        if (turn == 0) {
            return node(Math.max(0, Math.min(lastColumn, column)), edge);
        }
        if (row != edge && turn % 2 == 0 && Math.abs(Math.abs(lattice.latitude(edge)) - 90) < 1e-6) {
            return node(Math.floorMod(column + turn / 2, turn), Math.max(0, Math.min(lastRow, 2 * edge - row)));
        }
        return node(column >= 0 && column < turn ? column : Math.floorMod(column, turn), edge);
    }

    /** What the nodes that bear on a box say of the surface over it. */
    public Relief relief(Box box, Interpolation interpolation) {
        return Relief.of(this, box, interpolation);
    }

    /** Frees the blocks that are not needed near a latitude, for a reader who passes once over the whole grid. */
    public void keepOnlyNear(double latitude, double degrees) {
        int first = (int) Math.max(0, lattice.row(latitude + degrees) - 2) >> SHIFT;
        int last = (int) Math.max(0, lattice.row(latitude - degrees) + 3) >> SHIFT;
        for (int index = 0; index < blocks.length; index++) {
            if (index / blocksAcross < first || index / blocksAcross > last) {
                blocks[index] = null;
            }
        }
    }

    private float[] block(int column, int row) {
        int index = (row >> SHIFT) * blocksAcross + (column >> SHIFT);
        Block block = blocks[index];
        return block != null ? block.nodes : load(index, column & ~MASK, row & ~MASK);
    }

    /** Threads that race here load the same values, which costs less than making each wait for the others. */
    private float[] load(int index, int column, int row) {
        Window window = new Window(column, row, BLOCK, BLOCK).intersect(new Window(0, 0, lastColumn + 1, lastRow + 1));
        double[] nodes = new double[window.size()];
        source.read(window, nodes);
        float[] block = new float[window.height() * BLOCK];
        for (int y = 0; y < window.height(); y++) {
            for (int x = 0; x < window.width(); x++) {
                block[y * BLOCK + x] = (float) nodes[y * window.width() + x];
            }
        }
        blocks[index] = new Block(block);
        return block;
    }
}
