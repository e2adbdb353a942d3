package org.ausheight.cli;

import org.ausheight.coverage.DemConversion;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that are for DEMs. */
final class DemOptions {
    @Option(names = "--compress", paramLabel = "HOW", description = "DEMs: deflate (default), zstd or none.")
    private Compression compression = Compression.DEFLATE;

    @Option(names = "--cog", description = "DEMs: write a Cloud-Optimized GeoTIFF, with overviews.")
    private boolean cloudOptimized;

    @Option(
            names = "--nodata",
            paramLabel = "VALUE",
            description = "DEMs: a stored value that marks voids, besides any that the file declares.")
    private double nodata = Double.NaN;

    DemConversion conversion(@Nullable HeightSpec from, boolean trustFrom, HeightSpec to, Settings settings) {
        // Each thread holds about 8 MB of cells.
        long affordable = Math.max(1, Runtime.getRuntime().maxMemory() >> 25);
        int threads = (int) Math.min(Runtime.getRuntime().availableProcessors(), affordable);
        return new DemConversion(from, trustFrom, to, settings, nodata, compression, cloudOptimized, threads);
    }
}
