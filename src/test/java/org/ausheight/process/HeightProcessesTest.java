package org.ausheight.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.Stores.worstError;
import static org.ausheight.testing.TestGrids.agqg;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ausheight.coverage.Dems;
import org.ausheight.model.Epoch;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class HeightProcessesTest {
    private static final double TOLERANCE = 0.0005;
    private static final String LINE = "LINESTRING (148 -35 500, 149 -35 600, 150 -35 700)";

    @TempDir
    static Path grids;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() {
        TestGrids.use(TestGrids.writeAll(grids));
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    /** As WPS runs it. */
    private static Object run(String process, Object data, String... namesAndValues) {
        Map<String, Object> inputs = new HashMap<>(Map.of("data", data));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            inputs.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return Processors.createProcess(new NameImpl("ausheight", process))
                .execute(inputs, null)
                .get("result");
    }

    private static SimpleFeatureCollection convert(SimpleFeature feature, String... namesAndValues) {
        return (SimpleFeatureCollection) run("ConvertFeatures", DataUtilities.collection(feature), namesAndValues);
    }

    private GridCoverage2D dem(int vertical) throws IOException {
        Path file = TestGrids.writeDem(
                folder.resolve(vertical + ".tif"),
                7855,
                vertical,
                new Placement(690_000, 6_095_000, 25, 0, 0, -25, false),
                40,
                30,
                (column, row) -> 600);
        return new GeoTiffReader(file.toFile()).read(null);
    }

    @Test
    void convertsADemByItsKeysOrAsTold() throws Exception {
        assertThat(worstError(
                        (GridCoverage2D) run("ConvertCoverage", dem(5711), "to", "ellipsoidal"),
                        (x, y) -> 600 + ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(worstError(
                        (GridCoverage2D) run("ConvertCoverage", dem(0), "from", "ellipsoidal", "to", "AUSH:7855_AVWS"),
                        (x, y) -> 600 - agqg(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(worstError(
                        (GridCoverage2D) run("CoverageUncertainty", dem(5711), "to", "ellipsoidal", "sigma", "0.2"),
                        (x, y) -> Math.hypot(0.2, 0.1)))
                .isLessThan(1e-6);
    }

    @Test
    void servesAsARenderingTransformationOnACroppedDem() throws Exception {
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        Expression transformation = filters.function(
                new NameImpl("ausheight", "ConvertCoverage"),
                filters.function("parameter", filters.literal("data")),
                filters.function("parameter", filters.literal("to"), filters.literal("ellipsoidal")));
        GridCoverage2D dem = dem(5711);
        Object cropped = Operations.DEFAULT.crop(
                dem,
                new ReferencedEnvelope(690_200, 690_700, 6_094_400, 6_094_900, dem.getCoordinateReferenceSystem()));
        GridCoverage2D result = (GridCoverage2D) transformation.evaluate(cropped);
        assertThat(result.getRenderedImage().getMinX()).isEqualTo(8);
        assertThat(worstError(result, (x, y) -> 600 + ausgeoid2020(x, y))).isLessThan(TOLERANCE);
    }

    @Test
    void refusesADemThatItWouldConvertWrongly() throws Exception {
        Object converted = run("ConvertCoverage", dem(0), "from", "AHD", "to", "AVWS");
        assertThatThrownBy(() -> run("ConvertCoverage", converted, "from", "AHD", "to", "AVWS"))
                .hasMessageContaining("converted already");
        assertThatThrownBy(() -> run("ConvertCoverage", dem(9458), "from", "AHD", "to", "AVWS"))
                .hasMessageContaining("declares AVWS");
        assertThatThrownBy(() -> run("ConvertCoverage", dem(0), "to", "AVWS")).hasMessageContaining("Give 'from'");
        assertThatThrownBy(() -> run("ConvertCoverage", dem(5711), "to", "EPSG:7843"))
                .hasMessageContaining("does not reproject");
        assertThatThrownBy(() -> run("CoverageUncertainty", dem(5711), "to", "AVWS", "sigma", "-1"))
                .hasMessageContaining("0 or more");
        Object sigmas = run("CoverageUncertainty", dem(5711), "to", "AVWS");
        assertThatThrownBy(() -> run("ConvertCoverage", sigmas, "from", "AHD", "to", "AVWS"))
                .hasMessageContaining("not heights");
    }

    @Test
    void convertsEveryVertexAndAddsAttributes() throws Exception {
        SimpleFeature line = Marks.of("EPSG:7844", LINE, "kept");
        SimpleFeature result = DataUtilities.first(convert(line, "from", "ellipsoidal", "to", "AHD"));
        Coordinate[] vertices = ((Geometry) result.getDefaultGeometry()).getCoordinates();
        for (int i = 0; i < 3; i++) {
            assertThat(vertices[i].x).isEqualTo(148 + i);
            assertThat(vertices[i].getZ()).isCloseTo(500 + 100 * i - ausgeoid2020(148 + i, -35), within(1e-5));
        }
        assertThat((Double) result.getAttribute("height_AHD")).isCloseTo(600 - ausgeoid2020(149, -35), within(1e-5));
        assertThat((Double) result.getAttribute("sigma_AHD")).isCloseTo(0.1, within(1e-6));
        assertThat(result.getAttribute("model_AHD")).isEqualTo("AUSGeoid2020");
        assertThat(result.getAttribute("level")).isEqualTo("kept");
        assertThat(result.getID()).isEqualTo("marks.1");
        assertThat(CRS.toSRS(result.getType().getCoordinateReferenceSystem())).isEqualTo("EPSG:7844");
        assertThat(((Geometry) line.getDefaultGeometry()).getCoordinate().getZ())
                .isEqualTo(500);
    }

    @Test
    void featuresMoveByTheEpochInFrom() throws Exception {
        SimpleFeature result = DataUtilities.first(convert(
                Marks.of("EPSG:4326", "POINT (149 -35 600)", null), "from", "ellipsoidal@2026.9", "to", "EPSG:7843"));
        double[] expected = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2026.9, -35, 149, 600);
        Coordinate moved = ((Geometry) result.getDefaultGeometry()).getCoordinate();
        assertThat(new double[] {moved.y, moved.x}).containsExactly(Arrays.copyOf(expected, 2), within(2e-9));
        assertThat(moved.getZ()).isCloseTo(expected[2], within(1e-4));
        assertThat((Double) result.getAttribute("height_ELLIPSOIDAL")).isCloseTo(expected[2], within(1e-4));
    }

    @Test
    void aDemKeepsTheEpochInFrom() throws Exception {
        Path file = TestGrids.writeDem(
                folder.resolve("utm.tif"),
                32_755,
                0,
                new Placement(690_000, 6_095_000, 25, 0, 0, -25, false),
                4,
                3,
                (column, row) -> 600);
        GridCoverage2D result = (GridCoverage2D) run(
                "ConvertCoverage",
                new GeoTiffReader(file.toFile()).read(null),
                "from",
                "ellipsoidal@2010.5",
                "to",
                "AHD");
        double rise = Proj.riseFromItrf2000(2010.5, -35.3, 149.1);
        assertThat(worstError(result, (x, y) -> 600 + rise - ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(Dems.heightsOf(result).orElseThrow().epoch()).isEqualTo(Epoch.of(2010.5));
    }

    @Test
    void aCrsReprojectsTooAndTheResultHasBounds() throws Exception {
        SimpleFeatureCollection result =
                convert(Marks.of("EPSG:7843", "POINT (147 -35 600)", null), "to", "AUSH:7855_AVWS");
        assertThat(CRS.toSRS(result.getSchema().getCoordinateReferenceSystem())).isEqualTo("AUSH:7855_AVWS");
        assertThat(result.getBounds().getMinimum(0)).isCloseTo(500_000, within(1e-3));
        assertThat(result.getBounds().getMaximum(2)).isCloseTo(600 - agqg(147, -35), within(1e-5));
    }

    @Test
    void takesHeightsFromAnAttribute() throws Exception {
        SimpleFeature result = DataUtilities.first(convert(
                Marks.of("EPSG:7844", "POINT (149 -35)", 50),
                "from",
                "AVWS",
                "to",
                "ellipsoidal",
                "heightAttribute",
                "level"));
        assertThat((Double) result.getAttribute("height_ELLIPSOIDAL")).isCloseTo(50 + agqg(149, -35), within(1e-5));
    }

    @Test
    void aFeatureOffTheGridOrWithoutGeometryIsKeptWithoutAHeight() throws Exception {
        SimpleFeature outside = DataUtilities.first(
                convert(Marks.of("EPSG:7844", "POINT (100 -35 600)", null), "from", "AHD", "to", "AVWS"));
        assertThat(((Geometry) outside.getDefaultGeometry()).getCoordinate().getZ())
                .isNaN();
        assertThat(outside.getAttribute("height_AVWS")).isNull();
        assertThat(DataUtilities.first(convert(Marks.of("EPSG:7844", null, 1), "from", "AHD", "to", "AVWS"))
                        .getAttributes())
                .containsExactly(null, 1, null, null, null);
    }

    @Test
    void chainsButNeverConvertsFeaturesTwice() throws Exception {
        SimpleFeature line = Marks.of("EPSG:7844", LINE, 1);
        SimpleFeatureCollection avws = convert(line, "from", "AHD", "to", "AVWS");
        SimpleFeature back = DataUtilities.first((SimpleFeatureCollection) run("ConvertFeatures", avws, "to", "AHD"));
        assertThat((Double) back.getAttribute("height_AHD")).isCloseTo(600, within(1e-9));
        assertThatThrownBy(() -> run("ConvertFeatures", avws, "from", "AHD", "to", "ellipsoidal"))
                .hasMessageContaining("converted already");
        assertThatThrownBy(() -> run("ConvertFeatures", avws, "to", "AVWS"))
                .hasMessageContaining("height_AVWS already");
        assertThatThrownBy(() -> run("ConvertFeatures", avws, "to", "AHD", "heightAttribute", "level"))
                .hasMessageContaining("Give 'from'");
        assertThatThrownBy(() -> convert(line, "to", "AVWS")).hasMessageContaining("does not declare");
        assertThatThrownBy(() -> convert(line, "from", "AHD", "to", "AVWS", "heightAttribute", "z"))
                .hasMessageContaining("[geom, level]");
    }
}
