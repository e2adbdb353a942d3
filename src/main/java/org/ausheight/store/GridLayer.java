package org.ausheight.store;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.coverage.ServedBand;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Lattice;
import org.ausheight.io.CellSource;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.jspecify.annotations.Nullable;

/**
 * A surface as a coverage with one cell centred on each node. At any other resolution it is interpolated as conversions
 * interpolate it, so it needs no overviews and a close-up map is smooth.
 *
 * @param surface the value at a longitude and latitude
 * @param items the coverage's properties
 */
record GridLayer(
        ServedBand band,
        Frame frame,
        Lattice lattice,
        Nodes nodes,
        DoubleBinaryOperator surface,
        Map<String, String> items) {

    /** Cells to a node's cell at most: about 2 m on a one-minute grid. */
    private static final int FINEST = 1000;

    /** In cells. Keeps rounding from adding a row or a column to a window. */
    private static final double SLACK = 1e-6;

    /** The value at a node, which unlike an interpolated one does not depend on its neighbours having any. */
    @FunctionalInterface
    interface Nodes {
        double at(int column, int row);
    }

    static GridLayer of(
            ServedBand band, Frame frame, Grid grid, DoubleBinaryOperator surface, Map<String, String> items) {
        return new GridLayer(band, frame, grid.lattice(), grid::node, surface, items);
    }

    CoordinateReferenceSystem crs() {
        return HorizontalCrs.geographic(frame).complete();
    }

    GridGeometry2D geometry() {
        return geometry(Axis.whole(lattice.columns()), Axis.whole(lattice.rows()));
    }

    /** The part asked for, at about the resolution asked for; null if it misses the grid. */
    @Nullable
    GridCoverage2D read(String name, @Nullable GridGeometry2D wanted) {
        Axis across = Axis.whole(lattice.columns());
        Axis down = Axis.whole(lattice.rows());
        if (wanted != null) {
            ReferencedEnvelope box = inDegrees(wanted);
            GridEnvelope2D pixels = wanted.getGridRange2D();
            across = Axis.over(column(box.getMinX()), column(box.getMaxX()), pixels.width, lattice.columns());
            down = Axis.over(row(box.getMaxY()), row(box.getMinY()), pixels.height, lattice.rows());
        }
        return across.count() <= 0 || down.count() <= 0
                ? null
                : band.coverage(name, geometry(across, down), cells(across, down), null, new HashMap<>(items));
    }

    private ReferencedEnvelope inDegrees(GridGeometry2D wanted) {
        ReferencedEnvelope box = wanted.getEnvelope2D();
        CoordinateReferenceSystem own = box.getCoordinateReferenceSystem();
        try {
            return own == null
                    ? box
                    : new ReferencedEnvelope(box, HeightCrs.horizontalOf(own)).transform(crs(), true, 10);
        } catch (TransformException | FactoryException e) {
            throw new HeightException(
                    "The area asked for has no " + frame + " longitudes and latitudes: " + e.getMessage(), e);
        }
    }

    private double column(double longitude) {
        return (longitude - lattice.west()) / lattice.longitudeStep() + 0.5;
    }

    private double row(double latitude) {
        return (lattice.north() - latitude) / lattice.latitudeStep() + 0.5;
    }

    private GridGeometry2D geometry(Axis across, Axis down) {
        AffineTransform2D centres = new AffineTransform2D(
                across.step() * lattice.longitudeStep(),
                0,
                0,
                -down.step() * lattice.latitudeStep(),
                lattice.longitude(across.node(0)),
                lattice.latitude(down.node(0)));
        return new GridGeometry2D(
                new GridEnvelope2D(0, 0, across.count(), down.count()), PixelInCell.CELL_CENTER, centres, crs(), null);
    }

    private CellSource cells(Axis across, Axis down) {
        boolean onNodes = across.step() == 1 && down.step() == 1;
        return (window, cells) -> {
            int at = 0;
            for (int y = window.y(); y < window.bottom(); y++) {
                double row = down.node(y);
                for (int x = window.x(); x < window.right(); x++) {
                    double column = across.node(x);
                    cells[at++] = onNodes
                            ? nodes.at((int) column, (int) row)
                            : surface.applyAsDouble(lattice.longitude(column), lattice.latitude(row));
                }
            }
        };
    }

    /** A run of cells, measured in node cells from the grid's outer edge. */
    private record Axis(double start, double step, int count) {
        static Axis whole(int nodes) {
            return new Axis(0, 1, nodes);
        }

        /** Covers from..to, within the grid, with cells near the size of a pixel. Within a factor of two, they are the nodes'. */
        static Axis over(double from, double to, int pixels, int nodes) {
            double pixel = (to - from) / pixels;
            double parts = Math.max(1, Math.min(FINEST, Math.floor(1 / pixel + SLACK)));
            parts = Math.min(parts, Math.floorDiv(Integer.MAX_VALUE, nodes));
            double first = Math.floor(Math.max(0, from) * parts + SLACK);
            int count = (int) (Math.ceil(Math.min(nodes, to) * parts - SLACK) - first);
            if (count > 0 && pixel + SLACK >= 2) {
                int fewer = (int) Math.ceil(count / pixel - SLACK);
                return new Axis(first, (double) count / Math.max(1, fewer), Math.max(1, fewer));
            }
            return new Axis(first / parts, 1 / parts, count);
        }

        /** Where a cell's centre is among the nodes. */
        double node(int cell) {
            return start + (cell + 0.5) * step - 0.5;
        }
    }
}
