package org.ausheight.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.TestGrids.agqg;
import static org.ausheight.testing.TestGrids.ausgeoid09;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ausheight.model.HeightException;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.filter.visitor.SimplifyingFilterVisitor;
import org.geotools.geometry.jts.LiteCoordinateSequenceFactory;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class HeightFunctionTest {
    private static final String POINT = "POINT (149 -35 600)";
    private static final double N = ausgeoid2020(149, -35);

    @TempDir
    static Path grids;

    @BeforeAll
    static void install() {
        TestGrids.writeAll(grids);
    }

    @BeforeEach
    void useGrids() {
        TestGrids.use(grids);
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    private static Object value(String expression, SimpleFeature feature) throws Exception {
        return ECQL.toExpression(expression).evaluate(feature);
    }

    private static void check(String expression, SimpleFeature feature, double expected) throws Exception {
        assertThat((Double) value(expression, feature)).as(expression).isCloseTo(expected, within(1e-4));
    }

    @Test
    void giveHeightSeparationUncertaintyAndModel() throws Exception {
        SimpleFeature mark = Marks.of("EPSG:7844", POINT, " 50.5");
        check("ausHeight(geom, 'ellipsoidal', 'AHD')", mark, 600 - N);
        check("AUSHEIGHT(geom, 'ahd', 'avws', level)", mark, 50.5 + N - agqg(149, -35));
        check("ausSeparation(geom, 'AHD')", mark, N);
        check("ausSeparation(centroid(geom), 'AVWS')", mark, agqg(149, -35));
        check("ausUncertainty(geom, 'AHD', 'AVWS')", mark, Math.hypot(0.1, 0.06));
        assertThat(value("ausModel(geom, 'AHD', 'AVWS')", mark)).isEqualTo("AUSGeoid2020+AGQG");
    }

    @Test
    void heedAnEpochAtEitherEnd() throws Exception {
        double expected = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2026.9, -35, 149, 600)[2] - N;
        SimpleFeature mark = Marks.of("EPSG:4326", POINT, 600);
        check("ausHeight(geom, 'ellipsoidal@2026.9', 'AHD')", mark, expected);
        check("ausHeight(geom, 'ellipsoidal', 'AHD@2026.9', level)", mark, expected);
        check("ausHeight(geom, '', 'AHD')", Marks.of("EPSG:9989@2026.9", POINT, null), expected);
    }

    @Test
    void matchDynAdjustOnTheRealAusgeoid09() throws Exception {
        TestGrids.use(External.data("ausgeoid09-victoria"));
        List<String> stations = Files.readAllLines(External.data("points/victoria_ausgeoid09.csv"));
        assertThat(stations).hasSize(44);
        for (String station : stations.subList(1, stations.size())) {
            String[] fields = station.split(",");
            SimpleFeature mark =
                    Marks.of("EPSG:4283", "POINT (" + fields[2] + " " + fields[1] + " " + fields[3] + ")", null);
            // DynAdjust rounds both heights to 0.1 mm.
            assertThat((Double) value("ausHeight(geom, 'ellipsoidal', 'AHD')", mark))
                    .isCloseTo(Double.parseDouble(fields[4]), within(2e-4));
        }
    }

    @Test
    void followTheDatasCrs() throws Exception {
        Expression height = ECQL.toExpression("ausHeight(geom, 'ellipsoidal', 'AHD')");
        double[] mga = {149, -35};
        CRS.findMathTransform(CRS.decode("EPSG:7844", true), CRS.decode("EPSG:7855"))
                .transform(mga, 0, mga, 0, 1);
        assertThat((Double) height.evaluate(Marks.of("EPSG:7855", "POINT (" + mga[0] + " " + mga[1] + " 600)", null)))
                .isCloseTo(600 - N, within(1e-4));
        assertThat((Double) height.evaluate(Marks.of("EPSG:4283", POINT, null)))
                .isCloseTo(600 - ausgeoid09(149, -35), within(1e-4));
        check(
                "ausHeight(geom, 'EPSG:7843', 'AHD')",
                Marks.of("urn:ogc:def:crs:EPSG::7844", "POINT (-35 149 600)", null),
                600 - N);
        check("ausHeight(geom, '', 'ellipsoidal')", Marks.of("EPSG:9463", POINT, null), 600 + N);
        check("ausHeight(geom, 'EPSG:7843', 'AHD')", Marks.of(null, POINT, null), 600 - N);
    }

    @Test
    void aLineOrAnAreaIsReadNearItsMiddle() throws Exception {
        check(
                "ausHeight(geom, 'ellipsoidal', 'AHD')",
                Marks.of("EPSG:7844", "LINESTRING (148 -35 1, 149 -35 600, 150 -35 2)", null),
                600 - N);
        check(
                "ausHeight(geom, 'ellipsoidal', 'AHD', level)",
                Marks.of("EPSG:7844", "POLYGON ((148 -36, 150 -36, 150 -34, 148 -34, 148 -36))", 600),
                600 - N);
    }

    @Test
    void noValueIsNullAndMatchesNoComparison() throws Exception {
        for (String wkt : Arrays.asList(null, "POINT EMPTY", "POINT (149 -35)", "POINT (100 -35 600)")) {
            SimpleFeature mark = Marks.of("EPSG:7844", wkt, null);
            assertThat(value("ausHeight(geom, 'AHD', 'AVWS')", mark)).as(wkt).isNull();
            assertThat(value("ausHeight(geom, 'AHD', 'AVWS', level)", mark))
                    .as(wkt)
                    .isNull();
            assertThat(ECQL.toFilter("ausHeight(geom, 'AHD', 'AVWS') < 9999").evaluate(mark))
                    .isFalse();
        }
        assertThat(value("ausUncertainty(geom, 'ellipsoidal', 'AHD')", Marks.of("EPSG:4283", POINT, null)))
                .isNull();
        TestGrids.use(grids, "outside", "fail");
        assertThatThrownBy(() -> value("ausSeparation(geom, 'AHD')", Marks.of("EPSG:7844", "POINT (100 -35)", null)))
                .hasMessageContaining("longitude 100");
    }

    @Test
    void aGeometryFlattenedForTheRendererIsAnErrorRatherThanAnEmptyMap() throws Exception {
        SimpleFeature mark = Marks.of("EPSG:7844", POINT, 50);
        mark.setDefaultGeometry(
                new GeometryFactory(new LiteCoordinateSequenceFactory()).createPoint(new Coordinate(149, -35)));
        assertThatThrownBy(() -> value("ausHeight(geom, 'AHD', 'AVWS')", mark))
                .hasMessageContaining("ausheight:ConvertFeatures");
        check("ausHeight(geom, 'AHD', 'ellipsoidal', level)", mark, 50 + N);
    }

    @Test
    void surviveTheCopyingThatAStoreDoesToAFilter() throws Exception {
        Filter filter = SimplifyingFilterVisitor.simplify(ECQL.toFilter("ausHeight(geom, 'AHD', 'ellipsoidal') > 610"));
        assertThat(filter.evaluate(Marks.of("EPSG:7844", POINT, null))).isTrue();
        assertThat(filter.evaluate(Marks.of("EPSG:7844", "POINT (149 -35 590)", null)))
                .isFalse();
    }

    @Test
    void refuseToConvertTwice() throws Exception {
        SimpleFeature converted = Marks.of("EPSG:7844", POINT, null);
        ((Geometry) converted.getDefaultGeometry()).setUserData(CRS.decode("EPSG:9462", true));
        assertThatThrownBy(() -> value("ausHeight(geom, 'AHD', 'AVWS')", converted))
                .hasMessageContaining("declares AVWS heights");
        check("ausHeight(geom, '', 'AVWS')", converted, 600);
    }

    @Test
    void aHeightAttributeIsNotConvertedWithTheGeometrySoItsDatumMustBeGiven() throws Exception {
        SimpleFeature converted = Marks.of("EPSG:7844", POINT, 50);
        ((Geometry) converted.getDefaultGeometry()).setUserData(CRS.decode("EPSG:9462", true));
        check("ausHeight(geom, 'AHD', 'ellipsoidal', level)", converted, 50 + N);
        check("ausUncertainty(geom, 'AHD', 'ellipsoidal')", converted, 0.1);
        assertThatThrownBy(() -> value("ausHeight(geom, '', 'AHD', level)", converted))
                .hasMessageContaining("Give 'from'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "EPSG:7844 | ausHeight(geom, '', 'AHD') | does not declare its height datum",
                "EPSG:9463 | ausHeight(geom, 'AVWS', 'AHD') | declares AHD heights",
                "EPSG:7844 | ausHeight(geom, 'AUSH:7855_AHD', 'AVWS') | but the geometry of ausHeight declares GDA2020",
                "EPSG:5498 | ausHeight(geom, 'AHD', 'AVWS') | not ellipsoidal, AHD, AVWS, EGM96 or EGM2008",
                "          | ausHeight(geom, 'AHD', 'AVWS') | has no CRS",
                "EPSG:7844 | ausHeight(geom, 'AHD', 'PIT') | site_PIT.tif",
                "EPSG:7844 | ausHeight(geom, 'AHD', '') | No height datum is given",
                "EPSG:7844 | ausHeight(geom, 'AHD') | Write ausHeight(geometry, from, to, [height])",
                "EPSG:7844 | ausHeight(level, 'AHD', 'AVWS') | for a geometry",
                "EPSG:7844 | ausHeight(geom, 'AHD', 'AVWS', level) | '1,5' is not a number"
            })
    void misuseIsExplained(String crs, String expression, String message) {
        assertThatThrownBy(() -> value(expression, Marks.of(crs, POINT, "1,5")))
                .isInstanceOf(HeightException.class)
                .hasMessageContaining(message);
    }
}
