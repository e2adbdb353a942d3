package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.geotiff.DemFile;
import org.ausheight.io.PendingFile;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.Compression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.referencing.operation.transform.AffineTransform2D;

/**
 * Says which heights a DEM holds, and converts them. {@code Operations.DEFAULT.resample(dem, crs)} converts too, and can
 * reproject at the same time.
 *
 * <p>A coverage's own CRS stays 2D, as GeoServer requires. Its height datum travels in a property, which survives
 * cropping, scaling and resampling.
 *
 * <pre>{@code
 * GridCoverage2D ahd = HeightCoverages.declare(dem, HeightDatum.AHD);
 * GridCoverage2D avws = HeightCoverages.convert(ahd, HeightDatum.AVWS);
 * HeightCoverages.write(avws, Path.of("avws.tif"));
 * }</pre>
 */
public final class HeightCoverages {

    private HeightCoverages() {}

    /**
     * {@return the DEM in a GeoTIFF, with the height datum that the file or its sidecars declare} Cells are read when
     * they are needed, as floating point.
     *
     * @param file a GeoTIFF of one band
     * @throws IOException if it is not a readable DEM
     * @throws HeightException if it declares a foreign datum
     */
    public static GridCoverage2D read(Path file) throws IOException {
        DemFile dem = new DemFile(file, Double.NaN);
        Settlement settlement =
                new Settlement(file.toString(), dem.declaration(), Declaration.NOTHING, Settlement.Caller.PROGRAM);
        HorizontalCrs place = settlement
                .place()
                .orElseThrow(() -> new IOException(settlement.problems().get(0).message()));
        Map<String, Object> properties = new HashMap<>(dem.provenance());
        settlement.declared().ifPresent(heights -> properties.put(Dems.HEIGHTS_PROPERTY, heights));

        int type = dem.hasDoubles() ? DataBuffer.TYPE_DOUBLE : DataBuffer.TYPE_FLOAT;
        GridEnvelope2D range = new GridEnvelope2D(0, 0, dem.width(), dem.height());
        GridGeometry2D geometry = new GridGeometry2D(range, new AffineTransform2D(dem.centres()), place.complete());
        return new Band("height", null, type, dem.resultNodata())
                .coverage(String.valueOf(file.getFileName()), geometry, dem.cells(), null, properties);
    }

    /**
     * {@return the same cells, declared to be heights in metres in a datum}
     *
     * @param dem a geographic or projected coverage
     * @param datum what its heights are
     * @throws HeightException if the datum cannot go with the coverage's CRS
     */
    public static GridCoverage2D declare(GridCoverage2D dem, HeightDatum datum) {
        return Dems.declare(dem, HeightCrs.of(dem.getCoordinateReferenceSystem2D(), datum));
    }

    /**
     * {@return the DEM's height datum} It is the one declared, else that of the coverage's 3D CRS, else that in the
     * vertical keys of the GeoTIFF that it was read from. It is never guessed.
     *
     * @param dem any coverage
     * @throws HeightException if the file declares a foreign datum
     */
    public static Optional<HeightDatum> datumOf(GridCoverage2D dem) {
        return Dems.heightsOf(dem).map(HeightCrs::datum);
    }

    /**
     * {@return the DEM on the same cells in another datum, under the settings in force} Cells are converted as they are
     * read. They are floating point, and nodata where the DEM or a grid has no value.
     *
     * @param dem a coverage of one band whose {@linkplain #datumOf datum} is known
     * @param to the datum of the result
     * @throws HeightException if the DEM's datum is undeclared, or a grid is missing
     */
    public static GridCoverage2D convert(GridCoverage2D dem, HeightDatum to) {
        return convert(dem, to, Settings.current());
    }

    /**
     * {@return the DEM on the same cells in another datum}
     *
     * @param dem a coverage of one band whose {@linkplain #datumOf datum} is known
     * @param to the datum of the result
     * @param settings where the grids are, and how to use them
     * @throws HeightException if the DEM's datum is undeclared, or a grid is missing
     */
    public static GridCoverage2D convert(GridCoverage2D dem, HeightDatum to, Settings settings) {
        return Dems.convert(
                dem, Dems.requireHeights(dem), HeightCrs.of(dem.getCoordinateReferenceSystem(), to), settings);
    }

    /**
     * Writes a DEM as a Deflate GeoTIFF that names its vertical CRS, and the model that converted it. The file appears
     * only once it is whole, and replaces any of that name.
     *
     * @param dem a coverage of one band whose {@linkplain #datumOf datum} is known
     * @param file where to write it
     * @throws IOException if it cannot be written
     * @throws HeightException if the DEM's datum is undeclared
     */
    public static void write(GridCoverage2D dem, Path file) throws IOException {
        try (PendingFile pending = new PendingFile(file)) {
            CoverageWriter.write(
                    dem,
                    pending.path(),
                    Compression.DEFLATE,
                    Runtime.getRuntime().availableProcessors());
            pending.commit();
        } catch (IOException e) {
            throw PendingFile.aboutTarget(e, file);
        }
    }
}
