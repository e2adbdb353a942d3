package org.ausheight.spark;

import java.io.Serializable;
import org.ausheight.coverage.DemConversion;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what is done to each tile, in a form that travels to the executors. */
final class TileOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--from",
            paramLabel = "X",
            description =
                    "What the tiles hold: ellipsoidal, AHD, AVWS, a site datum, or a CRS. Not needed if they say.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "X",
            required = true,
            description = "What to write: a datum, which keeps the horizontal CRS, or a CRS.")
    private String to;

    @Option(names = "--trust-from", description = "Let --from overrule what a tile declares.")
    private boolean trustFrom;

    @Option(names = "--overwrite", description = "Convert every tile, and replace existing outputs.")
    boolean overwrite;

    @Option(names = "--compress", paramLabel = "HOW", description = "deflate (default), zstd or none.")
    private Compression compression = Compression.DEFLATE;

    @Option(names = "--cog", description = "Write Cloud-Optimized GeoTIFFs, with overviews.")
    private boolean cloudOptimized;

    @Option(
            names = "--nodata",
            paramLabel = "VALUE",
            description = "A stored value that marks voids, besides any that a tile declares.")
    private double nodata = Double.NaN;

    /** @throws org.ausheight.model.HeightException if {@code --from} or {@code --to} names no heights */
    DemConversion conversion(Settings settings, int threads) {
        HeightSpec source = from == null ? null : HeightSpec.parse(from);
        return new DemConversion(
                source, trustFrom, HeightSpec.parse(to), settings, nodata, compression, cloudOptimized, threads);
    }
}
