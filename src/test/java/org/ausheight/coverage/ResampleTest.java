package org.ausheight.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.Point2D;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.io.Window;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightConverter;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.processing.CannotReprojectException;
import org.geotools.coverage.processing.CoverageProcessor;
import org.geotools.coverage.processing.Operations;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.image.ImageWorker;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResampleTest {
    private static final Placement MGA = new Placement(500_000, 6_240_000, 30, 0, 0, -30, false);

    @TempDir
    Path folder;

    @BeforeAll
    static void install(@TempDir Path grids) {
        TestGrids.use(TestGrids.writeAll(grids));
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    private GridCoverage2D stockDem(int vertical) throws IOException {
        Path file = TestGrids.writeDem(
                folder.resolve("dem.tif"),
                7855,
                vertical,
                MGA,
                300,
                280,
                (x, y) -> x == 5 && y == 7 ? Double.NaN : 100 + x + y);
        return new GeoTiffReader(file.toFile()).read(null);
    }

    private static GridCoverage2D resample(GridCoverage2D dem, String code) throws FactoryException {
        return (GridCoverage2D) Operations.DEFAULT.resample(dem, CRS.decode(code, true));
    }

    private static double cell(GridCoverage2D dem, int x, int y) {
        return dem.getRenderedImage().getData(new Rectangle(x, y, 1, 1)).getSampleDouble(x, y, 0);
    }

    private static GridCoverage2D geographic(
            int dataType, double west, double value, GridSampleDimension[] bands, Map<String, Object> properties)
            throws FactoryException {
        WritableRaster raster = Raster.createWritableRaster(new BandedSampleModel(dataType, 10, 10, 1), null);
        double[] values = new double[100];
        Arrays.fill(values, 1, 100, value);
        raster.setSamples(0, 0, 10, 10, 0, values);
        ColorModel colors = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, dataType);
        ReferencedEnvelope area =
                new ReferencedEnvelope(west - 0.55, west + 0.45, -34.45, -33.45, CRS.decode("EPSG:7844", true));
        return HeightCoverages.declare(
                new GridCoverageFactory()
                        .create("dem", new BufferedImage(colors, raster, false, null), area, bands, null, properties),
                HeightDatum.ELLIPSOIDAL);
    }

    @Test
    void rule8CellsAgreeWithPointsAtTheirCentres() throws Exception {
        GridCoverage2D dem = stockDem(5711);
        GridCoverage2D result = resample(dem, "AUSH:7855_ELLIPSOIDAL");
        assertThat(result.getGridGeometry()).isEqualTo(dem.getGridGeometry());
        assertThat(result.getProperty("AUSHEIGHT_MODEL")).isEqualTo("AUSGeoid2020");
        MathTransform points = CRS.findMathTransform(CRS.decode("EPSG:7855+5711"), CRS.decode("EPSG:7843"));
        HeightConverter single = HeightConverter.between(Frame.GDA2020, HeightDatum.AHD, HeightDatum.ELLIPSOIDAL);
        Raster cells = result.getRenderedImage().getData();
        for (int y = 0; y < 280; y += 3) {
            for (int x = 0; x < 300; x++) {
                double[] point = {500_015 + 30 * x, 6_239_985 - 30 * y, 100 + x + y};
                points.transform(point, 0, point, 0, 1);
                assertEquals(100 + x + y + TestGrids.ausgeoid2020(point[1], point[0]), point[2], 1e-5);
                assertEquals(point[2], cells.getSampleDouble(x, y, 0), 0.0005);
                assertEquals(
                        point[2],
                        single.convert(point[0], point[1], 100 + x + y).metres(),
                        1e-9);
            }
        }
        assertEquals(-32768, cell(result, 5, 7));
        assertThat(result.getSampleDimension(0).getNoDataValues()).containsExactly(-32768);
    }

    @Test
    void rule5AnUndeclaredDatumIsNeverGuessed() throws Exception {
        GridCoverage2D dem = stockDem(0);
        assertThat(HeightCoverages.datumOf(dem)).isEmpty();
        assertThatThrownBy(() -> resample(dem, "AUSH:7855_AVWS"))
                .isInstanceOf(CannotReprojectException.class)
                .hasMessageContainingAll("does not declare", "height_datum=AHD");
        assertThatThrownBy(() -> resample(stockDem(5703), "AUSH:7855_AVWS")).hasMessageContaining("NAVD88");
    }

    @Test
    void reprojectsAndFillsWithNodata() throws Exception {
        Path file = TestGrids.writeDem(
                folder.resolve("level.tif"),
                28356,
                5711,
                new Placement(200_000, 6_240_000, 30, 0, 0, -30, false),
                200,
                200,
                (x, y) -> 100);
        GridCoverage2D result = resample(new GeoTiffReader(file.toFile()).read(null), "EPSG:7843");
        assertThat(HeightCoverages.datumOf(result)).contains(HeightDatum.ELLIPSOIDAL);
        assertEquals(-32768, cell(result, 0, 0));
        Point2D centre = Dems.centres(result).transform(new Point(100, 100), null);
        // The nearest source cell is up to 21 m away, where the plane differs by 0.5 mm.
        assertEquals(100 + TestGrids.ausgeoid2020(centre.getX(), centre.getY()), cell(result, 100, 100), 0.0006);
    }

    @Test
    void aResultCanBeConvertedBackAfterA2DReprojection() throws Exception {
        GridCoverage2D gda94 = resample(geographic(DataBuffer.TYPE_FLOAT, 147, 100, null, null), "EPSG:4939");
        GridCoverage2D moved = resample(gda94, "EPSG:7844");
        assertThat(cell(moved, 5, 5)).isBetween(100.05, 100.15);
        assertEquals(100, cell(resample(moved, "EPSG:7843"), 5, 5), 1e-4);
    }

    @Test
    void takesATargetGridGeometry() throws Exception {
        GridGeometry2D coarse = new GridGeometry2D(new GridEnvelope2D(0, 0, 5, 5), (org.geotools.api.geometry.Bounds)
                new ReferencedEnvelope(146.75, 147.25, -34.25, -33.75, CRS.decode("EPSG:7844", true)));
        // By parameters, since the shorthand's signature has a type of JAI's or ImageN's.
        ParameterValueGroup parameters =
                CoverageProcessor.getInstance().getOperation("Resample").getParameters();
        parameters.parameter("Source").setValue(geographic(DataBuffer.TYPE_FLOAT, 147, 100, null, null));
        parameters.parameter("CoordinateReferenceSystem").setValue(CRS.decode("EPSG:9462", true));
        parameters.parameter("GridGeometry").setValue(coarse);
        GridCoverage2D result = (GridCoverage2D) CoverageProcessor.getInstance().doOperation(parameters);
        assertEquals(5, result.getRenderedImage().getWidth());
        assertEquals(85, cell(result, 2, 2), 1e-4);
    }

    @Test
    void integersBecomeFloatsAndANodataOfZeroMovesOutOfReach() throws Exception {
        Map<String, Object> properties = new HashMap<>();
        CoverageUtilities.setNoDataProperty(properties, 0.0);
        GridCoverage2D result = resample(geographic(DataBuffer.TYPE_USHORT, 147, 15, null, properties), "EPSG:9462");
        assertEquals(
                DataBuffer.TYPE_FLOAT,
                result.getRenderedImage().getSampleModel().getDataType());
        assertEquals(0, cell(result, 5, 5), 1e-5);
        assertEquals(-0.15, cell(result, 6, 5), 1e-5);
        assertEquals(-9999, cell(result, 0, 0));
    }

    @Test
    void honoursASampleDimensionsScale() throws Exception {
        GridSampleDimension[] bands = {
            new GridSampleDimension(
                    "h",
                    new Category[] {
                        new Category(
                                "h", (java.awt.Color[]) null, org.geotools.util.NumberRange.create(0, 60_000), true)
                    },
                    0.1,
                    50)
        };
        assertEquals(
                85, cell(resample(geographic(DataBuffer.TYPE_USHORT, 147, 500, bands, null), "EPSG:9462"), 5, 5), 1e-4);
    }

    @Test
    void cellsOutsideTheRegionOfInterestOrTheGridAreNodata() throws Exception {
        Map<String, Object> properties =
                new HashMap<>(Map.of("GC_ROI", region(new Rectangle(0, 3, 10, 7)), "OriginalFileSource", "dem.tif"));
        GridCoverage2D result =
                resample(geographic(DataBuffer.TYPE_DOUBLE, 140.05, 100, null, properties), "EPSG:9462");
        assertThat(List.of(cell(result, 8, 2), cell(result, 4, 5))).containsOnly(-9999.0);
        assertEquals(100 - TestGrids.agqg(140.05, -34), cell(result, 5, 5), 1e-5);
        assertThat(result.getPropertyNames()).doesNotContain("OriginalFileSource");
    }

    /** JAI's ROIShape or ImageN's, so that the tests run on any version of GeoTools. */
    private static Object region(Shape shape) throws ReflectiveOperationException {
        Class<?> roi = ImageWorker.class.getMethod("getROI").getReturnType();
        return Class.forName(roi.getName() + "Shape")
                .getConstructor(Shape.class)
                .newInstance(shape);
    }

    @Test
    void readsOnlyTheTilesThatAreAskedFor() throws Exception {
        List<Window> reads = new ArrayList<>();
        CellImage huge = new CellImage(
                new Window(0, 0, 40_000, 40_000),
                (window, cells) -> reads.add(window),
                DataBuffer.TYPE_FLOAT,
                -9999,
                null);
        GridCoverage2D dem = new GridCoverageFactory()
                .create(
                        "dem",
                        huge,
                        new ReferencedEnvelope(5e5, 5.4e5, 6.2e6, 6.24e6, CRS.decode("EPSG:7855")),
                        new GridSampleDimension[] {
                            ServedBand.HEIGHT
                                    .coverage(
                                            "h",
                                            new GridGeometry2D(
                                                    new GridEnvelope2D(0, 0, 1, 1),
                                                    new AffineTransform2D(1, 0, 0, 1, 0, 0),
                                                    CRS.decode("EPSG:7855")),
                                            (window, cells) -> {},
                                            null,
                                            new HashMap<>())
                                    .getSampleDimension(0)
                        },
                        null,
                        null);
        GridCoverage2D result = resample(HeightCoverages.declare(dem, HeightDatum.AHD), "AUSH:7855_AVWS");
        assertThat(reads).isEmpty();
        assertEquals(0.4, cell(result, 300, 300), 0.01);
        // JAI asks for tiles of 512.
        assertThat(reads).contains(new Window(256, 256, 256, 256)).hasSizeLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "AUSH:7855_AVWS, AVWS height",
        "AUSH:7855_ELLIPSOIDAL, ellipsoidal height",
        "EPSG:7843, 'ID[\"EPSG\",7843]'",
        "EPSG:28355+5711, AHD height"
    })
    void writesAGeoTiffThatBothWeAndGdalReadWithItsHeights(String code, String wkt) throws Exception {
        GridCoverage2D result = resample(stockDem(5711), code);
        Path file = folder.resolve("out.tif");
        HeightCoverages.write(result, file);
        for (GridCoverage2D read : List.of(
                HeightCoverages.read(file),
                new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true)).read(null))) {
            assertThat(Dems.heightsOf(read).orElseThrow())
                    .matches(HeightCrs.of(HeightCodes.parse(code)).orElseThrow()::hasDatumOf);
            assertEquals(cell(result, 150, 140), cell(read, 150, 140));
            assertEquals(result.getEnvelope2D().getMaxY(), read.getEnvelope2D().getMaxY(), 1e-8);
        }
        assertThat(GdalRaster.read(file).wkt()).contains(wkt);
    }
}
