package org.ausheight.terrain;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ausheight.io.Window;
import org.ausheight.model.HeightShift;
import org.ausheight.raster.OffsetField;

/** The square of places at which a tile gives heights, in GDA2020 degrees, row by row from the north-west. */
final class Posts {
    private final double step;
    private final DoubleUnaryOperator columns;
    private final DoubleUnaryOperator rows;
    private final double[] longitudes;
    private final double[] latitudes;
    private final boolean shared;

    /**
     * @param columns gives the longitude of a column, or of a place between two
     * @param rows the same for latitudes
     * @param shared whether the outer posts are also those of the next tiles
     */
    Posts(int side, double step, DoubleUnaryOperator columns, DoubleUnaryOperator rows, boolean shared) {
        this.columns = columns;
        this.step = step;
        this.rows = rows;
        this.shared = shared;
        longitudes = new double[side];
        Arrays.setAll(longitudes, columns::applyAsDouble);
        latitudes = new double[side];
        Arrays.setAll(latitudes, rows::applyAsDouble);
    }

    int side() {
        return latitudes.length;
    }

    int count() {
        return side() * side();
    }

    /** In degrees of longitude. */
    double step() {
        return step;
    }

    boolean areShared() {
        return shared;
    }

    double longitude(int column) {
        return longitudes[column];
    }

    double latitude(int row) {
        return latitudes[row];
    }

    /** A shift's offset at each, or NaN where it has none. */
    double[] offsets(HeightShift shift) {
        double[] offsets = new double[count()];
        if (!shift.isIdentity()) {
            new OffsetField(shift, this::locate, new AffineTransform())
                    .addTo(new Window(0, 0, side(), side()), offsets, 1);
        }
        return offsets;
    }

    private void locate(double[] positions, int count) {
        for (int at = 0; at < 2 * count; at += 2) {
            double row = positions[at + 1];
            positions[at] = columns.applyAsDouble(positions[at]);
            positions[at + 1] = row == (int) row ? latitudes[(int) row] : rows.applyAsDouble(row);
        }
    }
}
