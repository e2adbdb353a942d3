package org.ausheight.check;

import java.awt.geom.Point2D;
import java.io.IOException;
import org.ausheight.conversion.Voids;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;

/** Reads a DEM at one position, bilinearly between the centres of its cells. */
final class DemSighting {
    /** A cell that counts for less is not needed, so a mark on the centre of a cell beside a void has a height. */
    private static final double LEAST_WEIGHT = 0.01;

    private DemSighting() {}

    /** {@code cell} is a column and a row, whole at a cell's centre. The outer half cells continue the slope. */
    static Sighting at(CellSource.Image dem, Point2D cell, double metresPerUnit) throws IOException {
        if (!(Math.abs(cell.getX() - (dem.width() - 1) / 2.0) <= dem.width() / 2.0
                && Math.abs(cell.getY() - (dem.height() - 1) / 2.0) <= dem.height() / 2.0)) {
            return Sighting.missed("outside the DEM");
        }
        Window window = new Window(first(cell.getX(), dem.width()), first(cell.getY(), dem.height()), 2, 2)
                .intersect(new Window(0, 0, dem.width(), dem.height()));
        double[] cells = new double[window.size()];
        dem.cells().read(window, cells);
        double across = window.width() == 1 ? 0 : cell.getX() - window.x();
        double down = window.height() == 1 ? 0 : cell.getY() - window.y();
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < cells.length; i++) {
            double weight = (i % window.width() == 0 ? 1 - across : across) * (i < window.width() ? 1 - down : down);
            if (!Double.isNaN(cells[i]) && !Voids.isVoid(cells[i], metresPerUnit)) {
                sum += weight * cells[i];
                weights += weight;
            } else if (Math.abs(weight) >= LEAST_WEIGHT) {
                return Sighting.missed("in or beside a void");
            }
        }
        return new Sighting(metresPerUnit * sum / weights, "between the four nearest cells");
    }

    private static int first(double position, int size) {
        return (int) Math.max(0, Math.min(size - 2, Math.floor(position)));
    }
}
