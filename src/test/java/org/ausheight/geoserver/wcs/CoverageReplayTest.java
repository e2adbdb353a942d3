package org.ausheight.geoserver.wcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.measure.Unit;
import org.ausheight.coverage.Dems;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.Replay;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.wms.MapHooks;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.geometry.Position;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.processing.Operations;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.Position2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import systems.uom.common.USCustomary;

/** Coverages as WCS and WMS handle them. The DEMs are level, at 100 m, around 146 east, 37 south. */
class CoverageReplayTest extends Replay {
    private static final Placement CELLS = new Placement(145.9895, -36.9895, 0.001, 0, 0, -0.001, false);
    private static final LayerHeights ELLIPSOIDAL = layer("EPSG:7844", "height_datum=ellipsoidal");

    @TempDir
    Path folder;

    private static HeightCrs ahd() {
        return VerticalRequests.heightsOf(crs("EPSG:9463"));
    }

    private GeoTiffReader reader(int epsg, int vertical) throws IOException {
        Path file = TestGrids.writeDem(
                folder.resolve(epsg + "-" + vertical + ".tif"), epsg, vertical, CELLS, 21, 21, (column, row) -> 100);
        return new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
    }

    private static double centre(GridCoverage2D coverage) {
        return coverage.evaluate((Position) new Position2D(crs("EPSG:7844"), 146, -37), (double[]) null)[0];
    }

    private static GridCoverage2D asWcs(GridCoverage2D result, LayerHeights layer, GridCoverage2DReader reader) {
        return Dems.convert(result, new LayerRaster(layer, reader).heightsOf(result), ahd(), Settings.current());
    }

    private static GridCoverage2DReader returning(GridCoverage2D coverage) {
        return Proxies.override(GridCoverage2DReader.class, new Object(), method -> call -> switch (method.getName()) {
            case "read" -> coverage;
            case "getGridCoverageNames" -> new String[] {"dem"};
            default -> null;
        });
    }

    private static GridCoverage2D level(BufferedImage image, Map<String, Object> properties) {
        return new GridCoverageFactory()
                .create(
                        "dem",
                        image,
                        new ReferencedEnvelope(145.9895, 146.0105, -37.0105, -36.9895, crs("EPSG:7844")),
                        null,
                        null,
                        properties);
    }

    /** Taking the vertical part out of a WMS request is not enough: a stock reader then answers unconverted. */
    @Test
    void aMapReadsConvertedValues() throws IOException {
        assertThat(centre(MapHooks.reader(reader(7844, 0), ELLIPSOIDAL, ahd()).read(null)))
                .isCloseTo(100 - N, within(5e-4));
    }

    @Test
    void aMapRefusesAnUndeclaredDemAndDrawsAPicture() throws IOException {
        GridCoverage2DReader dem = MapHooks.reader(reader(7844, 0), layer("EPSG:7844"), ahd());
        assertThatThrownBy(() -> dem.read(null)).hasMessageContaining("height_datum=AHD");
        GridCoverage2D picture = level(new BufferedImage(21, 21, BufferedImage.TYPE_3BYTE_BGR), Map.of());
        assertThat(MapHooks.reader(returning(picture), layer("EPSG:7844"), ahd())
                        .read(null))
                .isSameAs(picture);
    }

    @Test
    void theStoreComesBeforeTheKeywordAndTheKeywordBeforeTheFile() throws IOException {
        GeoTiffReader reader = reader(7844, 9458);
        GridCoverage2D plain = reader.read(null);
        assertThat(new LayerRaster(layer("EPSG:7844"), reader).heightsOf(plain).datum())
                .isEqualTo(HeightDatum.AVWS);
        assertThat(new LayerRaster(ELLIPSOIDAL, reader).heightsOf(plain).datum())
                .isEqualTo(HeightDatum.ELLIPSOIDAL);
        assertThat(new LayerRaster(ELLIPSOIDAL, reader)
                        .heightsOf(HeightCoverages.declare(plain, HeightDatum.AHD))
                        .datum())
                .isEqualTo(HeightDatum.AHD);
    }

    @Test
    void foreignKeysAreRefusedUnlessAKeywordOverrulesThem() throws IOException {
        GeoTiffReader reader = reader(7844, 5703);
        assertThatThrownBy(() -> asWcs(reader.read(null), layer("EPSG:7844"), reader))
                .hasMessageContaining("NAVD88");
        assertThat(centre(asWcs(reader.read(null), ELLIPSOIDAL, reader))).isCloseTo(100 - N, within(5e-4));
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        Path cut = folder.resolve("cut.tif");
        External.run("gdal_translate", "-co", "COMPRESS=NONE", reader(7844, 0).getSource(), cut);
        var reader = new GeoTiffReader(cut.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 100));
        assertThatThrownBy(() -> asWcs(reader.read(null), ELLIPSOIDAL, reader)).hasMessageContaining("truncated");
    }

    @Test
    void reprojectionDoesNotChangeTheModel() throws IOException {
        GeoTiffReader reader = reader(4283, 0);
        var reprojected = (GridCoverage2D) Operations.DEFAULT.resample(reader.read(null), crs("EPSG:7844"));
        assertThat(centre(asWcs(reprojected, layer("EPSG:4283", "height_datum=ellipsoidal"), reader)))
                .isCloseTo(100 - TestGrids.ausgeoid09(146, -37), within(0.002));
    }

    /** With that property GeoServer would send the file itself. */
    @Test
    void integersBecomeFloatsAndForgetTheirFile() {
        BufferedImage image = new BufferedImage(21, 21, BufferedImage.TYPE_USHORT_GRAY);
        int[] cells = new int[21 * 21];
        Arrays.fill(cells, 100);
        image.getRaster().setPixels(0, 0, 21, 21, cells);
        GridCoverage2D integers = level(image, new HashMap<>(Map.of("OriginalFileSource", "dem.tif")));
        GridCoverage2D converted = asWcs(integers, ELLIPSOIDAL, returning(integers));
        assertThat(converted.getPropertyNames()).doesNotContain("OriginalFileSource");
        assertThat(converted.getRenderedImage().getSampleModel().getDataType()).isEqualTo(DataBuffer.TYPE_FLOAT);
        assertThat(centre(converted)).isCloseTo(100 - N, within(5e-4));
    }

    /** A crop leaves the image's origin away from zero, and its region of interest in the same place. */
    @Test
    void aSubsetIsEncodedInItsPlaceWithItsVerticalCrs() throws IOException {
        GeoTiffReader reader = reader(7844, 0);
        var subset = (GridCoverage2D) Operations.DEFAULT.crop(
                reader.read(null),
                new ReferencedEnvelope(145.9975, 146.0045, -37.0045, -36.9975, reader.getCoordinateReferenceSystem()));
        assertThat(subset.getRenderedImage().getMinX()).isPositive();
        Path file = folder.resolve("reply.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            GeoTiffEncoder.write(asWcs(subset, ELLIPSOIDAL, reader), "DEFLATE", out);
        }
        assertThat(External.run("gdalinfo", file)).contains("AHD height", "COMPRESSION=DEFLATE");
        assertThat(Double.parseDouble(External.run("gdallocationinfo", "-valonly", "-geoloc", file, 146, -37)))
                .isCloseTo(100 - N, within(5e-4));
    }

    @Test
    void version1AsksForItsCrsAsTheResponsesCrs() {
        Map<String, Object> parameters = new HashMap<>(Map.of("crs", "EPSG:7855+5711"));
        WcsCoverage.flattenVersion1(parameters);
        assertThat(parameters).isEqualTo(Map.of("crs", "EPSG:7855", "response_crs", "EPSG:7855+5711"));
        parameters = new HashMap<>(Map.of("crs", "EPSG:7855"));
        WcsCoverage.flattenVersion1(parameters);
        assertThat(parameters).isEqualTo(Map.of("crs", "EPSG:7855"));
    }

    /** GeoServer lays the layer's band details over a coverage by a subclass, which a copy of the coverage would lose. */
    private static GridCoverage2D withBand(GridCoverage2D coverage, double nodata, Unit<?> unit) {
        GridSampleDimension band = new GridSampleDimension("height") {
            @Override
            public double[] getNoDataValues() {
                return new double[] {nodata};
            }

            @Override
            public Unit<?> getUnits() {
                return unit;
            }
        };
        return new GridCoverage2D("dem", coverage) {
            @Override
            public GridSampleDimension getSampleDimension(int index) {
                return band;
            }
        };
    }

    @Test
    void theLayersBandDetailsAreHonoured() throws IOException {
        GeoTiffReader reader = reader(7844, 0);
        assertThat(centre(asWcs(withBand(reader.read(null), 0, USCustomary.FOOT), ELLIPSOIDAL, reader)))
                .isCloseTo(30.48 - N, within(5e-4));
        assertThat(centre(asWcs(withBand(reader.read(null), 100, null), ELLIPSOIDAL, reader)))
                .isEqualTo(-32768);
    }

    @Test
    void aFilesScaleIsAppliedOrTheReadRefused() throws IOException {
        Path scaled = folder.resolve("scaled.tif");
        External.run(
                "gdal_translate",
                "-ot",
                "Int16",
                "-a_scale",
                0.5,
                reader(7844, 0).getSource(),
                scaled);
        var reader = new GeoTiffReader(scaled.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        assertThat(centre(asWcs(reader.read(null), ELLIPSOIDAL, reader))).isCloseTo(50 - N, within(5e-4));
        var rescale = AbstractGridFormat.RESCALE_PIXELS.createValue();
        rescale.setValue(false);
        assertThatThrownBy(() -> asWcs(reader.read(new GeneralParameterValue[] {rescale}), ELLIPSOIDAL, reader))
                .hasMessageContaining("RescalePixels");
    }

    @Test
    void aScaledCoverageIsConvertedOnItsNewCells() throws IOException {
        GeoTiffReader reader = reader(7844, 0);
        var scaled = (GridCoverage2D) Operations.DEFAULT.scale(reader.read(null), 3, 3, 0, 0);
        GridCoverage2D converted = asWcs(scaled, ELLIPSOIDAL, reader);
        assertThat(converted.getRenderedImage().getWidth()).isEqualTo(63);
        assertThat(centre(converted)).isCloseTo(100 - N, within(5e-4));
    }

    /** The service's LatLon option swaps the axes of the grid and leaves the image. */
    @Test
    void aCoverageWithLatitudeFirstIsEncodedInItsPlace() throws IOException {
        GeoTiffReader reader = reader(7844, 0);
        GridCoverage2D plain = reader.read(null);
        var cells =
                new AffineTransform((AffineTransform) plain.getGridGeometry().getGridToCRS2D());
        cells.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        GridCoverage2D swapped = new GridCoverageFactory()
                .create(
                        "dem",
                        plain.getRenderedImage(),
                        crs("urn:ogc:def:crs:EPSG::7844"),
                        new AffineTransform2D(cells),
                        null,
                        null,
                        null);
        Path file = folder.resolve("reply.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            GeoTiffEncoder.write(asWcs(swapped, ELLIPSOIDAL, reader), null, out);
        }
        assertThat(Double.parseDouble(External.run("gdallocationinfo", "-valonly", "-geoloc", file, 146.005, -37)))
                .isCloseTo(100 - TestGrids.ausgeoid2020(146.005, -37), within(5e-4));
    }
}
