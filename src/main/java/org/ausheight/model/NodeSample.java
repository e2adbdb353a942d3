package org.ausheight.model;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Lattice;

/** Up to 9 by 9 nodes that have values, all from one block of a grid, since each block costs milliseconds to load. */
final class NodeSample {
    private static final int SIDE = 9;

    /** Where to try next, in quarters of the area, when a block has no values: the middle first. */
    private static final int[] QUARTERS = {2, 1, 3, 0, 4};

    record Node(double longitude, double latitude, double value) {}

    private NodeSample() {}

    /** Empty if none is found in the area. It is around the published point if it can be, so that checks share a block. */
    static List<Node> of(Grid grid, Box within) {
        Box area = within.intersect(Box.of(grid.lattice()));
        if (area.west() > area.east() || area.south() > area.north()) {
            return List.of();
        }
        List<Node> best = area.grown(-1).contains(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE)
                ? around(grid, area, Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE)
                : List.of();
        for (int i = 0; i < QUARTERS.length * QUARTERS.length && best.size() < SIDE; i++) {
            double longitude = area.west() + (area.east() - area.west()) * QUARTERS[i % QUARTERS.length] / 4;
            double latitude = area.south() + (area.north() - area.south()) * QUARTERS[i / QUARTERS.length] / 4;
            List<Node> nodes = around(grid, area, longitude, latitude);
            best = nodes.size() > best.size() ? nodes : best;
        }
        return best;
    }

    private static List<Node> around(Grid grid, Box area, double longitude, double latitude) {
        Lattice lattice = grid.lattice();
        int[] columns = spread(lattice.column(area.west()), lattice.column(longitude), lattice.column(area.east()));
        int[] rows = spread(lattice.row(area.north()), lattice.row(latitude), lattice.row(area.south()));
        List<Node> nodes = new ArrayList<>();
        for (int row : rows) {
            for (int column : columns) {
                double value = grid.node(column, row);
                if (!Double.isNaN(value)) {
                    nodes.add(new Node(lattice.longitude(column), lattice.latitude(row), value));
                }
            }
        }
        return nodes;
    }

    /** Evenly spaced indices between two limits, in the block that holds a third. */
    private static int[] spread(double from, double inBlock, double to) {
        int block = (int) inBlock / Grid.BLOCK * Grid.BLOCK;
        int first = Math.max(block, (int) Math.ceil(from - 1e-6));
        int last = Math.min(block + Grid.BLOCK - 1, (int) Math.floor(to + 1e-6));
        int[] indices = new int[Math.max(0, Math.min(SIDE, last - first + 1))];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = first + i * (last - first) / Math.max(1, indices.length - 1);
        }
        return indices;
    }
}
