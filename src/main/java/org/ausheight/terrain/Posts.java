package org.ausheight.terrain;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ausheight.io.Window;
import org.ausheight.model.HeightShift;
import org.ausheight.raster.OffsetField;

/** The square of places at which a tile gives heights, in GDA2020 degrees, row by row from the north-west. */
final class Posts {
    private final double west;
    private final double step;
    private final DoubleUnaryOperator rows;
    private final double[] latitudes;
    private final boolean shared;

    /**
     * @param rows gives the latitude of a row, or of a place between two
     * @param shared whether the outer posts are also those of the next tiles
     */
    Posts(int side, double west, double step, DoubleUnaryOperator rows, boolean shared) {
        this.west = west;
        this.step = step;
        this.rows = rows;
        this.shared = shared;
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

    double longitude(double column) {
        return west + column * step;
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
            positions[at] = longitude(positions[at]);
            positions[at + 1] = row == (int) row ? latitudes[(int) row] : rows.applyAsDouble(row);
        }
    }
}
