package org.ausheight.raster;

import java.util.Arrays;
import java.util.Objects;
import org.ausheight.conversion.Conversion;
import org.ausheight.grid.Relief;
import org.ausheight.io.Window;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/**
 * Converts the points of a cloud, within {@link #TOLERANCE} of {@link Conversion#apply}, and much faster.
 *
 * <p>The source's plane is cut into fixed squares. A point's offset and new position are interpolated from its square's
 * corners where the grid's own nodes prove that close enough (see {@link Relief}), and are worked out in full where they
 * do not. So a result depends on the point alone, and not on its file or its neighbours. Thread-safe.
 */
public final class ScatteredPoints {
    /** In metres. */
    static final double TOLERANCE = 0.00005;

    /** Of a great circle, near enough for a tolerance or a step. */
    public static final double METRES_PER_DEGREE = 111_000;

    /** The squares kept, along each axis: about 4 km. */
    private static final int KEPT = 256;

    private final Conversion conversion;
    private final double gain;
    /** About 16 m. A power of two, so that dividing by it is exact. */
    private final double side;
    /** A square is immutable, so threads may replace each other's without a lock. */
    private final @Nullable Square[] squares = new Square[KEPT * KEPT];

    /**
     * @param offset null if each point must be worked out in full
     * @param x null if the positions stay, and so is y
     * @param reason why there is no height anywhere in it, or null
     */
    private record Square(
            double column,
            double row,
            @Nullable Corners offset,
            @Nullable Corners x,
            @Nullable Corners y,
            @Nullable String reason) {}

    private record Corners(double first, double across, double up, double twist) {
        /** From the nine samples of a {@link BlockOutline}, which have two values each. */
        static Corners of(double[] samples, int axis) {
            double first = samples[axis];
            double across = samples[4 + axis] - first;
            return new Corners(
                    first, across, samples[12 + axis] - first, samples[16 + axis] - samples[12 + axis] - across);
        }

        double at(double u, double v) {
            return first + u * across + v * (up + u * twist);
        }
    }

    public ScatteredPoints(Conversion conversion) {
        this.conversion = conversion;
        gain = conversion.gain();
        side = conversion.source().place().isProjected() ? 16 : 0x1p-13;
    }

    /**
     * As {@link Conversion#apply}, but any finite z is a height: a cloud's stray returns are converted with the rest.
     *
     * @return why the point has lost its height or its position; else null
     */
    public @Nullable String apply(Point point) {
        double across = point.x / side;
        double up = point.y / side;
        double column = Math.floor(across);
        double row = Math.floor(up);
        int slot = ((int) column & (KEPT - 1)) * KEPT + ((int) row & (KEPT - 1));
        Square square = squares[slot];
        if (square == null || square.column != column || square.row != row) {
            square = survey(column, row, point);
            squares[slot] = square;
        }
        double height = gain * point.z;
        if (square.offset == null) {
            String reason = conversion.apply(point.set(point.x, point.y, 0));
            point.z += height;
            return reason;
        }
        point.z = height + square.offset.at(across - column, up - row);
        if (square.x != null && square.y != null) {
            point.x = square.x.at(across - column, up - row);
            point.y = square.y.at(across - column, up - row);
        }
        return square.reason;
    }

    private Square survey(double column, double row, Point within) {
        Square rough = new Square(column, row, null, null, null, null);
        double[] positions = BlockOutline.samples(new Window(0, 0, 2, 2));
        Arrays.setAll(positions, i -> (positions[i] + (i % 2 == 0 ? column : row)) * side);
        if (!isSmooth(positions.clone())) {
            return rough;
        }
        // The point goes first, so that it is the one named if having no value is an error.
        String reason = conversion.apply(new Point().set(within.x, within.y, 0));
        double[] offsets = new double[positions.length];
        Point sample = new Point();
        // Only a move needs the samples between the corners.
        for (int at = 0; at < positions.length; at += conversion.moves() ? 2 : at == 4 ? 8 : 4) {
            if (!Objects.equals(reason, conversion.apply(sample.set(positions[at], positions[at + 1], 0)))) {
                return rough;
            }
            positions[at] = sample.x;
            positions[at + 1] = sample.y;
            offsets[at] = sample.z;
        }
        if (!conversion.moves()) {
            return new Square(column, row, Corners.of(offsets, 0), null, null, reason);
        }
        double metres = conversion.target().place().isProjected() ? 1 : METRES_PER_DEGREE;
        return BlockOutline.of(positions).warp() * metres <= TOLERANCE
                ? new Square(
                        column, row, Corners.of(offsets, 0), Corners.of(positions, 0), Corners.of(positions, 1), reason)
                : rough;
    }

    private boolean isSmooth(double[] samples) {
        conversion.locator().apply(samples, BlockOutline.SAMPLES);
        BlockOutline outline = BlockOutline.of(samples);
        if (!(outline.warp() < OffsetField.LARGEST_WARP)) {
            return false;
        }
        Relief relief = conversion.shift().relief(outline.box());
        return relief.isVoid() || outline.errorOn(relief) <= TOLERANCE;
    }
}
