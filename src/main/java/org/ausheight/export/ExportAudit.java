package org.ausheight.export;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleConsumer;
import org.ausheight.grid.GridWriter;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a grid before it is written: its range and gaps, and how far a program that interpolates the stored
 * values bilinearly will be from our own conversion. That is tried at half the spacing of the grid or of the model,
 * whichever is finer, and then more closely round the worst place in each row of cells.
 */
final class ExportAudit {
    /** Divisions of a sample's spacing in the closer search. */
    private static final int CLOSER = 8;

    private final ShiftGrid grid;
    private final GridWriter format;
    private final int across;
    private final int down;

    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    /** A place, by column and row. */
    record Miss(double metres, double column, double row) {
        static final Miss NONE = new Miss(-1, 0, 0);
    }

    private Miss worst = Miss.NONE;
    private @Nullable String firstGap;
    private @Nullable String beyondArea;
    private @Nullable String bridged;

    ExportAudit(ShiftGrid grid, GridWriter format, DoubleConsumer progress) {
        this.grid = grid;
        this.format = format;
        Lattice nodes = grid.lattice;
        across = samples(nodes.longitudeStep(), grid.source.longitudeStep());
        down = samples(nodes.latitudeStep(), grid.source.latitudeStep());
        double[] above = stored(0);
        for (int row = 0; row + 1 < nodes.rows(); row++) {
            double[] below = stored(row + 1);
            worst = worse(worst, new Strip(row, above, below).worst());
            above = below;
            progress.accept((double) row / nodes.rows());
        }
    }

    private static int samples(double step, double sourceStep) {
        return Math.max(2, (int) Math.ceil(2 * step / sourceStep - 1e-6));
    }

    private double[] stored(int row) {
        double[] nodes = grid.row(row);
        double latitude = grid.latitude(row);
        for (int column = 0; column < nodes.length; column++) {
            if (Double.isNaN(nodes[column])) {
                firstGap = firstGap != null ? firstGap : Text.position(grid.longitude(column), latitude);
                continue;
            }
            if (beyondArea == null) {
                beyondArea =
                        grid.shift.areaWarning(grid.longitude(column), latitude).orElse(null);
            }
            values.accept(nodes[column]);
            nodes[column] = format.stored(nodes[column]);
        }
        return nodes;
    }

    /** Null if no cell has values at all four corners. */
    @Nullable
    Miss worst() {
        return worst.metres < 0 ? null : worst;
    }

    long gaps() {
        return grid.size() - values.getCount();
    }

    /** The position of a node without a value. */
    @Nullable
    String firstGap() {
        return firstGap;
    }

    /** A position at which the grid gives a value, and a conversion gives none. */
    @Nullable
    String bridged() {
        return bridged;
    }

    /** The warning for a node that is where AHD is not defined. */
    @Nullable
    String beyondArea() {
        return beyondArea;
    }

    private static Miss worse(Miss one, Miss other) {
        return other.metres > one.metres ? other : one;
    }

    /** A row of cells. */
    private final class Strip {
        private final int row;
        private final double[] above;
        private final double[] below;
        private Miss found = Miss.NONE;

        Strip(int row, double[] above, double[] below) {
            this.row = row;
            this.above = above;
            this.below = below;
        }

        Miss worst() {
            int cells = above.length - 1;
            for (int j = 0; j <= down; j++) {
                for (int cell = 0; cell < cells; cell++) {
                    for (int i = 0, end = cell == cells - 1 ? across + 1 : across; i < end; i++) {
                        sample(cell, (double) i / across, (double) j / down);
                    }
                }
            }
            Miss coarse = found;
            for (int j = -CLOSER; j <= CLOSER && coarse.metres >= 0; j++) {
                for (int i = -CLOSER; i <= CLOSER; i++) {
                    double column = Math.max(0, Math.min(cells, coarse.column + (double) i / CLOSER / across));
                    double v = Math.max(0, Math.min(1, coarse.row - row + (double) j / CLOSER / down));
                    int cell = Math.min(cells - 1, (int) column);
                    sample(cell, column - cell, v);
                }
            }
            return found;
        }

        private void sample(int cell, double u, double v) {
            double bilinear = (1 - v) * ((1 - u) * above[cell] + u * above[cell + 1])
                    + v * ((1 - u) * below[cell] + u * below[cell + 1]);
            if (!Double.isNaN(bilinear)) {
                double metres = Math.abs(bilinear - grid.converted(cell + u, row + v));
                if (metres > found.metres) {
                    found = new Miss(metres, cell + u, row + v);
                } else if (Double.isNaN(metres) && bridged == null && u % 1 != 0 && v % 1 != 0) {
                    // On a cell's edge, the gap may be the next cell's.
                    bridged = Text.position(grid.longitude(cell + u), grid.latitude(row + v));
                }
            }
        }
    }
}
