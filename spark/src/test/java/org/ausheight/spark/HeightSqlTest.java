package org.ausheight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.spark.LocalSpark.SESSION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeightSqlTest {
    /** The grids hold float32. */
    private static final double ROUNDING = 1e-5;

    @TempDir
    static Path grids;

    @BeforeAll
    static void writeGrids() {
        TestGrids.writeAll(grids);
    }

    @BeforeEach
    void registerPlanes() {
        register(grids, Map.of());
    }

    private static void register(Path folder, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("grids", folder.toString());
        HeightSql.register(SESSION, settings);
    }

    /** Over a range, so that a task computes it and not the optimiser. */
    private static Row one(String arguments) {
        return SESSION.sql("SELECT aus_height(" + arguments + ") FROM range(1)")
                .first()
                .getStruct(0);
    }

    /** PROJ raises an ITRF2020 height here by these amounts. The grid's slope over the move is under 0.1 mm. */
    @Test
    void eachRowMayHaveItsOwnEpoch() {
        List<Row> rows = SESSION.sql("""
                        SELECT aus_height(149.1, -35.3, 600, concat('EPSG:9989@', 2000 + id / 50), 'AVWS').height
                        FROM range(0, 2001, 1, 2)""").collectAsList();

        double undated = 600 - TestGrids.agqg(149.1, -35.3);
        assertThat(rows.get(0).getDouble(0) - undated).isCloseTo(-0.00401, within(2e-4));
        assertThat(rows.get(2000).getDouble(0) - undated).isCloseTo(-0.00332, within(2e-4));
        for (String from : List.of("ITRF2020 epoch 2040.0 ellipsoidal", "EPSG:9989@2040-01-01 10:00:00")) {
            assertThat(one("149.1, -35.3, 600, '" + from + "', 'AVWS'").getDouble(0) - undated)
                    .isCloseTo(-0.00332, within(2e-4));
        }
        assertThat(one("149.1, -35.3, 600, 'ITRF2020 ellipsoidal', 'AVWS'").getString(3))
                .contains("ITRF2020 has no epoch");
    }

    @Test
    void aWorldGeoidIsShippedAndASiteDatumKeepsItsName(@TempDir Path folder) {
        TestGrids.writeEgm96(folder);
        TestGrids.writeEgm2008(folder);
        TestGrids.write(folder.resolve("site_EGM2008.tif"), TestGrids.SOUTH_EAST, (x, y) -> -1000);
        register(folder, Map.of());

        assertThat(one("147, -34, 100, 'EPSG:4979', 'EGM2008'").getDouble(0)).isCloseTo(1100, within(1e-4));
        assertThat(one("147, -34, 100, 'EPSG:9518', 'ellipsoidal'").getDouble(0))
                .isCloseTo(114.75, within(1e-4));
        assertThat(one("133.8855, -23.6701, 603.244, 'EPSG:4979', 'EGM96'").getDouble(0))
                .isCloseTo(587.8659, within(1e-3));
    }

    @Test
    void convertsATableInManyTasks() {
        List<Row> rows = SESSION.sql("""
                        SELECT lon, lat, h, r.* FROM (
                          SELECT *, aus_height(lon, lat, h, 'ellipsoidal', 'AVWS') AS r FROM (
                            SELECT 141 + id / 100 AS lon, -39 + id / 125 AS lat, id AS h FROM range(0, 1000, 1, 7)))
                        """).collectAsList();

        assertThat(rows).hasSize(1000).allSatisfy(row -> {
            double expected = row.getLong(2) - TestGrids.agqg(row.getDouble(0), row.getDouble(1));
            assertThat(row.<Double>getAs("height")).isCloseTo(expected, within(ROUNDING));
            assertThat(row.<Double>getAs("sigma")).isCloseTo(0.06, within(1e-8));
            assertThat(row.<String>getAs("model")).isEqualTo("AGQG");
            assertThat(row.<String>getAs("warning")).isNull();
            assertThat(row.<String>getAs("reason")).isNull();
        });
    }

    @Test
    void eachRowMayHaveItsOwnDatumAndItsFramePicksTheModel() {
        List<Row> rows = SESSION.sql("""
                        SELECT r.* FROM (
                          SELECT aus_height(149, -35.5, 600, ARRAY('EPSG:7843', 'EPSG:4939', 'AVWS', 'AHD')[id], 'AHD') AS r
                          FROM range(0, 4, 1, 1))
                        """).collectAsList();

        double[] expected = {
            600 - TestGrids.ausgeoid2020(149, -35.5),
            600 - TestGrids.ausgeoid09(149, -35.5),
            600 + TestGrids.agqg(149, -35.5) - TestGrids.ausgeoid2020(149, -35.5),
            600
        };
        assertThat(rows.stream().mapToDouble(row -> row.getDouble(0)).toArray())
                .containsExactly(expected, within(ROUNDING));
        assertThat(rows)
                .extracting(row -> row.getString(2))
                .containsExactly("AUSGeoid2020", "AUSGeoid09", "AGQG+AUSGeoid2020", null);
        assertThat(rows.get(1).isNullAt(1))
                .as("no sigma without an uncertainty grid")
                .isTrue();
        assertThat(rows.get(2).getDouble(1)).isCloseTo(Math.hypot(0.06, 0.1), within(1e-8));
    }

    @Test
    void mgaPositionsMatchProj() {
        double[] expected = Proj.cs2cs(grids, "EPSG:7855+5711", "EPSG:7843", new double[] {693_000, 6_090_000, 580});

        assertThat(one("693000, 6090000, 580, 'EPSG:7855+5711', 'ellipsoidal'").getDouble(0))
                .isCloseTo(expected[2], within(ROUNDING));
    }

    @Test
    void aDepthBecomesAHeight() {
        String depth = """
                COMPD_CS["d", GEOGCS["GDA2020", DATUM["GDA2020", SPHEROID["GRS 1980", 6378137, 298.257222101]],
                PRIMEM["Greenwich", 0], UNIT["degree", 0.0174532925199433], AXIS["Lon", EAST], AXIS["Lat", NORTH]],
                VERT_CS["AHD depth", VERT_DATUM["Australian Height Datum", 2005], UNIT["foot", 0.3048], AXIS["D", DOWN]]]
                """;

        assertThat(one("149, -35, 100, '" + depth + "', 'ellipsoidal'").getDouble(0))
                .isCloseTo(-30.48 + TestGrids.ausgeoid2020(149, -35), within(ROUNDING));
    }

    @Test
    void matchesDynAdjustOnTheRealAusgeoid09() {
        register(External.data("ausgeoid09-victoria"), Map.of());
        List<Row> misses = SESSION.read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(External.data("points/victoria_ausgeoid09.csv").toUri().toString())
                .selectExpr("aus_height(lon, lat, h_ell, 'EPSG:4939', 'AHD').height - h_ahd")
                .collectAsList();

        // DynAdjust prints both heights to 0.1 mm.
        assertThat(misses)
                .hasSize(43)
                .allSatisfy(miss -> assertThat(miss.getDouble(0)).isCloseTo(0, within(2e-4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            116, -32, 10, 'ellipsoidal', 'AHD'              | it is outside AUSGeoid2020
            -35, 149, 10, 'ellipsoidal', 'AHD'              | longitude or easting first
            693000, 6090000, 10, 'ellipsoidal', 'AHD'       | the CRS in 'from'
            NULL, -35, 10, 'ellipsoidal', 'AHD'             | no position
            149, DOUBLE('NaN'), 10, 'ellipsoidal', 'AHD'    | no position
            149, -35, NULL, 'ellipsoidal', 'AHD'            | no height
            149, -35, DOUBLE('inf'), 'ellipsoidal', 'AHD'   | no height
            149, -35, 10, NULL, 'AHD'                       | no 'from' datum
            """)
    void aBadRowHasOnlyAReason(String arguments, String reason) {
        Row row = one(arguments);

        assertThat(List.of(0, 1, 2, 3)).allMatch(row::isNullAt);
        assertThat(row.<String>getAs("reason")).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '149', -35, 10, 'ellipsoidal', 'AHD'     | CAST(column AS DOUBLE)
            149, -35, 10, 7843, 'AHD'                | not a string
            149, -35, 10, 'EPSG:7855', 'AHD'         | has no ellipsoidal, AHD, AVWS, EGM96 or EGM2008 heights
            149, -35, 10, 'AHD', 'EPSG:7843'         | positions are not moved
            149, -35, 10, 'elipsoidal', 'AHD'        | The height datum ELIPSOIDAL is not known
            """)
    void aFaultOfTheQueryFailsIt(String arguments, String message) {
        assertThatThrownBy(() -> one(arguments)).hasStackTraceContaining(message);
    }

    @Test
    void outsideFailStopsTheQuery() {
        register(grids, Map.of("outside", "fail"));

        assertThatThrownBy(() -> one("116, -32, 10, 'ellipsoidal', 'AHD'"))
                .hasStackTraceContaining("latitude -32.000000, longitude 116.000000");
        assertThatThrownBy(() -> one("-35, 149, 10, 'ellipsoidal', 'AHD'"))
                .hasStackTraceContaining("no position x -35");
    }

    @Test
    void aMissingGridNamesTheDriversFolderAndTheEmbeddedModelSaysSo(@TempDir Path empty) {
        register(empty, Map.of());
        assertThatThrownBy(() -> one("149, -35, 600, 'ellipsoidal', 'AHD'"))
                .hasStackTraceContaining("is in " + empty + " on the driver's own disk. Run 'ausheight grids fetch");

        register(empty, Map.of("approximate", "true"));
        Row row = one("149, -35, 600, 'ellipsoidal', 'AHD'");
        assertThat(row.<String>getAs("model")).isEqualTo("EGM96-approximate");
        assertThat(row.<String>getAs("warning")).contains("Not for survey work");
    }

    @Test
    void aDamagedGridIsNamedAsTheDrivers(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("au_ga_AGQG_20201120.tif"), "<html>Not found</html>");
        register(folder, Map.of());

        assertThatThrownBy(() -> one("149, -35, 600, 'ellipsoidal', 'AVWS'"))
                .hasStackTraceContaining(
                        folder.resolve("au_ga_AGQG_20201120.tif").toString());
    }

    @Test
    void onlyTheNeededGridIsUnpackedOnceAndWhole(@TempDir Path folder) throws IOException {
        // Noise does not compress, so this one travels in several pieces.
        Random noise = new Random(1);
        Path needed = TestGrids.write(
                folder.resolve("site_NOISY.tif"),
                new Lattice(149, -35, 1e-4, 1e-4, 2000, 2000),
                (x, y) -> noise.nextFloat());
        TestGrids.write(folder.resolve("site_UNUSED.tif"), TestGrids.SOUTH_EAST, (x, y) -> 1);
        byte[] original = Files.readAllBytes(needed);
        assertThat(original.length).isGreaterThan(8 << 20);
        register(folder, Map.of());
        Files.delete(needed);
        String query =
                "SELECT count(aus_height(149.1, -35.1, id, 'ellipsoidal', 'noisy').height) FROM range(0, 80, 1, 8)";

        assertThat(SESSION.sql(query).first().getLong(0)).isEqualTo(80);
        List<Path> copies = unpacked("site_NOISY.tif");
        assertThat(copies).singleElement().satisfies(copy -> assertThat(copy).hasBinaryContent(original));
        assertThat(unpacked("site_UNUSED.tif")).isEmpty();

        Object written = Files.getLastModifiedTime(copies.get(0));
        assertThat(SESSION.sql(query).first().getLong(0)).isEqualTo(80);
        assertThat(Files.getLastModifiedTime(copies.get(0))).isEqualTo(written);
    }

    private static List<Path> unpacked(String name) throws IOException {
        try (Stream<Path> files = Files.walk(ShippedGrids.workFolder())) {
            return files.filter(file -> file.endsWith(name)).toList();
        }
    }

    @Test
    void whatOnlyTheDriverCanSeeOfTheGridsIsTold(@TempDir Path folder) throws IOException {
        TestGrids.writeAll(folder);
        TestGrids.write(
                folder.resolve("AUSGeoid2020_old.tif"),
                new Lattice(146, -33, 0.25, 0.25, 9, 9),
                (x, y) -> TestGrids.ausgeoid2020(x, y) + 0.2);
        register(folder, Map.of());
        Row row = one("147, -34, 100, 'ellipsoidal', 'AHD'");
        assertThat(row.getDouble(0)).isCloseTo(84.6, within(ROUNDING));
        assertThat(row.<String>getAs("warning")).contains("Two files of AUSGeoid2020 disagree", "AUSGeoid2020_old.tif");

        Files.delete(folder.resolve("AUSGeoid2020_old.tif"));
        Files.copy(
                folder.resolve("au_ga_AUSGeoid2020_20180201.tif"),
                folder.resolve("au_ga_AGQG_20201120.tif"),
                StandardCopyOption.REPLACE_EXISTING);
        register(folder, Map.of());
        assertThatThrownBy(() -> one("147, -34, 100, 'ellipsoidal', 'AVWS'"))
                .hasMessageContaining("is refused as AGQG");
    }

    @Test
    void warnsWhereAhdIsNotDefined() {
        assertThat(one("153.9, -38, 100, 'ellipsoidal', 'AHD'").<String>getAs("warning"))
                .contains("AHD is not defined");
    }
}
