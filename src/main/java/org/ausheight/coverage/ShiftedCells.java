package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Internal;
import org.ausheight.grid.Window;
import org.ausheight.referencing.HeightPlan;

/**
 * A DEM's cells in another height datum. Nodata stays nodata, and a cell where the grid has no value becomes nodata. A
 * void that the DEM does not declare, such as -10000, is left as it is and counted. Thread-safe.
 */
@Internal
public final class ShiftedCells implements CellSource {
    /** No height around Australia comes near these, in metres, even from a site's false origin. */
    private static final double LOWEST = -9000;

    private static final double HIGHEST = 20_000;

    /** As far as these, a value is a height whatever its unit. */
    private static final double SURELY_A_HEIGHT = 8999;

    private final CellSource source;
    private final HeightPlan plan;
    private final OffsetField field;
    private final LongAdder converted = new LongAdder();
    private final LongAdder outside = new LongAdder();
    private final LongAdder voids = new LongAdder();
    private volatile double voidValue = Double.NaN;
    private volatile String whyOutside = "";

    /**
     * @param source heights in the plan's source unit, with NaN for nodata
     * @param centres from a column and row to the x and y of that cell's centre, in the plan's source CRS
     */
    public ShiftedCells(CellSource source, HeightPlan plan, AffineTransform centres) {
        this.source = source;
        this.plan = plan;
        field = new OffsetField(plan.shift(), plan.locator(), centres);
    }

    /** The nodata value for a result: the source's, unless it has none or a converted height could equal it. */
    public static double nodataFor(OptionalDouble sourceNodata) {
        double nodata = sourceNodata.orElse(0);
        return nodata > LOWEST && nodata < HIGHEST ? -9999 : nodata;
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        int size = window.size();
        source.read(window, cells);
        double[] offsets = Scratch.zeroed(size);
        if (!plan.shift().isIdentity()) {
            field.addTo(window, offsets, 1 / plan.target().metresPerUnit());
        }
        double gain = plan.shift().gain()
                * plan.source().metresPerUnit()
                / plan.target().metresPerUnit();
        int good = 0;
        int lost = 0;
        int left = 0;
        for (int i = 0; i < size; i++) {
            double height = cells[i];
            if (Math.abs(height) <= SURELY_A_HEIGHT
                    || (!Double.isNaN(height) && !isVoid(height, plan.source().metresPerUnit()))) {
                cells[i] = gain * height + offsets[i];
                if (!Double.isNaN(offsets[i])) {
                    good++;
                } else if (lost++ == 0) {
                    reportOutside(window, i);
                }
            } else if (!Double.isNaN(height) && left++ == 0) {
                voidValue = height;
            }
        }
        converted.add(good);
        outside.add(lost);
        voids.add(left);
    }

    static boolean isVoid(double value, double metresPerUnit) {
        double metres = value * metresPerUnit;
        return metres < LOWEST
                || metres > HIGHEST
                || value == -9999
                || value == -10_000
                || Math.abs(value) == 32_767
                || value == -32_768
                || value == 65_535;
    }

    private void reportOutside(Window window, int index) {
        int row = index / window.width();
        double[] degrees = field.degrees(new double[] {window.x() + index % window.width(), window.y() + row}, 1);
        plan.shift().reportOutside(degrees[0], degrees[1]);
        if (whyOutside.isEmpty()) {
            whyOutside = plan.shift().whyNoValue(degrees[0], degrees[1]);
        }
    }

    /** What became of the cells read so far. */
    public Tally tally() {
        return new Tally(converted.sum(), outside.sum(), whyOutside, voids.sum(), voidValue);
    }

    /**
     * Counts of cells.
     *
     * @param outside had a height, and lost it because a grid has no value there
     * @param whyOutside the reason for one of those
     * @param voids were left unshifted as undeclared voids
     * @param voidValue the value of one of those
     */
    public record Tally(long converted, long outside, String whyOutside, long voids, double voidValue) {}

    /** A thread's working array, which the collector may take back. */
    private static final class Scratch {
        private static final ThreadLocal<SoftReference<double[]>> ARRAYS = new ThreadLocal<>();

        static double[] zeroed(int size) {
            SoftReference<double[]> kept = ARRAYS.get();
            double[] array = kept == null ? null : kept.get();
            if (array == null || array.length < size) {
                array = new double[size];
                ARRAYS.set(new SoftReference<>(array));
            } else {
                Arrays.fill(array, 0, size, 0);
            }
            return array;
        }
    }
}
