package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ausheight.referencing.Points.transform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.AbstractCoordinateOperation;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The design's rules 1 to 4. Rules 5 and 8 are in ResampleTest, 6 in DoNoHarmTest and 7 in NoNetworkTest. */
class RulesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void useTheFolder() {
        TestGrids.use(folder);
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    private static CoordinateOperation operation(String from, String to) throws FactoryException {
        return CRS.getCoordinateOperationFactory(true).createOperation(CRS.decode(from), CRS.decode(to));
    }

    @Test
    void rule1AMissingGridFailsAtCreationUntilItIsInstalled() throws Exception {
        assertThatThrownBy(() -> operation("EPSG:7843", "EPSG:9463"))
                .isInstanceOf(OperationNotFoundException.class)
                .hasMessageContainingAll("au_ga_AUSGeoid2020_20180201.tif", folder.toString(), "grids fetch");
        TestGrids.writeAll(folder);
        assertThat(operation("EPSG:7843", "EPSG:9463").getName().getCode()).contains("AUSGeoid2020");
    }

    @Test
    void rule1OutsideTheGridOnlyTheHeightIsLost() throws Exception {
        TestGrids.writeAll(folder);
        double[] flat = transform("EPSG:7844", "EPSG:7850", -32, 116);
        assertArrayEquals(
                new double[] {flat[0], flat[1], Double.NaN},
                transform("EPSG:7843", "AUSH:7850_AHD", -32, 116, 10),
                1e-6);
        TestGrids.use(folder, "outside", "fail");
        assertThatThrownBy(() -> transform("EPSG:7843", "EPSG:9463", -32, 116, 10))
                .isInstanceOf(TransformException.class)
                .hasMessageContaining("latitude -32.000000, longitude 116.000000");
    }

    @Test
    void rule1ForeignHeightsAreRefusedEvenWhenLenient() {
        for (String foreign : List.of("EPSG:9705", "EPSG:4959", "EPSG:5714")) {
            assertThatThrownBy(() -> operation("EPSG:9463", foreign))
                    .isInstanceOf(OperationNotFoundException.class)
                    .hasMessageContaining("cannot be converted");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:4939, EPSG:9464, AUSGeoid09", "EPSG:4939, EPSG:9463, AUSGeoid09",
                "EPSG:7855+5711, AUSH:28355_ELLIPSOIDAL, AUSGeoid09",
        "EPSG:7843, EPSG:9464, AUSGeoid2020", "EPSG:4979, EPSG:9464, AUSGeoid2020",
                "EPSG:9464, EPSG:4283+9458, AUSGeoid2020.*AGQG",
        "EPSG:4939, EPSG:4283+9458, Helmert.*AGQG", "EPSG:4283+5712, EPSG:4939, AUSGeoid09"
    })
    void rule2TheEllipsoidalEndPicksTheModel(String from, String to, String steps) throws Exception {
        TestGrids.writeAll(folder);
        assertThat(operation(from, to).getName().getCode()).containsPattern(steps);
    }

    @Test
    void rule2NoModelStandsInUnasked() throws Exception {
        Files.delete(TestGrids.writeAll(folder).resolve("au_ga_AUSGeoid2020_20180201.tif"));
        assertThatThrownBy(() -> operation("EPSG:7843", "EPSG:9463"))
                .hasMessageContaining("AUSGeoid2020 grid is not installed");
        TestGrids.use(folder, "model", "AUSGeoid09");
        double[] gda94 = transform("EPSG:7843", "EPSG:4939", -34, 147, 100);
        assertEquals(
                gda94[2] - TestGrids.ausgeoid09(gda94[1], gda94[0]),
                transform("EPSG:7843", "EPSG:9463", -34, 147, 100)[2],
                1e-5);
    }

    @Test
    void rule3OneDatumKeepsZExactlyWithNoGrid() throws Exception {
        for (String[] pair : new String[][] {
            {"EPSG:9464", "EPSG:7855+5711"},
            {"EPSG:9462", "AUSH:3857_AVWS"},
            {"EPSG:4283+5712", "EPSG:9463"},
            {"AUSH:4202_AHD", "EPSG:9464"}
        }) {
            assertEquals(123.456789, transform(pair[0], pair[1], -34, 147, 123.456789)[2], 0);
        }
        for (String flat : List.of("EPSG:4326", "EPSG:3857", "EPSG:7855", "EPSG:28355")) {
            // GeoTools' own 2D datum shifts are up to 7 mm from the exact ones.
            double tolerance = flat.equals("EPSG:4326") ? 1e-7 : 0.01;
            double[] stock = transform("EPSG:4283", flat, -34, 147);
            assertArrayEquals(stock, transform("EPSG:9464", flat, -34, 147, Double.NaN), tolerance);
            assertArrayEquals(stock, transform("EPSG:4939", flat, -34, 147, 50), tolerance);
        }
    }

    /** PROJ's result for EPSG:8048. GeoTools alone is 2.8 m out. */
    @Test
    void rule3Gda94ToGda2020IsTheHelmert() throws Exception {
        double[] found = transform("EPSG:4939", "EPSG:7843", -23.6701, 133.8855, 603.244);
        assertArrayEquals(new double[] {-23.670086244, 133.885508319}, Arrays.copyOf(found, 2), 1e-9);
        assertEquals(603.14627, found[2], 1e-5);
        assertArrayEquals(new double[] {-23.6701, 133.8855, 603.244}, transform("EPSG:7843", "EPSG:4939", found), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:4979", "EPSG:7912", "EPSG:9308"})
    void rule4GlobalFramesAreTakenAsGda2020AndTheAccuracySaysSo(String global) throws Exception {
        TestGrids.writeAll(folder);
        assertArrayEquals(new double[] {-34, 147, 85}, transform(global, "EPSG:9462", -34, 147, 100), 1e-6);
        assertThat(AbstractCoordinateOperation.getAccuracy(operation(global, "EPSG:9462")))
                .isGreaterThanOrEqualTo(3);
        assertThat(operation(global, "EPSG:9462").getRemarks().toString()).contains("taken as GDA2020");
        assertEquals(0.1, AbstractCoordinateOperation.getAccuracy(operation("EPSG:7843", "EPSG:9462")), 1e-9);
        assertEquals(603.14627, transform("EPSG:4939", global, -23.6701, 133.8855, 603.244)[2], 1e-5);
    }

    @Test
    void reproducesDynAdjustInVictoria() throws Exception {
        TestGrids.use(External.data("ausgeoid09-victoria"));
        List<String> stations = Files.readAllLines(External.data("points/victoria_ausgeoid09.csv"));
        assertThat(stations).hasSize(44);
        for (String station : stations.subList(1, 44)) {
            double[] row = Stream.of(station.split(","))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertEquals(row[3], transform("EPSG:4939", "EPSG:9464", row[0], row[1], row[2])[2], 0.0002, station);
            assertEquals(row[2], transform("EPSG:9464", "EPSG:4939", row[0], row[1], row[3])[2], 0.0002, station);
        }
    }

    @Test
    void aCachedOperationFollowsAReplacedGrid() throws Exception {
        Path site = TestGrids.write(folder.resolve("site_PIT1.tif"), TestGrids.SOUTH_EAST, (x, y) -> -1000);
        assertEquals(1010, transform("EPSG:7843", "AUSH:7844_PIT1", -34, 147, 10)[2], 1e-6);
        TestGrids.write(site, TestGrids.SOUTH_EAST, (x, y) -> -2000);
        Thread.sleep(2100);
        assertEquals(2010, transform("EPSG:7843", "AUSH:7844_PIT1", -34, 147, 10)[2], 1e-6);
    }

    @Test
    void anAdministratorsOperationWins() throws Exception {
        Files.writeString(
                folder.resolve("epsg_operations.properties"),
                "4939,7843=PARAM_MT[\"Affine\", PARAMETER[\"num_row\",4], PARAMETER[\"num_col\",4], PARAMETER[\"elt_2_3\",7]]");
        HeightOperationFactory factory = new HeightOperationFactory() {
            @Override
            protected org.geotools.api.referencing.operation.CoordinateOperationAuthorityFactory getAuthorityFactory() {
                return new org.geotools.referencing.factory.epsg.CoordinateOperationFactoryUsingWKT(
                        new Hints(Hints.CRS_AUTHORITY_EXTRA_DIRECTORY, folder.toString()));
            }
        };
        assertEquals(
                17,
                Points.apply(
                        factory.createOperation(CRS.decode("EPSG:4939"), CRS.decode("EPSG:7843"))
                                .getMathTransform(),
                        -34,
                        147,
                        10)[2],
                1e-9);
        assertThatThrownBy(() -> factory.createOperation(CRS.decode("EPSG:4939"), CRS.decode("EPSG:9464")))
                .hasMessageContaining("AUSGeoid09");
    }
}
