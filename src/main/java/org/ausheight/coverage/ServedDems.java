package org.ausheight.coverage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Internal;
import org.ausheight.grid.Window;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightPlan;
import org.ausheight.referencing.HeightSpec;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** A DEM's converted heights and their uncertainty, as the store and the processes give them. Both are lazy. */
@Internal
public final class ServedDems {
    /** In degrees, about 10 m: nothing beside the kilometres over which an uncertainty changes. */
    private static final double TOLERABLE_WARP = 1e-4;

    private ServedDems() {}

    /**
     * The DEM with its heights declared, by itself or by the caller.
     *
     * @throws HeightException if neither says, or they disagree
     */
    public static GridCoverage2D declare(GridCoverage2D dem, @Nullable HeightSpec from) {
        ServedBand.requireHeights(dem);
        Optional<HeightCrs> own = HeightCoverages.heightsOf(dem);
        HeightCrs heights = StatedHeights.reconcile(
                from,
                own,
                dem.getCoordinateReferenceSystem(),
                "The coverage " + Text.quote(String.valueOf(dem.getName())));
        Path file = own.isPresent() ? null : SourceFile.of(dem).orElse(null);
        return HeightCoverages.declare(dem, file == null ? heights : inUnitOf(file, heights));
    }

    /** A GeoTIFF may give a unit without a datum. */
    static HeightCrs inUnitOf(Path file, HeightCrs heights) {
        try {
            return new DemHeader(file).inOwnUnit(heights);
        } catch (IOException notAGeoTiff) {
            return heights;
        }
    }

    /** The heights of a declared DEM in the target's datum, frame and unit. */
    public static GridCoverage2D heights(CharSequence name, GridCoverage2D dem, HeightCrs target, Settings settings) {
        HeightPlan plan = HeightCoverages.plan(dem, target, settings);
        if (plan.target().metresPerUnit() != 1) {
            throw new HeightException(
                    "A coverage is served only as heights in metres, not as " + target + ". Name the datum alone.");
        }
        return ServedBand.HEIGHT.coverage(
                name,
                HeightCoverages.flatGeometry(dem),
                shifted(dem, plan),
                dem,
                HeightCoverages.propertiesAfter(dem, plan));
    }

    /**
     * The 1-sigma uncertainty of {@link #heights}, in metres, wherever that has a value.
     *
     * @param demSigma the DEM's own, in metres
     * @throws HeightException if a model has no uncertainty grid
     */
    public static GridCoverage2D uncertainty(
            CharSequence name, GridCoverage2D dem, HeightCrs target, double demSigma, Settings settings) {
        HeightPlan plan = HeightCoverages.plan(dem, target, settings);
        for (Surface surface : plan.shift().surfaces()) {
            if (surface.uncertaintyGrid() == null) {
                throw new HeightException(
                        "The uncertainty of " + surface.name()
                                + " is not known, because no uncertainty grid is installed for it. 'ausheight grids list' shows which models have one.");
            }
        }
        CellSource heights = shifted(dem, plan);
        OffsetField field = new OffsetField(plan.shift(), plan.locator(), HeightCoverages.centres(dem));
        CellSource sigmas = (window, cells) -> {
            heights.read(window, cells);
            double[] degrees = degrees(field, window);
            for (int i = 0; i < window.size(); i++) {
                if (!Double.isNaN(cells[i])) {
                    double models = plan.shift().sigma(degrees[2 * i], degrees[2 * i + 1]);
                    cells[i] = Math.sqrt(demSigma * demSigma + models * models);
                }
            }
        };
        Map<String, Object> properties = HeightCoverages.propertiesAfter(dem, plan);
        properties.remove(HeightCoverages.HEIGHTS_PROPERTY);
        return ServedBand.SIGMA.coverage(name, HeightCoverages.flatGeometry(dem), sigmas, dem, properties);
    }

    /** Voids that the DEM does not declare become nodata, since a client has no log to learn of them from. */
    private static CellSource shifted(GridCoverage2D dem, HeightPlan plan) {
        CoverageCells stored = new CoverageCells(dem);
        double metresPerUnit = plan.source().metresPerUnit();
        CellSource heights = (window, cells) -> {
            stored.read(window, cells);
            for (int i = 0, size = window.size(); i < size; i++) {
                if (ShiftedCells.isVoid(cells[i], metresPerUnit)) {
                    cells[i] = Double.NaN;
                }
            }
        };
        return new ShiftedCells(heights, plan, HeightCoverages.centres(dem));
    }

    /** The longitude and latitude of each cell; from the window's corners where the projection is flat enough. */
    private static double[] degrees(OffsetField field, Window window) {
        Footprint footprint = Footprint.of(field.degrees(Footprint.samples(window), Footprint.SAMPLES));
        boolean flat = footprint.warp() < TOLERABLE_WARP;
        double[] pairs = new double[2 * window.size()];
        for (int row = 0; row < window.height(); row++) {
            double v = row / Math.max(1.0, window.height() - 1);
            for (int column = 0; column < window.width(); column++) {
                double u = column / Math.max(1.0, window.width() - 1);
                int at = 2 * (row * window.width() + column);
                pairs[at] = flat ? footprint.longitude(u, v) : window.x() + column;
                pairs[at + 1] = flat ? footprint.latitude(u, v) : window.y() + row;
            }
        }
        return flat ? pairs : field.degrees(pairs, window.size());
    }
}
