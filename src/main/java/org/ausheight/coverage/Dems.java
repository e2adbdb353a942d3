package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Provenance;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Voids;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.io.CellSource;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.raster.ShiftedCells;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.Compression;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridGeometry2D;
import si.uom.SI;

/** What a DEM coverage holds, and its converted heights and their uncertainty, all computed as they are read. */
@Internal
public final class Dems {

    static final String HEIGHTS_PROPERTY = "ausheight.heights";

    private Dems() {}

    /**
     * The DEM with its heights declared, by itself or by the caller.
     *
     * @throws HeightException if neither says, or they disagree
     */
    public static GridCoverage2D declare(GridCoverage2D dem, Declaration from) {
        ServedBand.requireHeights(dem);
        return declare(dem, settle(dem, from, Settlement.Caller.ARGUMENT).source());
    }

    /** The heights of a declared DEM in the target's datum, frame and unit. */
    public static GridCoverage2D heights(CharSequence name, GridCoverage2D dem, HeightCrs target, Settings settings) {
        Conversion conversion = conversion(requireHeights(dem), target, settings);
        if (conversion.target().metresPerUnit() != 1) {
            throw new HeightException(
                    "A coverage is served only as heights in metres, not as " + target + ". Name the datum alone.");
        }
        return ServedBand.HEIGHT.coverage(
                name, flatGeometry(dem), shifted(dem, conversion), dem, propertiesAfter(dem, conversion));
    }

    /**
     * The 1-sigma uncertainty of {@link #heights}, in metres, wherever that has a value.
     *
     * @param demSigma the DEM's own, in metres
     * @throws HeightException if a model has no uncertainty grid
     */
    public static GridCoverage2D uncertainty(
            CharSequence name, GridCoverage2D dem, HeightCrs target, double demSigma, Settings settings) {
        Conversion conversion = conversion(requireHeights(dem), target, settings);
        for (Surface surface : conversion.shift().surfaces()) {
            if (surface.uncertaintyGrid() == null) {
                throw new HeightException(
                        "The uncertainty of " + surface.name()
                                + " is not known, because no uncertainty grid is installed for it. 'ausheight grids list' shows which models have one.");
            }
        }
        CellSource sigmas = shifted(dem, conversion).sigmas(demSigma);
        Map<String, Object> properties = propertiesAfter(dem, conversion);
        properties.remove(HEIGHTS_PROPERTY);
        return ServedBand.SIGMA.coverage(name, flatGeometry(dem), sigmas, dem, properties);
    }

    /** The cells of {@link #heights}, with NaN for nodata, for a caller that needs no coverage of them. */
    public static CellSource cells(GridCoverage2D dem, HeightCrs target, Settings settings) {
        return shifted(dem, conversion(requireHeights(dem), target, settings));
    }

    /** Voids that the DEM does not declare become nodata, since a client has no log to learn of them from. */
    private static ShiftedCells shifted(GridCoverage2D dem, Conversion conversion) {
        CoverageCells stored = new CoverageCells(dem);
        double metresPerUnit = conversion.source().metresPerUnit();
        CellSource heights = (window, cells) -> {
            stored.read(window, cells);
            for (int i = 0, size = window.size(); i < size; i++) {
                if (Voids.isVoid(cells[i], metresPerUnit)) {
                    cells[i] = Double.NaN;
                }
            }
        };
        return new ShiftedCells(heights, conversion, centres(dem));
    }

    /** The DEM with what GeoTools' reader left undone in its file put right. */
    public static GridCoverage2D corrected(GridCoverage2D dem, StockReading file) {
        if (!file.needsCorrection()) {
            return dem;
        }
        CoverageCells cells = new CoverageCells(dem);
        return new Band("height", null, cells.resultType(), ServedBand.NODATA)
                .coverage(dem.getName(), flatGeometry(dem), file.correct(cells), dem, properties(dem));
    }

    /** The same cells, declared to hold these heights. */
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

    /** Those declared, else those of its 3D CRS, else those of the GeoTIFF that it was read from. */
    public static Optional<HeightCrs> heightsOf(GridCoverage2D dem) {
        return settle(dem, Declaration.NOTHING, Settlement.Caller.PROGRAM).declared();
    }

    /** Those that it was given or converted to, over the CRS that it had then. */
    public static Optional<HeightCrs> declared(GridCoverage2D dem) {
        return dem.getProperty(HEIGHTS_PROPERTY) instanceof HeightCrs heights ? Optional.of(heights) : Optional.empty();
    }

    static Settlement settle(GridCoverage2D dem, Declaration given, Settlement.Caller caller) {
        String subject = "the coverage " + Text.quote(String.valueOf(dem.getName()));
        Declaration said = Declaration.of(dem.getCoordinateReferenceSystem(), "its CRS");
        HeightCrs declared = declared(dem).orElse(null);
        if (declared != null) {
            // The cells may have been reprojected since.
            HorizontalCrs place =
                    said.place().orElse(declared.place()).orAt(declared.place().epoch());
            said = said.positionsOnly()
                    .and(Declaration.of(declared.at(place), "as it was read, declared or converted")
                            .heightsOnly());
        } else {
            Declaration inFile = SourceFile.of(dem)
                    .map(file -> StockReading.of(file).heights(subject, dem.getCoordinateReferenceSystem()))
                    .orElse(Declaration.NOTHING);
            said = said.about(Declaration.DATUM).isEmpty() ? said.and(inFile) : said;
        }
        return new Settlement(subject, said, given, caller);
    }

    static Map<String, String> provenance(GridCoverage2D dem) {
        return Provenance.collect(name -> dem.getProperty(name) instanceof String text ? text : null);
    }

    /** The DEM on the same cells, with the datum, frame and unit of the target. Declaring its source heights instead would lose what GeoServer's wrapper adds to a band. */
    public static GridCoverage2D convert(GridCoverage2D dem, HeightCrs source, HeightCrs target, Settings settings) {
        ServedBand.requireHeights(dem);
        Conversion conversion = conversion(source, target, settings);
        CoverageCells cells = new CoverageCells(dem);
        return new Band(
                        dem.getSampleDimension(0).getDescription(),
                        target.metresPerUnit() == 1 ? SI.METRE : null,
                        cells.resultType(),
                        ShiftedCells.nodataFor(cells.nodata()))
                .coverage(
                        dem.getName(),
                        flatGeometry(dem),
                        new ShiftedCells(cells, conversion, centres(dem)),
                        dem,
                        propertiesAfter(dem, conversion));
    }

    private static Conversion conversion(HeightCrs source, HeightCrs target, Settings settings) {
        Conversion conversion = new Conversion(source, target.at(source.place()), settings);
        conversion.shift().logWarnings();
        return conversion;
    }

    /** The properties of a DEM once it is converted. */
    static Map<String, Object> propertiesAfter(GridCoverage2D dem, Conversion conversion) {
        Map<String, Object> properties = properties(dem);
        properties.keySet().removeIf(name -> name.equals(SourceFile.PROPERTY) || name.startsWith(Provenance.PREFIX));
        properties.putAll(Provenance.after(provenance(dem), conversion.shift()));
        properties.put(HEIGHTS_PROPERTY, conversion.target());
        return properties;
    }

    static HeightCrs requireHeights(GridCoverage2D dem) {
        ServedBand.requireHeights(dem);
        return settle(dem, Declaration.NOTHING, Settlement.Caller.PROGRAM).source();
    }

    /** From a column and row to the centre of that cell. */
    public static AffineTransform centres(GridCoverage2D dem) {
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

    /** Writes a GeoTIFF with its vertical keys, in place: give it a temporary file. */
    public static void write(GridCoverage2D dem, Path file, Compression compression, int threads) throws IOException {
        CoverageWriter.write(dem, file, compression, threads);
    }
}
