package org.ausheight.raster;

import java.io.IOException;
import java.util.Optional;
import org.ausheight.conversion.Voids;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;

/** Some of a DEM's cells, in memory, to interpolate between. A position is a column and a row, whole at a cell's centre. */
public final class Patch {
    private static final int MAX_CELLS = 1 << 22;

    private final Window window;
    private final double[] cells;

    private Patch(Window window, double[] cells) {
        this.window = window;
        this.cells = cells;
    }

    /**
     * Reads the cells that bear on some positions. Empty if they are too many to hold.
     *
     * @param bounds those of the whole DEM
     */
    public static Optional<Patch> under(double[] positions, Window bounds, CellSource dem) throws IOException {
        Window window = cover(positions, bounds);
        if ((long) window.width() * window.height() > MAX_CELLS) {
            return Optional.empty();
        }
        double[] cells = new double[window.size()];
        if (cells.length > 0) {
            dem.read(window, cells);
        }
        for (int i = 0; i < cells.length; i++) {
            // An undeclared void must not be blended into its neighbours.
            cells[i] = Voids.isVoid(cells[i], 1) ? Double.NaN : cells[i];
        }
        return Optional.of(new Patch(window, cells));
    }

    private static Window cover(double[] positions, Window bounds) {
        int left = bounds.width();
        int top = bounds.height();
        int right = -1;
        int bottom = -1;
        for (int at = 0; at < positions.length; at += 2) {
            if (holds(bounds, positions[at], positions[at + 1])) {
                int column = (int) (positions[at] - bounds.x());
                int row = (int) (positions[at + 1] - bounds.y());
                left = Math.min(left, column);
                right = Math.max(right, column + 1);
                top = Math.min(top, row);
                bottom = Math.max(bottom, row + 1);
            }
        }
        return new Window(bounds.x() + left, bounds.y() + top, right - left + 1, bottom - top + 1).intersect(bounds);
    }

    private static boolean holds(Window cells, double x, double y) {
        return x >= cells.x() - 0.5 && x < cells.right() - 0.5 && y >= cells.y() - 0.5 && y < cells.bottom() - 0.5;
    }

    /** NaN where the nearest cell is nodata; otherwise bilinear, from those of the four around that have heights. */
    public double height(double x, double y) {
        double across = x - window.x();
        double down = y - window.y();
        int width = window.width();
        if (across >= 0 && across < width - 1 && down >= 0 && down < window.height() - 1) {
            int column = (int) across;
            int row = (int) down;
            int at = row * width + column;
            double upper = cells[at] + (across - column) * (cells[at + 1] - cells[at]);
            double lower = cells[at + width] + (across - column) * (cells[at + width + 1] - cells[at + width]);
            if (!Double.isNaN(upper + lower)) {
                return upper + (down - row) * (lower - upper);
            }
        }
        return holds(window, x, y) ? besideNodata(across, down) : Double.NaN;
    }

    private double besideNodata(double x, double y) {
        if (Double.isNaN(cell((int) (x + 0.5), (int) (y + 0.5)))) {
            return Double.NaN;
        }
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        double sum = 0;
        double weights = 0;
        for (int row = top; row <= top + 1; row++) {
            for (int column = left; column <= left + 1; column++) {
                double value = cell(column, row);
                if (!Double.isNaN(value)) {
                    double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
                    sum += weight * value;
                    weights += weight;
                }
            }
        }
        return sum / weights;
    }

    private double cell(int column, int row) {
        return column < 0 || column >= window.width() || row < 0 || row >= window.height()
                ? Double.NaN
                : cells[row * window.width() + column];
    }
}
