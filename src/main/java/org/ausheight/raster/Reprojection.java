package org.ausheight.raster;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.stream.IntStream;
import org.ausheight.grid.Box;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.raster.ShiftedCells.Moved;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;

/**
 * A DEM's cells in another horizontal CRS. Where the change is a plain shift, as from GDA94 to GDA2020 over a tile, the
 * cells are kept and moved. Otherwise they are resampled, bilinearly, to a north-up grid of about the same cell size.
 */
final class Reprojection implements CellSource {
    /** In cells: how far a position may be from its exact place. */
    private static final double TOLERANCE = 1e-3;

    private static final int EDGE_SAMPLES = 33;
    private static final int SEGMENT = 16;
    private static final int BLOCK = 256;

    private final CellSource.Image source;

    /** From a target column and row to a source one. */
    private final MathTransform toSource;

    private Reprojection(CellSource.Image source, MathTransform toSource) {
        this.source = source;
        this.toSource = toSource;
    }

    /** {@code centres} takes a column and row to the centre of that cell. */
    static Moved of(CellSource.Image source, AffineTransform centres, MathTransform horizontal)
            throws TransformException {
        if (horizontal.isIdentity()) {
            return new Moved(source, centres, false);
        }
        int count = EDGE_SAMPLES * EDGE_SAMPLES;
        double[] before = new double[2 * count];
        for (int i = 0; i < count; i++) {
            int row = i / EDGE_SAMPLES;
            before[2 * i] = source.width() * (i % EDGE_SAMPLES) / (EDGE_SAMPLES - 1.0) - 0.5;
            before[2 * i + 1] = (double) source.height() * row / (EDGE_SAMPLES - 1.0) - 0.5;
        }
        centres.transform(before, 0, before, 0, count);
        double[] after = new double[2 * count];
        horizontal.transform(before, 0, after, 0, count);
        int middle = 2 * (count / 2);
        double dx = after[middle] - before[middle];
        double dy = after[middle + 1] - before[middle + 1];
        double cell = Math.sqrt(Math.abs(centres.getDeterminant()));
        if (IntStream.range(0, count)
                .allMatch(i -> Math.hypot(after[2 * i] - before[2 * i] - dx, after[2 * i + 1] - before[2 * i + 1] - dy)
                        < TOLERANCE * cell)) {
            double moves = Math.hypot(dx, dy) < TOLERANCE * cell ? 0 : 1;
            AffineTransform moved = AffineTransform.getTranslateInstance(moves * dx, moves * dy);
            moved.concatenate(centres);
            return new Moved(source, moved, false);
        }
        return resampled(
                source,
                after,
                ConcatenatedTransform.create(new AffineTransform2D(centres), horizontal)
                        .inverse());
    }

    private static Moved resampled(CellSource.Image source, double[] outline, MathTransform toCells)
            throws TransformException {
        Box area = Box.around(outline);
        double across = area.east() - area.west();
        double down = area.north() - area.south();
        // As gdalwarp chooses: square cells, as many along the diagonal as before.
        double cell = Math.hypot(across, down) / Math.hypot(source.width(), source.height());
        if (!(cell > 0 && Double.isFinite(cell))) {
            throw new TransformException("the DEM is outside the target CRS");
        }
        AffineTransform2D centres =
                new AffineTransform2D(cell, 0, 0, -cell, area.west() + cell / 2, area.north() - cell / 2);
        Reprojection cells = new Reprojection(source, ConcatenatedTransform.create(centres, toCells));
        return new Moved(
                new CellSource.Image((int) Math.ceil(across / cell), (int) Math.ceil(down / cell), cells),
                centres,
                true);
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        for (int x = window.x(); x < window.right(); x += BLOCK) {
            Window block = new Window(x, window.y(), BLOCK, window.height()).intersect(window);
            double[] positions = positions(block);
            Patch patch = Patch.under(positions, new Window(0, 0, source.width(), source.height()), source.cells())
                    .orElseThrow(
                            () -> new IOException(
                                    "the target CRS distorts it too much; convert only its heights, then reproject it with gdalwarp"));
            for (int i = 0; i < block.size(); i++) {
                int at = i / block.width() * window.width() + x - window.x() + i % block.width();
                cells[at] = patch.height(positions[2 * i], positions[2 * i + 1]);
            }
        }
    }

    /** Each cell's place in the source: exact at the ends of a short segment, and between them unless its middle is. */
    private double[] positions(Window block) throws IOException {
        double[] positions = new double[2 * block.size()];
        try {
            for (int y = 0; y < block.height(); y++) {
                for (int x = 0; x < block.width(); x += SEGMENT) {
                    int count = Math.min(SEGMENT, block.width() - x);
                    locateSegment(block.x() + x, block.y() + y, count, positions, 2 * (y * block.width() + x));
                }
            }
        } catch (TransformException e) {
            throw new IOException("it cannot be reprojected: " + e.getMessage(), e);
        }
        return positions;
    }

    private void locateSegment(int x, int y, int count, double[] into, int at) throws TransformException {
        double[] ends = {x, y, x + SEGMENT / 2.0, y, x + SEGMENT, y};
        toSource.transform(ends, 0, ends, 0, 3);
        boolean straight =
                Math.abs(ends[2] - (ends[0] + ends[4]) / 2) + Math.abs(ends[3] - (ends[1] + ends[5]) / 2) < TOLERANCE;
        for (int i = 0; i < count; i++) {
            into[at + 2 * i] = straight ? ends[0] + (ends[4] - ends[0]) * i / SEGMENT : x + i;
            into[at + 2 * i + 1] = straight ? ends[1] + (ends[5] - ends[1]) * i / SEGMENT : y;
        }
        if (!straight) {
            toSource.transform(into, at, into, at, count);
        }
    }
}
