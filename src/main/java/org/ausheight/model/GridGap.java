package org.ausheight.model;

import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;

/** The largest difference found between two grids. It is taken at the coarser one's nodes, where both are accurate. */
final class GridGap {
    /** In metres. One format may round to the millimetre what another does not. */
    private static final double ROUNDING = 0.00055;

    /** In metres. Allows for interpolation, where the nodes differ. */
    private static final double AGREEMENT = 0.003;

    private long compared;
    private double metres;
    private double longitude;
    private double latitude;

    private GridGap() {}

    static GridGap sampled(Grid a, Grid b) {
        if (isFiner(a, b)) {
            return sampled(b, a);
        }
        GridGap gap = new GridGap();
        for (NodeSample.Node node : NodeSample.of(a, Box.of(b.lattice()))) {
            gap.compare(node.longitude(), node.latitude(), node.value(), b);
        }
        return gap;
    }

    static GridGap atEveryNode(Grid a, Grid b) {
        if (isFiner(a, b)) {
            return atEveryNode(b, a);
        }
        GridGap gap = new GridGap();
        Lattice nodes = a.lattice();
        for (int row = 0; row < nodes.rows(); row++) {
            for (int column = 0; column < nodes.columns(); column++) {
                gap.compare(nodes.longitude(column), nodes.latitude(row), a.node(column, row), b);
            }
        }
        return gap;
    }

    private static boolean isFiner(Grid a, Grid b) {
        return a.lattice().longitudeStep() < b.lattice().longitudeStep();
    }

    private void compare(double atLongitude, double atLatitude, double value, Grid other) {
        // A node that both have is read alone, since interpolating could load the blocks around it.
        double theirs = other.nodeAt(atLongitude, atLatitude);
        theirs = Double.isNaN(theirs) ? other.value(atLongitude, atLatitude, Interpolation.BILINEAR) : theirs;
        double difference = Math.abs(value - theirs);
        compared += Double.isNaN(difference) ? 0 : 1;
        if (difference > metres) {
            metres = difference;
            longitude = atLongitude;
            latitude = atLatitude;
        }
    }

    /** Two real models may cross at a node or two, but not at four. */
    boolean isNil() {
        return compared >= 4 && metres <= ROUNDING;
    }

    boolean matters() {
        return metres > AGREEMENT;
    }

    @Override
    public String toString() {
        return Text.fixed(metres, 3) + " m at " + Text.position(longitude, latitude);
    }
}
