package org.ausheight.raster;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Voids;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.geotools.api.referencing.operation.TransformException;

/**
 * A DEM's cells in another height datum. Nodata stays nodata, and a cell where the grid has no value becomes nodata. A
 * void that the DEM does not declare, such as -10000, is left as it is and counted. Thread-safe.
 */
public final class ShiftedCells implements CellSource {

    /** As far as these, a value is a height whatever its unit. */
    private static final double SURELY_A_HEIGHT = 8999;

    private static final int AREA_SAMPLES = 23;

    private final CellSource source;
    private final Conversion conversion;
    private final AffineTransform centres;
    private final OffsetField field;
    private final LongAdder converted = new LongAdder();
    private final LongAdder outside = new LongAdder();
    private final LongAdder voids = new LongAdder();
    private volatile double voidValue = Double.NaN;
    private volatile String whyOutside = "";

    /**
     * @param source heights in the conversion's source unit, with NaN for nodata
     * @param centres from a column and row to the x and y of that cell's centre, in the conversion's source CRS
     */
    public ShiftedCells(CellSource source, Conversion conversion, AffineTransform centres) {
        this.source = source;
        this.centres = centres;
        this.conversion = conversion;
        field = new OffsetField(conversion.shift(), conversion.locator(), centres);
    }

    /** The nodata value for a result: the source's, unless it has none or a converted height could equal it. */
    public static double nodataFor(OptionalDouble sourceNodata) {
        double nodata = sourceNodata.orElse(0);
        return nodata > Voids.LOWEST && nodata < Voids.HIGHEST ? -9999 : nodata;
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        int size = window.size();
        source.read(window, cells);
        double[] offsets = Scratch.zeroed(size);
        if (!conversion.shift().isIdentity()) {
            field.addTo(window, offsets, 1 / conversion.target().metresPerUnit());
        }
        double gain = conversion.gain();
        int good = 0;
        int lost = 0;
        int left = 0;
        for (int i = 0; i < size; i++) {
            double height = cells[i];
            if (Math.abs(height) <= SURELY_A_HEIGHT
                    || (!Double.isNaN(height)
                            && !Voids.isVoid(height, conversion.source().metresPerUnit()))) {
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
        checkArea(window, cells);
        converted.add(good);
        outside.add(lost);
        voids.add(left);
    }

    /** At a few cells that got a height. A coarse outline needs no more. */
    private void checkArea(Window window, double[] cells) {
        int step = Math.max(1, window.size() / AREA_SAMPLES) | 1;
        for (int index = 0; index < window.size() && conversion.mayLeaveArea(); index += step) {
            if (Math.abs(cells[index]) <= SURELY_A_HEIGHT) {
                int row = index / window.width();
                double[] degrees =
                        field.degrees(new double[] {window.x() + index % window.width(), window.y() + row}, 1);
                conversion.checkArea(degrees[0], degrees[1]);
            }
        }
    }

    private void reportOutside(Window window, int index) {
        int row = index / window.width();
        double[] degrees = field.degrees(new double[] {window.x() + index % window.width(), window.y() + row}, 1);
        conversion.shift().reportOutside(degrees[0], degrees[1]);
        if (whyOutside.isEmpty()) {
            whyOutside = conversion.shift().whyNoValue(degrees[0], degrees[1]);
        }
    }

    /** A band, where its cells' centres lie, and whether they were resampled. */
    public record Moved(Image image, AffineTransform centres, boolean resampled) {
        /** Tells the user that it was written to a file. */
        public String headline(String file) {
            return "Wrote " + Text.oneLine(file) + ": " + image.width() + " x " + image.height() + " cells"
                    + (resampled ? ", resampled bilinearly." : ".");
        }
    }

    /** These cells, of the given size, in the target's horizontal CRS. */
    public Moved moved(int width, int height) {
        Image image = new Image(width, height, this);
        try {
            return conversion.moves()
                    ? Reprojection.of(image, centres, conversion.source().moveTo(conversion.target()))
                    : new Moved(image, centres, false);
        } catch (TransformException e) {
            throw new HeightException("The DEM cannot be moved to " + conversion.target() + ": " + e.getMessage(), e);
        }
    }

    /** The 1-sigma uncertainty in metres of each cell that gets a height, given the DEM's own. */
    public CellSource sigmas(double own) {
        return (window, cells) -> {
            read(window, cells);
            double[] degrees = field.degrees(window);
            for (int i = 0; i < window.size(); i++) {
                if (!Double.isNaN(cells[i])) {
                    double models = conversion.shift().sigma(degrees[2 * i], degrees[2 * i + 1]);
                    cells[i] = Math.sqrt(own * own + models * models);
                }
            }
        };
    }

    public long converted() {
        return converted.sum();
    }

    /** The cells read so far that had a height and lost it, or were left as undeclared voids. */
    public long missed() {
        return outside.sum() + voids.sum();
    }

    /**
     * What the user must be told of the cells that were not converted.
     *
     * @throws HeightException if the grids have a value at no cell
     */
    public List<String> notes(boolean resampled) {
        if (converted() == 0 && outside.sum() > 0) {
            throw new HeightException(
                    "No cell could be converted. " + whyOutside + " Check the DEM's CRS, and the grid's extent.");
        }
        List<String> notes = new ArrayList<>();
        String about = resampled ? "About " : "";
        if (outside.sum() > 0) {
            notes.add(about + outside + " cells became nodata. " + whyOutside);
        }
        if (voids.sum() > 0) {
            String value = Double.toString(voidValue).replaceFirst("\\.0$", "");
            notes.add("Warning: " + about + voids + " cells hold values such as " + value
                    + " that look like voids, but are not declared nodata. "
                    + (resampled
                            ? "They became nodata."
                            : "They were left unshifted; add --nodata " + value + " to mark them."));
        }
        return notes;
    }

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
