package org.ausheight.fieldwork.gravity;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.ausheight.fieldwork.Survey;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.survey.NormalGravity;
import org.ausheight.survey.Report;
import org.ausheight.survey.field.TerrainCorrection;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.PendingTiffs;
import org.ausheight.tiff.TiffWriter;

/** Writes the terrain correction of each cell of a DEM, in mGal, in constant memory. */
public final class TerrainRun {
    static final String DENSITY = "density_kg_m3";

    private static final double NODATA = -9999;

    private final DoubleSummaryStatistics written = new DoubleSummaryStatistics();
    private final AtomicLong done = new AtomicLong();

    private TerrainRun() {}

    /** The radius is in metres, and the density in kg/m3. */
    public static void run(
            Survey survey, Path input, Path output, double radius, double density, DoubleConsumer progress)
            throws IOException {
        Report report = survey.begin(List.of(output), List.of(input));
        GroundHeights dem = new GroundHeights(input, survey.options().nodata(), report);
        PlacedRaster raster = dem.raster;
        CellSource corrections = dem.terrainCorrections(radius, density).scaled(1 / NormalGravity.MILLIGAL, 0);
        GdalMetadata metadata = GravityRaster.describing(GravityRaster.TERRAIN)
                .with(
                        "method",
                        "planar; full formula near each cell and linear form by FFT far from it; the sea at height 0")
                .with("dem", raster.name())
                .with("radius_km", Text.plain(radius / 1000))
                .with(DENSITY, Text.plain(density));
        TiffWriter writer = new TiffWriter(
                false, Compression.DEFLATE, NODATA, Runtime.getRuntime().availableProcessors());
        TerrainRun run = new TerrainRun();
        PendingTiffs.write(output, pending -> {
            raster.file
                    .labelAlike(writer, raster.place, metadata)
                    .write(pending, run.watched(corrections, raster.whole(), progress));
            if (run.written.getCount() == 0) {
                throw new IOException(input + " has no heights: every cell is nodata.");
            }
        });
        run.summarise(raster, radius, report);
        report.line(
                "Wrote",
                output + ", to a radius of " + Text.plain(radius / 1000) + " km, for " + Text.plain(density)
                        + " kg/m3");
        dem.warn(report);
    }

    private CellSource.Image watched(CellSource corrections, Window whole, DoubleConsumer progress) {
        return new CellSource.Image(whole.width(), whole.height(), (window, cells) -> {
            corrections.read(window, cells);
            DoubleSummaryStatistics part = Arrays.stream(cells, 0, window.size())
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics();
            synchronized (written) {
                written.combine(part);
            }
            progress.accept((double) done.addAndGet(window.size()) / whole.width() / whole.height());
        });
    }

    private void summarise(PlacedRaster raster, double radius, Report report) {
        Window whole = raster.whole();
        TerrainCorrection.CellSize size = raster.cellSize(whole.width() / 2, whole.height() / 2);
        report.line(
                "DEM",
                whole.width() + " x " + whole.height() + " cells of " + Text.fixed(size.width(), 1) + " by "
                        + Text.fixed(size.height(), 1) + " m, on " + raster.place);
        report.line(
                "Correction",
                "mean " + Text.fixed(written.getAverage(), 2) + " mGal, largest " + Text.fixed(written.getMax(), 2)
                        + " mGal");
        double inner = Math.max(0, 1 - 2 * Math.floor(radius / size.width()) / whole.width())
                * Math.max(0, 1 - 2 * Math.floor(radius / size.height()) / whole.height());
        report.line(
                "Edges",
                Text.fixed(100 * (1 - inner), 0)
                        + "% of the cells are within the radius of an edge, and lack the terrain beyond it");
        long voids = done.get() - written.getCount();
        if (voids > 0) {
            report.warn("The DEM has " + Text.count(voids, "cell")
                    + " of nodata, with no correction and no effect on the others."
                    + " If that is the sea, set it to 0 so that the coast counts.");
        }
    }
}
