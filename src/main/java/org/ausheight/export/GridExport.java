package org.ausheight.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.ausheight.format.Failures;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridWriter;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Writes one kind of height less another as a geoid file, as {@code ausheight grids export} does. Immutable and
 * thread-safe. Messages name each choice by its flag.
 *
 * <pre>{@code
 * GridExport.between("ellipsoidal", "AHD", Settings.current()).within(148, -36, 150, -35).write(Path.of("act.gtx"));
 * }</pre>
 */
public final class GridExport {
    final ExportEnds ends;
    final @Nullable Box box;
    final @Nullable Double step;
    final boolean overwrite;

    private GridExport(ExportEnds ends, @Nullable Box box, @Nullable Double step, boolean overwrite) {
        this.ends = ends;
        this.box = box;
        this.step = step;
        this.overwrite = overwrite;
    }

    /**
     * {@return an export of all that the models cover, at the finer one's own nodes}
     *
     * @param from a height datum, or a CRS with heights; {@code ellipsoidal} for a geoid model
     * @param to the same, for the height that is subtracted
     * @param settings where the grids are, and how to use them
     * @throws HeightException if the two are the same, or either is not heights in metres on a static frame
     */
    public static GridExport between(String from, String to, Settings settings) {
        return new GridExport(ExportEnds.settle(from, to, settings), null, null, false);
    }

    /**
     * {@return a copy that writes only the nodes that a box needs}
     *
     * @param west in degrees east
     * @param south in degrees, negative in Australia
     * @param east in degrees east; over 180 for a box across that meridian
     * @param north in degrees
     * @throws HeightException if that is no box
     */
    public GridExport within(double west, double south, double east, double north) {
        Box given = Box.ofDegrees(west, south, east, north)
                .orElseThrow(() -> new HeightException(west + ", " + south + ", " + east + ", " + north
                        + " is not west, south, east and north in degrees."));
        return new GridExport(ends, given, step, overwrite);
    }

    /**
     * {@return a copy whose nodes are at the multiples of a step}
     *
     * @param degrees from 1 second of arc to 5 degrees
     * @throws HeightException if it is outside that range
     */
    public GridExport withStep(double degrees) {
        if (!Lattice.isUsualStep(degrees)) {
            throw new HeightException("A step of " + degrees + " degrees is not from 1 second to 5 degrees.");
        }
        return new GridExport(ends, box, degrees, overwrite);
    }

    /** {@return a copy that may replace an existing file, unless that is a grid in use} */
    public GridExport overwriting() {
        return new GridExport(ends, box, step, true);
    }

    /**
     * Writes the file, which appears only once it is whole.
     *
     * @param output its extension sets the format: tif, gtx, gsb, bin, byn or isg
     * @return what was written, and what its user should be told
     * @throws HeightException if a grid is missing, or the format cannot hold these nodes or values
     * @throws IOException if the file exists or cannot be written, or a grid is damaged
     */
    public ExportReport write(Path output) throws IOException {
        return write(output, share -> {});
    }

    /**
     * The same, telling a listener the share that is done.
     *
     * @hidden
     */
    @Internal
    public ExportReport write(Path output, DoubleConsumer progress) throws IOException {
        try {
            return new ExportRun(this, output, formatOf(output)).write(progress);
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public static GridWriter formatOf(Path output) {
        return GridWriter.of(output)
                .orElseThrow(() -> new HeightException(Text.quote(output.toString())
                        + " names no format of geoid file. Give a name that ends in " + GridWriter.EXTENSIONS + "."));
    }
}
