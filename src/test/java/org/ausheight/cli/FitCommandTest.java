package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String HEADER = "id,lat,lon,ellipsoidal_height,datum_height,sigma";

    @TempDir
    Path folder;

    @BeforeEach
    void installModels() {
        TestGrids.writeAll(folder);
    }

    @AfterEach
    void forgetSettings() {
        TestGrids.forget();
    }

    /** The site's true h - H: AGQG, a false origin, a tilt of 9 mm/km and a swell of 2 cm. */
    private static double separation(double lon, double lat) {
        return TestGrids.agqg(lon, lat) - 1000 + (lat + 32) + 0.02 * Math.sin(70 * (lon - 148));
    }

    @Test
    void aFittedDatumServesUnderItsCodesAndOnTheCommandLine() throws Exception {
        Cli run = Cli.ok(fit(pit()));
        assertThat(run.out()).contains("removed as a plane", "Suspects       none");
        assertEquals(1 / 0.111195, Csv.after("north", run.out()), 2);
        assertThat(ImageIO.read(folder.resolve("site_PIT1.png").toFile()).getWidth())
                .isGreaterThan(500);

        TestGrids.use(folder);
        double expected = 400 - separation(148.003, -32.004);
        double[] geographic = transform("EPSG:7843", "AUSH:7844_PIT1", 148.003, -32.004, 400);
        assertEquals(expected, geographic[2], 0.001);
        double[] mga = transform("EPSG:7843", "AUSH:7855_PIT1", 148.003, -32.004, 400);
        assertEquals(geographic[2], mga[2], 1e-6);
        assertEquals(
                400 - TestGrids.ausgeoid2020(148.003, -32.004), transform("AUSH:7855_PIT1", "EPSG:9463", mga)[2], 1e-4);
        assertEquals(Double.NaN, transform("EPSG:7843", "AUSH:7844_PIT1", 148.2, -32, 400)[2]);

        String point = Cli.ok("point", -32.004, 148.003, 400, "--to", "PIT1", "--grids", folder)
                .out();
        assertEquals(expected, Csv.after("PIT1", point), 0.0015);
        assertThat(Csv.after("+/-", point.substring(point.indexOf("PIT1")))).isBetween(0.0, 0.003);
    }

    @ParameterizedTest
    @CsvSource({"note, EPSG:7909@2010.5", "epoch, ITRF2000"})
    void marksAtAnEpochAreBroughtToGda2020(String heading, String from) throws IOException {
        List<String> rows = new ArrayList<>(pit());
        rows.replaceAll(row -> row + "," + (row.equals(HEADER) ? heading : "2010.5"));
        Cli.ok(fit(rows, "--from", from));
        // The marks' own heights come back in the frame and at the epoch that they were given in.
        String point = Cli.ok(
                        "point", -32.004, 148.003, 400, "--from", "EPSG:7909@2010.5", "--to", "PIT1", "--grids", folder)
                .out();
        assertEquals(400 - separation(148.003, -32.004), Csv.after("PIT1", point), 0.0015);
    }

    @Test
    void convertTakesTablesAndDemsToAFittedDatum() throws IOException {
        Cli.ok(fit(pit()));
        Path points = Files.writeString(folder.resolve("in.csv"), "lat,lon,height\n-32.004,148.003,400\n-33,148,400\n");
        Cli.ok("convert", points, folder.resolve("out.csv"), "--from", "EPSG:7843", "--to", "PIT1", "--grids", folder);
        Csv converted = Csv.read(folder.resolve("out.csv"));
        assertEquals(400 - separation(148.003, -32.004), converted.number(0, "pit1_height"), 0.001);
        assertEquals("", converted.text(1, "pit1_height"));

        Placement cells = new Placement(148, -32, 0.001, 0, 0, -0.001, true);
        Path dem = TestGrids.writeDem(folder.resolve("dem.tif"), 7844, 9458, cells, 200, 10, (column, row) -> 300);
        Cli.ok("convert", dem, folder.resolve("out.tif"), "--to", "PIT1", "--grids", folder);
        double expected = 300 + TestGrids.agqg(148.003, -32.004) - separation(148.003, -32.004);
        assertEquals(expected, stored("out.tif", 148.003, -32.004), 0.001);
        assertEquals(Double.NaN, stored("out.tif", 148.15, -32.004));
    }

    @Test
    void projReadsTheSurfaceAsWeDo() throws Exception {
        Cli.ok(fit(pit()));
        Path file = folder.resolve("site_PIT1.tif");
        String[] words = External.run(
                        Map.of(), "148.003 -32.004 400\n", "cct", "-d", 6, "+proj=vgridshift", "+grids=" + file)
                .strip()
                .split("\\s+");
        TestGrids.use(folder);
        assertEquals(
                transform("EPSG:7843", "AUSH:7844_PIT1", 148.003, -32.004, 400)[2], Double.parseDouble(words[2]), 1e-4);
        assertThat(External.run("gdalinfo", file))
                .contains("site_datum_format=1", "ID[\"EPSG\",7843]", "NoData Value=-32768");
    }

    /** The same marks as PROJ gives them in MGA94, whose ellipsoidal heights differ by 9 cm. */
    @Test
    void gda94MarksOnMgaGiveTheSameDatum() throws IOException {
        List<String> rows = pit();
        StringBuilder points = new StringBuilder();
        rows.stream()
                .skip(1)
                .map(row -> row.split(","))
                .forEach(c -> points.append(c[1] + " " + c[2] + " " + c[3] + "\n"));
        String gda94 = External.run(Map.of(), points.toString(), "cs2cs", "-d", 10, "EPSG:7843", "EPSG:4939");
        List<String> mga = External.run(Map.of(), gda94, "cs2cs", "-d", 5, "EPSG:4283", "EPSG:28355")
                .lines()
                .toList();
        List<String> table =
                new ArrayList<>(List.of("Mark;Easting;Northing;Zone;Ellipsoid Height (m);Mine RL;Sigma (mm)"));
        for (int i = 0; i < mga.size(); i++) {
            String[] c = mga.get(i).strip().split("\\s+");
            table.add(String.join(
                            ";",
                            "M" + i,
                            c[0],
                            c[1],
                            "55",
                            c[2],
                            rows.get(i + 1).split(",")[4],
                            "1")
                    .replace('.', ','));
        }
        Cli.ok(fit(rows));
        double expected = stored("site_PIT1.tif", 148.003, -32.004);
        for (String from : List.of("GDA94", "EPSG:28355", "AUSH:28355_ELLIPSOIDAL")) {
            Cli.ok(fit(table, "--from", from, "--overwrite"));
            assertEquals(expected, stored("site_PIT1.tif", 148.003, -32.004), 2e-4);
        }
        assertThat(Cli.run(fit(table, "--from", "EPSG:28356", "--overwrite")).err())
                .contains("but the column 'Zone' says zone");
    }

    @Test
    void everyBaselineGivesTheSameSeparations() throws IOException {
        for (String flag : List.of("--model=AUSGeoid2020", "--model=AUSGeoid09", "--no-model")) {
            Cli.ok(fit(pit(), flag, "--overwrite"));
            assertEquals(separation(148.003, -32.004), stored("site_PIT1.tif", 148.003, -32.004), 0.001);
        }
        List<String> withColumn = pit().stream()
                .map(row -> row.split(","))
                .map(c -> String.join(",", c) + ","
                        + (c[0].equals("id")
                                ? "N"
                                : TestGrids.agqg(Double.parseDouble(c[2]), Double.parseDouble(c[1]))))
                .toList();
        assertThat(Cli.ok(fit(withColumn, "--overwrite")).out()).contains("N from the column N");
        assertEquals(separation(148.003, -32.004), stored("site_PIT1.tif", 148.003, -32.004), 0.001);
    }

    @Test
    void groundInsideARingOfMarksIsCoveredUnlessTheReachIsGiven() throws IOException {
        List<String> ring = new ArrayList<>(List.of(HEADER));
        for (int i = 0; i < 30; i++) {
            ring.add(mark(
                    "R" + i, -32 + 0.02 * Math.sin(i * Math.PI / 15), 148 + 0.024 * Math.cos(i * Math.PI / 15), 0));
        }
        Cli.ok(fit(ring));
        assertEquals(separation(148, -32), stored("site_PIT1.tif", 148, -32), 0.003);
        assertEquals(Double.NaN, stored("site_PIT1.tif", 148.026, -32.022));
        Cli.ok(fit(ring, "--reach", 0.5, "--overwrite"));
        assertEquals(Double.NaN, stored("site_PIT1.tif", 148, -32));
        assertEquals(Double.NaN, stored("site_PIT1_uncertainty.tif", 148, -32));
        assertThat(stored("site_PIT1_uncertainty.tif", 148.029, -32))
                .isGreaterThan(stored("site_PIT1_uncertainty.tif", 148.024, -32));
    }

    @Test
    void namesASuspectWhichCanThenBeExcluded() throws IOException {
        List<String> rows = pit();
        rows.add(mark("TYPO", -32.001, 148.001, 0.1));
        Path residuals = folder.resolve("residuals.csv");
        Cli run = Cli.ok(fit(rows, "--dry-run", "--residuals", residuals));
        assertEquals(-0.1, Csv.after("TYPO: misfit", run.out()), 0.01);
        assertEquals("suspect", Csv.read(residuals).text(40, "status"));
        assertThat(folder.resolve("site_PIT1.tif")).doesNotExist();
        assertThat(Cli.ok(fit(rows, "--exclude", "TYPO")).out()).contains("Suspects       none");
    }

    @Test
    void reportsTheOffsetBetweenGroups() throws IOException {
        List<String> rows = new ArrayList<>(List.of(HEADER + ",group"));
        for (int i = 0; i < 6; i++) {
            rows.add(mark("A" + i, -32, 148 + 0.0001 * i, 0) + ",Mainland");
            rows.add(mark("B" + i, -32, 148 + 0.0001 * i, 0.3) + ",Island");
        }
        Cli both = Cli.run(fit(rows));
        assertEquals(-0.3, Csv.after("Island less Mainland:", both.out()), 1e-4);
        assertThat(both.err()).contains("A0 and B0 are at the same place");
        Cli.ok(fit(rows, "--group", "Island"));
        assertEquals(separation(148.0002, -32) - 0.3, stored("site_PIT1.tif", 148.0002, -32), 0.001);
    }

    @Test
    void reproducesTheGreatSlaveLake() throws IOException {
        Path lake = External.data("points/great_slave_lake.csv");
        String asPublished = Cli.ok("fit", lake, "--name=LAKE", "--dry-run").out();
        assertEquals(-0.31, Csv.after("least", asPublished), 0.0051);
        assertEquals(0.48, Csv.after("greatest", asPublished), 0.005);
        assertEquals(-0.03, Csv.after("mean", asPublished), 0.005);
        assertEquals(0.16, Csv.after("sd", asPublished), 0.005);

        // The finer figures come from the table's own misfits, which differ from h - N - H by up to 1 mm.
        List<String> rows = new ArrayList<>(List.of("lat,lon,h,N,H"));
        Csv table = Csv.read(lake);
        for (int i = 0; i < table.rows().size(); i++) {
            rows.add(table.text(i, "lat") + "," + table.text(i, "lon") + "," + table.number(i, "c_cm") / 100 + ",0,0");
        }
        String report = Cli.ok(
                        fit(rows, "--trend=offset", "--covariance=markov", "--length=40", "--noise=0.03", "--reach=30"))
                .out();
        assertEquals(43.001, Csv.after("Leave-one-out  RMS", report), 0.005);
        assertEquals(1.93019, Csv.after(" east", report), 0.0005);
        assertEquals(-0.296187, stored("site_PIT1.tif", -116, 61), 1e-4);
        assertThat(stored("site_PIT1_uncertainty.tif", -116, 61)).isBetween(0.09491, 0.097);
    }

    @Test
    void formsOfOneTableGiveOneFile() throws IOException {
        Cli.ok(fit(pit()));
        byte[] expected = Files.readAllBytes(folder.resolve("site_PIT1.tif"));
        Cli.ok(fit(pit().subList(1, 41), "--overwrite"));
        assertArrayEquals(expected, Files.readAllBytes(folder.resolve("site_PIT1.tif")));
        Path excel = folder.resolve("excel.txt");
        Files.writeString(
                excel,
                "Pit 1 control\r\n\r\n"
                        + String.join("\r\n", pit()).replace(',', '\t').toUpperCase(Locale.ROOT),
                StandardCharsets.UTF_16);
        Cli.ok("fit", excel, "--name", "pit1", "--grids", folder, "--overwrite");
        assertArrayEquals(expected, Files.readAllBytes(folder.resolve("site_PIT1.tif")));
    }

    @Test
    void poorMarksGetAClearAnswer() throws IOException {
        assertFails(pit().subList(0, 3), "at least 3 marks");
        assertFails(
                List.of(HEADER, mark("A", -32, 148, 0), mark("B", -32, 148, 0), mark("C", -32, 148, 0)), "but has 1");
        assertFails(List.of(HEADER, mark("A", 32, 148, 0)), "line 2: latitude is north of the equator");
        assertFails(List.of(HEADER, mark("A", -20, 120, 0)), "Mark A cannot be compared with the model");
        assertFails(List.of(HEADER, "A,-32,148,400,,0.01"), "line 2: datum_height");
        assertFails(List.of(HEADER, "A,-32,148,400,1400,0"), "sigma '0' must be");
        assertFails(List.of("id,lat,lon,h", "A,-32,148,400"), "needs two columns of heights");
        assertFails(pit(), "no mark X to exclude", "--exclude", "X");
        List<String> line = new ArrayList<>(List.of(HEADER));
        for (int i = 0; i < 8; i++) {
            line.add(mark("L" + i, -32 + 0.01 * i, 148, 0));
        }
        assertFails(line, "along one line", "--trend", "plane");
        assertThat(folder.resolve("site_PIT1.tif")).doesNotExist();
        Cli alongLine = Cli.ok(fit(line));
        assertThat(alongLine.err()).contains("tilt across it is unknown");
        assertEquals(1 / 0.111195, Csv.after("bearing 0", alongLine.out()), 0.02);
        assertFails(line, "--overwrite");
    }

    @Test
    void refusesNamesThatAreTakenOrUnsafe() {
        for (String name : List.of("AHD", "gda94", "../PIT", "1PIT", "PIT_uncertainty")) {
            Cli run = Cli.run("fit", "marks.csv", "--name", name, "--grids", folder);
            assertEquals(2, run.status());
            assertThat(run.err()).contains("cannot name a site datum");
        }
    }

    /** Written by the first release from marks on an exact plane: h - H = -980 + 2 (lat + 32) + 3 (lon - 148). */
    @Test
    void readsADatumOfFormatOne() {
        String point = Cli.ok(
                        "point",
                        -32.001,
                        148.002,
                        400,
                        "--to",
                        "SAMPLE",
                        "--grids",
                        "test-data/site-datum-format-1",
                        "--json")
                .out();
        assertEquals(1379.996, Csv.after("\"height\" :", point.substring(point.indexOf("SAMPLE"))), 2e-4);
        assertThat(Csv.after("\"sigma\" :", point.substring(point.indexOf("SAMPLE"))))
                .isBetween(0.004, 0.006);
    }

    private void assertFails(List<String> rows, String message, Object... flags) throws IOException {
        Cli run = Cli.run(fit(rows, flags));
        assertEquals(1, run.status(), run.err());
        assertThat(run.err()).contains(message).doesNotContain("Unexpected");
    }

    private double stored(String file, double lon, double lat) {
        return GridFile.open(folder.resolve(file)).values().value(lon, lat, Interpolation.BILINEAR);
    }

    private static double[] transform(String from, String to, double... point) throws Exception {
        double[] result = new double[3];
        CRS.findMathTransform(CRS.decode(from, true), CRS.decode(to, true)).transform(point, 0, result, 0, 1);
        return result;
    }

    private Object[] fit(List<String> rows, Object... flags) throws IOException {
        Path marks = Files.write(folder.resolve("marks.csv"), rows);
        return Stream.concat(Stream.of("fit", marks, "--name", "PIT1", "--grids", folder), Stream.of(flags))
                .toArray();
    }

    private static List<String> pit() {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of(HEADER));
        for (int i = 0; i < 40; i++) {
            rows.add(mark("M" + i, random.nextDouble(-32.03, -31.97), random.nextDouble(147.97, 148.03), 0));
        }
        return rows;
    }

    private static String mark(String id, double lat, double lon, double blunder) {
        return String.format(
                Locale.ROOT, "%s,%.9f,%.9f,400.0000,%.4f,0.001", id, lat, lon, 400 - separation(lon, lat) + blunder);
    }
}
