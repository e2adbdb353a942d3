package org.ausheight.export;

import java.util.Comparator;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.GridHeading;
import org.ausheight.grid.Lattice;
import org.ausheight.grid.OutgoingGrid;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Surface;
import org.jspecify.annotations.Nullable;

/**
 * A change of height on a lattice, as the first height less the second. No node is kept, and the models' blocks are let
 * go as the rows pass, so memory grows only with the width.
 */
final class ShiftGrid {
    /** The whole of EGM2008 has 37 million. */
    static final long MOST_NODES = 50_000_000;

    /** For the change between two ellipsoids, which has no grid, and bends too little to need a finer one. */
    private static final Lattice HELMERT_NODES = new Lattice(93, -8, 0.25, 0.25, 325, 213);

    /** In degrees: 1 cm. */
    private static final double ROUNDING = 1e-7;

    final HeightShift shift;
    final Lattice lattice;

    /** That of the finer model. */
    final Lattice source;

    /** Where all the models have nodes. */
    final Box extent;

    private final @Nullable Box box;

    /**
     * Chooses the nodes.
     *
     * @param box null for all that the models cover
     * @param step null for the finer model's own nodes; else the nodes are at its multiples
     * @throws HeightException if there are too few nodes, or too many
     */
    ShiftGrid(HeightShift shift, @Nullable Box box, @Nullable Double step) {
        this.shift = shift;
        this.box = box;
        source = shift.surfaces().stream()
                .sorted(Comparator.comparing(Surface::name))
                .map(ShiftGrid::nodesOf)
                .min(Comparator.comparingDouble(nodes -> Lattice.seconds(nodes.longitudeStep())))
                .orElse(HELMERT_NODES);
        extent = shift.surfaces().stream()
                .map(surface -> Box.coveredBy(nodesOf(surface)))
                .reduce(ShiftGrid::shared)
                .orElse(Box.of(source));
        Lattice origin = step == null ? tidy(source) : new Lattice(0, 0, step, step, 1, 1);
        boolean isWholeWorld = box == null && step == null && isEndless(extent);
        lattice = tidy(origin.covering(box, isWholeWorld ? Box.of(source) : extent));
        if (lattice.columns() < 2 || lattice.rows() < 2) {
            throw new HeightException(whyTooFew(step));
        }
        if (size() > MOST_NODES) {
            throw new HeightException("The grid would have " + Text.count(size(), "node") + ", and the limit is "
                    + Text.count(MOST_NODES, "node") + ". Give a larger --step or a smaller --bbox.");
        }
    }

    private static Lattice nodesOf(Surface surface) {
        return surface.grid().values().lattice();
    }

    private static boolean isEndless(Box box) {
        return box.east() - box.west() > 360 - ROUNDING;
    }

    /** As {@link Box#intersect}, for boxes whose longitudes may be a turn apart. */
    private static Box shared(Box one, Box other) {
        if (isEndless(one) && !isEndless(other)) {
            return shared(other, one);
        } else if (isEndless(other)) {
            return one.intersect(new Box(one.west(), other.south(), one.east(), other.north()));
        }
        double middle = (other.west() + other.east()) / 2;
        double turn = Lattice.near(middle, (one.west() + one.east()) / 2) - middle;
        return one.intersect(new Box(other.west() + turn, other.south(), other.east() + turn, other.north()));
    }

    /** Without the rounding errors of a header or a sum, which would show in every header that is written. */
    private static Lattice tidy(Lattice nodes) {
        return new Lattice(
                Lattice.seconds(nodes.west()) / 3600,
                Lattice.seconds(nodes.north()) / 3600,
                Lattice.seconds(nodes.longitudeStep()) / 3600,
                Lattice.seconds(nodes.latitudeStep()) / 3600,
                nodes.columns(),
                nodes.rows());
    }

    private String whyTooFew(@Nullable Double step) {
        if (isEmpty(extent)) {
            return "The grids of " + shift.modelNames().replace("+", " and ") + " have no area in common.";
        }
        String covered = "The heights can be converted within " + extent;
        if (box != null && isEmpty(shared(box, extent))) {
            return covered + ", and --bbox is outside that. Its order is west, south, east, north, and south of the"
                    + " equator is negative.";
        }
        return covered + ", which leaves fewer than 2 by 2 nodes. Give "
                + (step != null ? "a smaller --step, or none." : "a --step, or a larger --bbox.");
    }

    private static boolean isEmpty(Box box) {
        return !(box.west() < box.east() && box.south() < box.north());
    }

    long size() {
        return (long) lattice.columns() * lattice.rows();
    }

    /** Whether some of the box that was asked for is beyond the nodes. */
    boolean isClipped() {
        Box covered = Box.of(lattice).grown(ROUNDING + 1e-6 * lattice.longitudeStep());
        return box != null && !(covered.contains(box.west(), box.south()) && covered.contains(box.east(), box.north()));
    }

    /** Whether it has just the nodes of the finer model, as it may with a step too. */
    boolean hasOwnNodes() {
        double column = source.column(source.nearest(lattice.west()));
        double row = source.row(lattice.north());
        double drift = Math.abs(lattice.longitudeStep() / source.longitudeStep() - 1) * lattice.columns()
                + Math.abs(lattice.latitudeStep() / source.latitudeStep() - 1) * lattice.rows();
        return drift + Math.abs(column - Math.rint(column)) + Math.abs(row - Math.rint(row)) < 1e-4;
    }

    /** The meridian of a column, as the models know it. */
    double longitude(double column) {
        return Lattice.near(lattice.longitude(column), 0);
    }

    /** The latitude of a row, which rounding must not put beyond a pole. */
    double latitude(double row) {
        return Math.max(-90, lattice.latitude(row));
    }

    /** What a conversion takes from a height, at a place between the nodes. */
    double converted(double column, double row) {
        return -shift.offset(longitude(column), latitude(row));
    }

    double[] row(int row) {
        double[] nodes = new double[lattice.columns()];
        read(this::atNode, new Window(0, row, nodes.length, 1), nodes);
        return nodes;
    }

    /** Subtracting from zero gives no negative zero. */
    private double atNode(double longitude, double latitude) {
        return 0 - shift.offsetAtNode(longitude, latitude);
    }

    private void read(DoubleBinaryOperator surface, Window window, double[] nodes) {
        for (int y = 0; y < window.height(); y++) {
            double latitude = latitude(window.y() + y);
            keepOnlyNear(latitude);
            for (int x = 0; x < window.width(); x++) {
                nodes[y * window.width() + x] = surface.applyAsDouble(longitude(window.x() + x), latitude);
            }
        }
    }

    private void keepOnlyNear(double latitude) {
        for (Surface surface : shift.surfaces()) {
            GridFile file = surface.grid();
            Stream.of(file.values(), file.xi(), file.eta())
                    .filter(Objects::nonNull)
                    .forEach(grid -> grid.keepOnlyNear(latitude, lattice.latitudeStep()));
        }
    }

    /** @param deflected the model whose deflections go with the values, if any */
    OutgoingGrid outgoing(GridHeading heading, @Nullable Surface deflected) {
        CellSource values = (window, nodes) -> read(this::atNode, window, nodes);
        return deflected == null
                ? new OutgoingGrid(lattice, values, null, null, heading)
                : new OutgoingGrid(
                        lattice,
                        values,
                        cells(deflected.grid().xi(), deflected),
                        cells(deflected.grid().eta(), deflected),
                        heading);
    }

    private @Nullable CellSource cells(@Nullable Grid grid, Surface of) {
        return grid == null
                ? null
                : (window, nodes) -> read((x, y) -> grid.nodeOrValue(x, y, of.interpolation()), window, nodes);
    }
}
