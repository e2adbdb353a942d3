package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.referencing.Points.transform;

import java.nio.file.Path;
import java.util.List;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What GeoTools does with the world geoids. DoNoHarmTest holds the pairs that are left to it. */
class WorldGeoidCrsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void install() {
        TestGrids.writeEgm96(folder);
        TestGrids.writeEgm2008(folder);
        TestGrids.use(TestGrids.writeAll(folder));
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:7843, EPSG:9518, 85.25",
        "EPSG:9518, EPSG:9463, 99.35",
        "EPSG:9462, EPSG:9518, 100.25",
        "EPSG:4979, AUSH:4326_EGM2008, 85.25",
        "EPSG:7844+3855, EPSG:4979, 114.75",
        "'urn:ogc:def:crs,crs:EPSG::4283,crs:EPSG::3855', EPSG:7843, 114.75",
        "EPSG:7843, EPSG:3855, 85.25"
    })
    void aPairWithAnAustralianHeightOrOneOfOurCodesIsConverted(String from, String to, double expected)
            throws Exception {
        double[] found = transform(from, to, -34, 147, 100);
        assertThat(found[to.equals("EPSG:3855") ? 0 : 2]).isCloseTo(expected, within(0.0001));
    }

    @Test
    void otherPairsStillFailAsTheyDoWithoutTheJar() throws Exception {
        // One of our codes for the same CRS must leave nothing in GeoTools' caches.
        transform("EPSG:4979", "AUSH:4326_EGM96", -34, 147, 100);
        assertThatThrownBy(() -> transform("EPSG:4979", "EPSG:9707", -34, 147, 100))
                .isInstanceOf(OperationNotFoundException.class)
                .hasMessageContaining("No transformation available");
    }

    @ParameterizedTest
    @CsvSource({"9707, EGM96", "9518, EGM2008", "7855+5773, EGM96", "32633+3855, EGM2008", "6893, EGM2008"})
    void everyDialectOfWktIsRead(String code, String datum) {
        assertThat(HeightCrs.of(HeightCodes.parse(code)).orElseThrow().datum()).isEqualTo(HeightDatum.of(datum));
        for (String dialect :
                code.equals("6893") ? List.<String>of() : List.of("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019")) {
            String wkt = External.run("projinfo", "-q", "-o", dialect, "EPSG:" + code);
            assertThat(HeightCrs.of(HeightCodes.parse(wkt)).orElseThrow().datum())
                    .as(dialect)
                    .isEqualTo(HeightDatum.of(datum));
        }
    }

    @Test
    void resampleConvertsADeclaredDemUnderOurCodes() throws Exception {
        Path file = TestGrids.writeDem(
                folder.resolve("dem.tif"),
                4326,
                3855,
                new Placement(147, -34, 0.01, 0, 0, -0.01, true),
                9,
                9,
                (x, y) -> 100);
        GridCoverage2D dem = HeightCoverages.read(file);
        assertThat(HeightCoverages.datumOf(dem)).contains(HeightDatum.EGM2008);
        GridCoverage2D ahd = (GridCoverage2D) Operations.DEFAULT.resample(dem, CRS.decode("AUSH:4326_AHD", true));
        assertThat(firstCell(ahd)).isCloseTo(99.35, within(0.001));
        GridCoverage2D ellipsoidal = HeightCoverages.convert(dem, HeightDatum.ELLIPSOIDAL);
        assertThat(firstCell(ellipsoidal)).isCloseTo(114.75, within(0.001));
        assertThat(firstCell((GridCoverage2D)
                        Operations.DEFAULT.resample(ellipsoidal, CRS.decode("AUSH:4326_EGM2008", true))))
                .isCloseTo(100, within(0.001));
    }

    private static double firstCell(GridCoverage2D dem) {
        return dem.getRenderedImage().getData().getSampleDouble(0, 0, 0);
    }

    @Test
    void aSiteDatumOfRelease1KeepsItsCodeAndTheGeoidGetsAnother() throws Exception {
        TestGrids.write(folder.resolve("site_EGM2008.tif"), TestGrids.SOUTH_EAST, (x, y) -> -1000);
        assertThat(transform("EPSG:7843", "AUSH:7844_EGM2008", -34, 147, 100)[2])
                .isCloseTo(1100, within(1e-4));
        assertThat(CRS.lookupIdentifier(CRS.decode("EPSG:7844+3855"), false)).isEqualTo("AUSH:7844_3855");
        assertThat(transform("AUSH:7844_EGM2008", "AUSH:7844_3855", -34, 147, 1100)[2])
                .isCloseTo(85.25, within(1e-4));
        MathTransform both = CRS.findMathTransform(CRS.decode("AUSH:7844_EGM2008"), CRS.decode("EPSG:9518"));
        MathTransform read =
                ReferencingFactoryFinder.getMathTransformFactory(null).createFromWKT(both.toWKT());
        assertThat(Points.apply(read, -34, 147, 1100)[2]).isCloseTo(85.25, within(1e-4));
    }
}
