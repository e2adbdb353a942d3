package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Internal;
import org.ausheight.grid.PendingFile;
import org.ausheight.grid.Window;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.grid.tiff.SampleType;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightPlan;
import org.ausheight.referencing.NationalCrs;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;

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
    static final String HEIGHTS_PROPERTY = "ausheight.heights";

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
        try {
            DemFile dem = new DemFile(file, Double.NaN);
            SingleCRS horizontal = dem.header
                    .horizontal()
                    .map(NationalCrs::complete)
                    .orElseThrow(() -> new IOException("it has no CRS"));
            Map<String, Object> properties = new HashMap<>(Provenance.of(dem.header.metadata));
            dem.header.heights(horizontal).ifPresent(heights -> properties.put(HEIGHTS_PROPERTY, heights));
            CoverageUtilities.setNoDataProperty(properties, dem.resultNodata());
            int type = dem.resultType() == SampleType.FLOAT64 ? DataBuffer.TYPE_DOUBLE : DataBuffer.TYPE_FLOAT;
            CellImage image =
                    new CellImage(new Window(0, 0, dem.width(), dem.height()), dem, type, dem.resultNodata(), null);
            GridSampleDimension[] bands = {band("height", dem.resultNodata())};
            String name = String.valueOf(file.getFileName());
            return new GridCoverageFactory()
                    .create(name, image, horizontal, new AffineTransform2D(dem.centres()), bands, null, properties);
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("Cannot read the DEM " + file + ": " + e.getMessage() + ".", e);
        }
    }

    /**
     * {@return the same cells, declared to be heights in metres in a datum}
     *
     * @param dem a geographic or projected coverage
     * @param datum what its heights are
     * @throws HeightException if the datum cannot go with the coverage's CRS
     */
    public static GridCoverage2D declare(GridCoverage2D dem, HeightDatum datum) {
        return declare(dem, HeightCrs.of(dem.getCoordinateReferenceSystem2D(), datum));
    }

    /**
     * The same, with a unit or a frame of its own.
     *
     * @hidden
     */
    @Internal
    public static GridCoverage2D declare(GridCoverage2D dem, HeightCrs heights) {
        ServedBand.requireHeights(dem);
        Map<String, Object> properties = properties(dem);
        properties.put(HEIGHTS_PROPERTY, heights);
        return new GridCoverageFactory()
                .create(
                        dem.getName(),
                        dem.getRenderedImage(),
                        flatGeometry(dem),
                        dem.getSampleDimensions(),
                        new GridCoverage[] {dem},
                        properties);
    }

    /**
     * {@return the DEM's height datum} It is the one declared, else that of the coverage's 3D CRS, else that in the
     * vertical keys of the GeoTIFF that it was read from. It is never guessed.
     *
     * @param dem any coverage
     * @throws HeightException if the file declares a foreign datum
     */
    public static Optional<HeightDatum> datumOf(GridCoverage2D dem) {
        return heightsOf(dem).map(HeightCrs::datum);
    }

    /**
     * As {@link #datumOf}, with the coverage's horizontal CRS and the unit.
     *
     * @hidden
     */
    @Internal
    public static Optional<HeightCrs> heightsOf(GridCoverage2D dem) {
        SingleCRS horizontal = HeightCrs.horizontalOf(dem.getCoordinateReferenceSystem());
        if (horizontal == null) {
            return Optional.empty();
        }
        if (dem.getProperty(HEIGHTS_PROPERTY) instanceof HeightCrs declared) {
            return Optional.of(declared.withHorizontal(horizontal));
        }
        return HeightCrs.of(dem.getCoordinateReferenceSystem())
                .or(() -> SourceFile.of(dem).flatMap(file -> heightsInFile(file, horizontal)));
    }

    /**
     * The heights that a file declares, if it is a GeoTIFF, over the given horizontal CRS.
     *
     * @hidden
     */
    @Internal
    public static Optional<HeightCrs> heightsInFile(Path file, SingleCRS horizontal) {
        try {
            DemHeader header = new DemHeader(file);
            // An ellipsoidal height belongs to the file's frame, even if the coverage has since been reprojected.
            return header.heights(header.horizontal().orElse(horizontal))
                    .map(heights -> heights.withHorizontal(horizontal));
        } catch (IOException notAGeoTiff) {
            return Optional.empty();
        }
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
        return convert(dem, HeightCrs.of(dem.getCoordinateReferenceSystem(), to), settings);
    }

    /**
     * The DEM on the same cells, with the heights (datum, frame and unit) of the target, whatever its horizontal CRS.
     *
     * @hidden
     */
    @Internal
    public static GridCoverage2D convert(GridCoverage2D dem, HeightCrs target, Settings settings) {
        return convert(dem, requireHeights(dem), target, settings);
    }

    /**
     * The same, from given heights. Declaring them instead would lose what GeoServer's wrapper adds to a band.
     *
     * @hidden
     */
    @Internal
    public static GridCoverage2D convert(GridCoverage2D dem, HeightCrs source, HeightCrs target, Settings settings) {
        ServedBand.requireHeights(dem);
        HeightPlan plan = plan(source, target, settings);
        CoverageCells cells = new CoverageCells(dem);
        return derive(
                dem,
                new ShiftedCells(cells, plan, centres(dem)),
                cells.resultType(),
                ShiftedCells.nodataFor(cells.nodata()),
                propertiesAfter(dem, plan));
    }

    /** The conversion of a DEM, on its own cells, to the heights of the target. */
    static HeightPlan plan(GridCoverage2D dem, HeightCrs target, Settings settings) {
        return plan(requireHeights(dem), target, settings);
    }

    private static HeightPlan plan(HeightCrs source, HeightCrs target, Settings settings) {
        HeightPlan plan = HeightPlan.between(source, target.withHorizontal(source.horizontal()), settings);
        plan.shift().logWarnings();
        return plan;
    }

    /** The properties of a DEM once it is converted. */
    static Map<String, Object> propertiesAfter(GridCoverage2D dem, HeightPlan plan) {
        Map<String, Object> properties = properties(dem);
        properties.keySet().removeIf(name -> name.equals(SourceFile.PROPERTY) || name.startsWith(Provenance.PREFIX));
        properties.putAll(Provenance.after(Provenance.of(dem), plan.shift()));
        properties.put(HEIGHTS_PROPERTY, plan.target());
        return properties;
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
        }
    }

    static HeightCrs requireHeights(GridCoverage2D dem) {
        ServedBand.requireHeights(dem);
        return heightsOf(dem)
                .orElseThrow(() -> new HeightException("The coverage " + Text.quote(String.valueOf(dem.getName()))
                        + " does not declare its height datum. Give its GeoTIFF a vertical CRS, add the layer keyword height_datum=AHD"
                        + " (or AVWS, or ellipsoidal) in GeoServer, or call HeightCoverages.declare."));
    }

    /** A coverage on the same cells, with other values. */
    static GridCoverage2D derive(
            GridCoverage2D like, CellSource cells, int dataType, double nodata, Map<String, Object> properties) {
        RenderedImage source = like.getRenderedImage();
        CellImage image = new CellImage(Rasters.bounds(source), cells, dataType, nodata, source);
        CoverageUtilities.setNoDataProperty(properties, nodata);
        GridSampleDimension[] bands = {band(like.getSampleDimension(0).getDescription(), nodata)};
        return ImageChain.link(
                new GridCoverageFactory()
                        .create(
                                like.getName(),
                                image,
                                flatGeometry(like),
                                bands,
                                new GridCoverage[] {like},
                                properties),
                like);
    }

    /** A band whose only category is its nodata. */
    static GridSampleDimension band(CharSequence name, double nodata) {
        Category absent = new Category(
                Category.NODATA.getName(),
                new java.awt.Color[] {new java.awt.Color(0, 0, 0, 0)},
                NumberRange.create(nodata, nodata),
                // A band reports its nodata values only if some category is quantitative.
                !Double.isNaN(nodata));
        return new GridSampleDimension(name, new Category[] {absent}, null);
    }

    /** From a column and row to the centre of that cell. */
    static AffineTransform centres(GridCoverage2D dem) {
        if (dem.getGridGeometry().getGridToCRS2D() instanceof AffineTransform centres) {
            return centres;
        }
        throw new HeightException("The coverage's cells are not on a regular grid. Resample it to one first.");
    }

    static GridGeometry2D flatGeometry(GridCoverage2D dem) {
        GridGeometry2D geometry = dem.getGridGeometry();
        return geometry.getDimension() == 2
                ? geometry
                : new GridGeometry2D(
                        geometry.getGridRange2D(),
                        geometry.getGridToCRS2D(),
                        HeightCrs.horizontalOf(dem.getCoordinateReferenceSystem()));
    }

    static Map<String, Object> properties(GridCoverage2D dem) {
        Map<String, Object> properties = new HashMap<>();
        Map<?, ?> own = dem.getProperties();
        if (own != null) {
            own.forEach((name, value) -> properties.put(name.toString(), value));
        }
        return properties;
    }
}
