package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.HeightConverter;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Epochs as a GeoTools application meets them. */
class DatedOperationsTest {
    /** In degrees. */
    private static final double TENTH_OF_A_MILLIMETRE = 1e-9;

    private static final double[] CANBERRA = {-35.3, 149.1, 600};

    @TempDir
    static Path grids;

    @BeforeAll
    static void useGrids() {
        TestGrids.use(TestGrids.writeAll(grids));
    }

    @AfterAll
    static void forgetGrids() {
        TestGrids.forget();
    }

    private static MathTransform transform(String from, String to) throws FactoryException {
        return CRS.findMathTransform(CRS.decode(from), CRS.decode(to));
    }

    private static double[] apply(MathTransform transform, double... point) throws Exception {
        double[] result = new double[transform.getTargetDimensions()];
        transform.transform(point, 0, result, 0, 1);
        return result;
    }

    private static void assertSame(double[] found, double[] expected) {
        assertThat(found[0]).isCloseTo(expected[0], within(TENTH_OF_A_MILLIMETRE));
        assertThat(found[1]).isCloseTo(expected[1], within(TENTH_OF_A_MILLIMETRE));
        assertThat(found[2]).isCloseTo(expected[2], within(1e-4));
    }

    /** The worked example in ICSM's GDA2020 Technical Manual, for Alice Springs at 2018.0. */
    @Test
    void reproducesTheManualsExample() throws Exception {
        double[] moved =
                apply(transform("EPSG:7912@2018", "EPSG:7843"), geodetic(-4052052.6588, 4212835.9938, -2545104.6946));
        double[] expected = geodetic(-4052052.7373, 4212835.9835, -2545104.5867);
        assertThat(moved[0]).isCloseTo(expected[0], within(2 * TENTH_OF_A_MILLIMETRE));
        assertThat(moved[1]).isCloseTo(expected[1], within(2 * TENTH_OF_A_MILLIMETRE));
        assertThat(moved[2]).isCloseTo(expected[2], within(2e-4));
    }

    private static double[] geodetic(double x, double y, double z) {
        double flattening = 1 / 298.257222101;
        double e2 = flattening * (2 - flattening);
        double latitude = 0;
        double radius = 0;
        for (int i = 0; i < 20; i++) {
            radius = 6_378_137 / Math.sqrt(1 - e2 * Math.pow(Math.sin(latitude), 2));
            latitude = Math.atan2(z + e2 * radius * Math.sin(latitude), Math.hypot(x, y));
        }
        return new double[] {
            Math.toDegrees(latitude), Math.toDegrees(Math.atan2(y, x)), Math.hypot(x, y) / Math.cos(latitude) - radius
        };
    }

    @Test
    void matchesTheReferenceTableInBothDirections() throws Exception {
        List<String> lines = Files.readAllLines(External.data("formats/epochs/itrf_to_gda.csv"));
        assertThat(lines).hasSize(201);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            String dated = "EPSG:" + cells[2] + "@" + cells[3];
            for (int at : new int[] {7, 10}) {
                String fixed = at == 7 ? "EPSG:7843" : "EPSG:4939";
                assertSame(apply(transform(dated, fixed), triple(cells, 4)), triple(cells, at));
                assertSame(apply(transform(fixed, dated), triple(cells, at)), triple(cells, 4));
            }
        }
    }

    private static double[] triple(String[] cells, int first) {
        return new double[] {
            Double.parseDouble(cells[first]), Double.parseDouble(cells[first + 1]), Double.parseDouble(cells[first + 2])
        };
    }

    /** PROJ is led through ITRF2014, from the ITRF that EPSG equates a WGS 84 with. */
    @ParameterizedTest
    @CsvSource({
        "7909, 7909, 2003.4",
        "7910, 7910, 2009.1",
        "7661, 7909, 2005.5",
        "7663, 7911, 2012.5",
        "7665, 7911, 2017.0",
        "9754, 7912, 2022.3",
        "10605, 9989, 2026.9",
        "4979, 9989, 2026.9",
        "4979, 7911, 2015.2",
        "4979, 7909, 2008.0"
    })
    void eachRealisationMatchesProj(int code, int itrf, double epoch) throws Exception {
        double[] in2014 = Proj.atEpoch("EPSG:" + itrf, "EPSG:7912", epoch, CANBERRA);
        assertSame(
                apply(transform("EPSG:" + code + "@" + epoch, "EPSG:7843"), CANBERRA),
                Proj.atEpoch("EPSG:7912", "EPSG:7843", epoch, in2014));
    }

    @Test
    void oneEpochServesTwoWorldWideFramesAnywhere() throws Exception {
        double[] ottawa = {45.4, -75.7, 80};
        double[] expected = Proj.atEpoch("EPSG:7911", "EPSG:9989", 2026.9, ottawa);
        assertSame(apply(transform("EPSG:7911@2026.9", "EPSG:9989"), ottawa), expected);
        assertSame(apply(transform("EPSG:7911", "EPSG:9989@2026.9"), ottawa), expected);
    }

    @Test
    void aChangeOfEpochFollowsThePlateAndSaysSo() throws Exception {
        double[] onPlate = Proj.atEpoch("EPSG:7912", "EPSG:7843", 2000, CANBERRA);
        assertSame(
                apply(transform("EPSG:7912@2000", "EPSG:7912@2030"), CANBERRA),
                Proj.atEpoch("EPSG:7843", "EPSG:7912", 2030, onPlate));
        assertThat(remarks("EPSG:7912@2000", "EPSG:7912@2030")).contains("Australian plate");
    }

    private static String remarks(String from, String to) throws FactoryException {
        return String.valueOf(CRS.getCoordinateOperationFactory(false)
                .createOperation(CRS.decode(from), CRS.decode(to))
                .getRemarks());
    }

    @Test
    void aGridIsReadAtTheGda2020Position() throws Exception {
        double[] onPlate = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2040, CANBERRA);
        onPlate[2] -= TestGrids.ausgeoid2020(onPlate[1], onPlate[0]);
        assertSame(apply(transform("EPSG:9989@2040", "EPSG:9463"), CANBERRA), onPlate);
        assertThat(HeightConverter.atEpoch(
                                "ITRF2020", 2040, HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, TestGrids.settings(grids))
                        .convert(CANBERRA[0], CANBERRA[1], CANBERRA[2])
                        .metres())
                .isCloseTo(onPlate[2], within(1e-4));
    }

    @Test
    void positionsWithNoHeightsMoveToo() throws Exception {
        double[] expected = Proj.utmToMga(55, 2026.9, 690_000, 6_090_000, 0);
        assertThat(apply(transform("EPSG:32755@2026.9", "EPSG:7855"), 690_000, 6_090_000))
                .containsExactly(new double[] {expected[0], expected[1]}, within(2e-4));
        assertThat(apply(transform("AUSH:32755_AHD@2026.9", "AUSH:7855_AHD"), 690_000, 6_090_000, 600))
                .containsExactly(new double[] {expected[0], expected[1], 600}, within(2e-4));
    }

    @Test
    void withNoEpochNothingMovesAndTheErrorIsStated() throws Exception {
        assertSame(apply(transform("EPSG:9989", "EPSG:7843"), CANBERRA), CANBERRA);
        assertThat(remarks("EPSG:9989", "EPSG:7843"))
                .containsPattern("ITRF2020 has no epoch.* 0\\.\\d to [01]\\.\\d m out");
        assertThat(remarks("EPSG:7912", "EPSG:4939"))
                .containsPattern("as GDA94 in position.* [12]\\.\\d to [23]\\.\\d m out");
    }

    @Test
    void everyTransformIsUndoneByItsInverseAndByTheWayBack() throws Exception {
        List<String> dated =
                List.of("EPSG:9989", "EPSG:7911", "EPSG:9308", "EPSG:4979", "AUSH:32755_AVWS", "EPSG:9000+5711");
        List<String> others = List.of("EPSG:7843", "EPSG:4939", "AUSH:28355_AHD", "EPSG:9462", "EPSG:7912@2001.5");
        Random random = new Random(13);
        for (int i = 0; i < 30; i++) {
            String from = dated.get(random.nextInt(dated.size())) + "@" + (1990 + random.nextInt(5000) / 100.0);
            String to = others.get(random.nextInt(others.size()));
            double[] start =
                    apply(transform("EPSG:7843", from), -36 + random.nextDouble(), 146 + random.nextDouble(), 500);
            double[] there = apply(transform(from, to), start);
            double near = Math.abs(start[0]) < 90 ? TENTH_OF_A_MILLIMETRE : 1e-4;
            for (MathTransform back : List.of(transform(from, to).inverse(), transform(to, from))) {
                double[] again = apply(back, there);
                assertThat(Math.hypot(again[0] - start[0], again[1] - start[1]))
                        .as(from + " " + to)
                        .isLessThan(2 * near);
                assertThat(again[2]).as(from + " " + to).isCloseTo(start[2], within(1e-4));
            }
        }
    }

    @Test
    void anEpochSurvivesWktAndSerialization() throws Exception {
        CoordinateReferenceSystem crs = CRS.decode("EPSG:9989@2026.9");
        MathTransform transform = CRS.findMathTransform(crs, CRS.decode("EPSG:9464"));
        double[] expected = apply(transform, CANBERRA);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(transform);
        }
        for (MathTransform copy : List.of(
                CRS.findMathTransform(CRS.parseWKT(crs.toWKT()), CRS.decode("EPSG:9464")),
                CRS.findMathTransform(CRS.decode(CRS.lookupIdentifier(crs, false)), CRS.decode("EPSG:9464")),
                ReferencingFactoryFinder.getMathTransformFactory(null).createFromWKT(transform.toWKT()),
                (MathTransform) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())) {
            assertSame(apply(copy, CANBERRA), expected);
        }
        assertThat(CRS.equalsIgnoreMetadata(crs, CRS.decode("EPSG:9989@2026.8")))
                .isFalse();
        assertThat(CRS.getAxisOrder(CRS.decode("EPSG:9989@2026.9", true))).isEqualTo(CRS.AxisOrder.EAST_NORTH);
    }

    @Test
    void ourCodeForARealisationStaysOurs() throws Exception {
        assertThat(CRS.toSRS(CRS.decode("AUSH:9000_ELLIPSOIDAL"))).isEqualTo("AUSH:9000_ELLIPSOIDAL");
        assertThat(apply(transform("AUSH:9000_ELLIPSOIDAL", "EPSG:4979"), CANBERRA))
                .containsExactly(CANBERRA);
    }

    @Test
    void refusesAnEpochThatWouldBePassedOver() {
        assertThatThrownBy(() -> CRS.decode("EPSG:7843@2026.9"))
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("takes no epoch");
        assertThatThrownBy(() -> CRS.decode("EPSG:9989@soon"))
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("not an epoch");
        assertThatThrownBy(() -> transform("EPSG:9989@2026.9", "EPSG:7842")).hasMessageContaining("heeds an epoch");
    }

    @Test
    void resamplingHeedsTheEpochInAGeoTiff(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("dem.tif");
        External.run(
                "gdal_create",
                "-outsize",
                20,
                20,
                "-ot",
                "Float32",
                "-burn",
                600,
                "-a_srs",
                "EPSG:32755+5711",
                "-a_ullr",
                690_000,
                6_090_020,
                690_020,
                6_090_000,
                folder.resolve("seed.tif"));
        External.run(
                "gdal_translate",
                "-a_srs",
                "EPSG:32755+5711",
                "-a_coord_epoch",
                2026.9,
                folder.resolve("seed.tif"),
                file);
        double[] middle = Proj.utmToMga(55, 2026.9, 690_010, 6_090_010, 0);
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        for (GridCoverage2D dem : List.of(HeightCoverages.read(file), reader.read(null))) {
            GridCoverage2D moved = (GridCoverage2D) Operations.DEFAULT.resample(dem, CRS.decode("AUSH:7855_AVWS"));
            assertThat(moved.getEnvelope2D().getMedian(0)).isCloseTo(middle[0], within(0.001));
            assertThat(moved.getEnvelope2D().getMedian(1)).isCloseTo(middle[1], within(0.001));
            HeightCoverages.write(HeightCoverages.convert(dem, HeightDatum.AVWS), folder.resolve("out.tif"));
            assertThat(External.run("gdalinfo", folder.resolve("out.tif"))).contains("Coordinate epoch: 2026.9");
        }
        reader.dispose();
    }
}
