package org.ausheight.raster;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import org.ausheight.grid.Relief;
import org.ausheight.io.Window;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;

/**
 * A shift's offset at the centre of every cell of a raster, within {@link #TOLERANCE} of the point transform's.
 *
 * <p>A block of cells is interpolated from its four corners when the grid's own nodes prove that close enough (see {@link
 * Relief}), and is split when they do not. Coarse cells, and cells near nodata, are evaluated one by one. Thread-safe.
 */
public final class OffsetField {
    /** In metres. Leaves room, within half a millimetre, for rounding a height to float32. */
    static final double TOLERANCE = 0.0002;

    /** Below this many cells, proving a block smooth costs more than it saves. */
    private static final int SMALLEST_BLOCK = 64;

    /** In degrees. Past this a block is too warped for nine samples to say where it lies. */
    static final double LARGEST_WARP = 1e-3;

    /** In degrees, about 10 m: nothing beside the kilometres over which an uncertainty changes. */
    private static final double TOLERABLE_WARP = 1e-4;

    private final HeightShift shift;
    private final PointPath.Step locator;
    private final AffineTransform centres;

    /** @param centres from a column and row to the x and y of that cell's centre */
    public OffsetField(HeightShift shift, PointPath.Step locator, AffineTransform centres) {
        this.shift = shift;
        this.locator = locator;
        this.centres = new AffineTransform(centres);
    }

    /** Adds the offset, times a factor, to each cell of a window. */
    public void addTo(Window window, double[] cells, double factor) {
        new Pass(window, cells, factor).fill(window);
    }

    /** The longitudes and latitudes of {@code count} columns and rows. */
    double[] degrees(double[] cells, int count) {
        double[] degrees = new double[2 * count];
        centres.transform(cells, 0, degrees, 0, count);
        locator.apply(degrees, count);
        return degrees;
    }

    private final class Pass {
        private final Window window;
        private final double[] cells;
        private final double factor;

        /** 0, 1, 2...: reading the column from an array, unlike converting it, lets the JIT vectorise the row. */
        private final double[] ramp;

        Pass(Window window, double[] cells, double factor) {
            this.window = window;
            this.cells = cells;
            this.factor = factor;
            ramp = new double[window.width()];
            Arrays.setAll(ramp, i -> i);
        }

        void fill(Window block) {
            if (block.size() <= SMALLEST_BLOCK) {
                evaluateExactly(block);
                return;
            }
            BlockOutline outline = BlockOutline.of(degrees(BlockOutline.samples(block), BlockOutline.SAMPLES));
            if (!(outline.warp() < LARGEST_WARP)) {
                split(block);
                return;
            }
            Relief relief = shift.relief(outline.box());
            double positionError = relief.slope() * outline.warp();
            double error = outline.errorOn(relief);
            if (relief.isVoid() || error <= TOLERANCE) {
                interpolateOffsets(block, outline);
            } else if (Double.isFinite(error)
                    && positionError <= TOLERANCE
                    && block.size() * TOLERANCE / error < 4 * SMALLEST_BLOCK) {
                // The error falls with a block's area, so smooth blocks would be too small to pay.
                interpolatePositions(block, outline);
            } else {
                split(block);
            }
        }

        private void split(Window block) {
            int left = block.width() / 2;
            int top = block.height() / 2;
            if (left >= top) {
                fill(new Window(block.x(), block.y(), left, block.height()));
                fill(new Window(block.x() + left, block.y(), block.width() - left, block.height()));
            } else {
                fill(new Window(block.x(), block.y(), block.width(), top));
                fill(new Window(block.x(), block.y() + top, block.width(), block.height() - top));
            }
        }

        private void interpolateOffsets(Window block, BlockOutline outline) {
            double topLeft = offset(outline, 0, 0);
            double topRight = offset(outline, 1, 0);
            double bottomLeft = offset(outline, 0, 1);
            double bottomRight = offset(outline, 1, 1);
            for (int y = 0; y < block.height(); y++) {
                double v = fraction(y, block.height());
                double left = topLeft + v * (bottomLeft - topLeft);
                double right = topRight + v * (bottomRight - topRight);
                addRamp(cells, start(block, y), ramp, block.width(), left, (right - left) * fraction(1, block.width()));
            }
        }

        private void interpolatePositions(Window block, BlockOutline outline) {
            double step = fraction(1, block.width());
            for (int y = 0; y < block.height(); y++) {
                double v = fraction(y, block.height());
                double longitude = outline.longitude(0, v);
                double latitude = outline.latitude(0, v);
                double east = (outline.longitude(1, v) - longitude) * step;
                double north = (outline.latitude(1, v) - latitude) * step;
                int at = start(block, y);
                for (int x = 0; x < block.width(); x++) {
                    cells[at + x] += factor * shift.offset(longitude + x * east, latitude + x * north);
                }
            }
        }

        private void evaluateExactly(Window block) {
            double[] indexes = new double[2 * block.size()];
            for (int i = 0; i < block.size(); i++) {
                int row = i / block.width();
                indexes[2 * i] = block.x() + i % block.width();
                indexes[2 * i + 1] = block.y() + row;
            }
            double[] degrees = degrees(indexes, block.size());
            for (int i = 0; i < block.size(); i++) {
                cells[start(block, i / block.width()) + i % block.width()] +=
                        factor * shift.offset(degrees[2 * i], degrees[2 * i + 1]);
            }
        }

        private double offset(BlockOutline outline, double u, double v) {
            return factor * shift.offset(outline.longitude(u, v), outline.latitude(u, v));
        }

        private int start(Window block, int row) {
            return (block.y() + row - window.y()) * window.width() + block.x() - window.x();
        }
    }

    private static void addRamp(double[] cells, int at, double[] ramp, int count, double first, double step) {
        for (int x = 0; x < count; x++) {
            cells[at + x] += first + step * ramp[x];
        }
    }

    private static double fraction(int index, int count) {
        return count > 1 ? index / (count - 1.0) : 0;
    }

    /** The longitude and latitude of each cell; from the window's corners where the projection is flat enough. */
    double[] degrees(Window window) {
        BlockOutline outline = BlockOutline.of(degrees(BlockOutline.samples(window), BlockOutline.SAMPLES));
        boolean flat = outline.warp() < TOLERABLE_WARP;
        double[] pairs = new double[2 * window.size()];
        for (int row = 0; row < window.height(); row++) {
            double v = row / Math.max(1.0, window.height() - 1);
            for (int column = 0; column < window.width(); column++) {
                double u = column / Math.max(1.0, window.width() - 1);
                int at = 2 * (row * window.width() + column);
                pairs[at] = flat ? outline.longitude(u, v) : window.x() + column;
                pairs[at + 1] = flat ? outline.latitude(u, v) : window.y() + row;
            }
        }
        return flat ? pairs : degrees(pairs, window.size());
    }
}
