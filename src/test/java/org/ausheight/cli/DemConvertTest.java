package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code convert} does with files and folders. DemKindsTest checks the cells against PROJ. */
class DemConvertTest {
    private static final Placement MGA = new Placement(500_000, 6_240_000, 30, 0, 0, -30, false);

    @TempDir
    static Path grids;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() {
        TestGrids.writeAll(grids);
    }

    private Path dem(String name, int vertical) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return TestGrids.writeDem(folder.resolve(name), 7855, vertical, MGA, 40, 30, (x, y) -> 100 + x);
    }

    private Cli convert(Path input, String output, Object... flags) {
        return Cli.run(
                Stream.concat(Stream.of("convert", input, folder.resolve(output), "--grids", grids), Stream.of(flags))
                        .toArray());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .toList();
        }
    }

    private static void assertFails(Cli run, String... phrases) {
        assertEquals(1, run.status(), run.err());
        assertThat(run.err().lines()).singleElement().asString().contains(phrases);
    }

    @Test
    void theReadmesFirstCommandSaysWhatItDidAndHowGoodThatIs() throws IOException {
        Cli run = Cli.ok(
                "convert",
                "test-data/dem_ahd.tif",
                folder.resolve("out.tif"),
                "--to",
                "AVWS",
                "--approximate",
                "--grids",
                folder);
        assertThat(run.err())
                .contains("AHD to AVWS", "typically 0.3 m out, and 1 to 2 m in places", "Not for survey work");
        Cli.ok(
                "convert",
                folder.resolve("out.tif"),
                folder.resolve("again.tif"),
                "--to",
                "ellipsoidal",
                "--grids",
                TestGrids.writeAll(folder));
        assertThat(HeightCoverages.read(folder.resolve("again.tif")).getProperty("AUSHEIGHT_WARNING"))
                .asString()
                .contains("Approximate");
    }

    @Test
    void anUndeclaredOrContradictedDatumIsRefused() throws IOException {
        assertFails(convert(dem("a.tif", 0), "out.tif", "--to", "AVWS"), "does not declare", "--from AHD");
        assertFails(
                convert(dem("a.tif", 5711), "out.tif", "--from", "ellipsoidal", "--to", "AVWS"),
                "--from says ellipsoidal heights",
                "AHD height",
                "--trust-from");
        assertFails(
                convert(dem("a.tif", 0), "out.tif", "--from", "EPSG:7856+5711", "--to", "AVWS"),
                "--from says GDA2020 / MGA zone 56",
                "zone 55");
        assertFails(
                convert(dem("a.tif", 0), "out.tif", "--from", "EPSG:28355+5711", "--to", "AVWS"), "declares GDA2020");
        assertFails(convert(dem("a.tif", 5773), "out.tif", "--from", "AHD", "--to", "AVWS"), "EGM96");
        assertThat(files()).containsExactly("a.tif");
        assertThat(convert(dem("a.tif", 5711), "out.tif", "--from", "ellipsoidal", "--trust-from", "--to", "AVWS")
                        .err())
                .contains("ellipsoidal to AVWS");
    }

    @Test
    void replacesAnOutputOnlyWhenAskedAndTheInputNever() throws IOException {
        Path input = dem("a.tif", 5711);
        Path output = Files.writeString(folder.resolve("out.tif"), "precious");
        Files.writeString(folder.resolve("out.tif.aux.xml"), "<PAMDataset/>");
        Files.createSymbolicLink(folder.resolve("link.tif"), input);
        assertFails(convert(input, "out.tif", "--to", "AVWS"), "--overwrite");
        assertFails(convert(input, "link.tif", "--to", "AVWS", "--overwrite"), "never replaced");
        assertFails(convert(input, "out.tif", "--to", "PIT9", "--overwrite"), "PIT9");
        assertThat(output).hasContent("precious");
        assertEquals(0, convert(input, "out.tif", "--to", "AVWS", "--overwrite").status());
        assertThat(files()).containsExactlyInAnyOrder("a.tif", "link.tif", "out.tif");
    }

    @Test
    void aFailureMidwayLeavesNothing() throws IOException {
        Path input = dem("a.tif", 5711);
        byte[] bytes = Files.readAllBytes(input);
        Arrays.fill(bytes, bytes.length - 300, bytes.length - 200, (byte) 77);
        assertFails(convert(Files.write(input, bytes), "out.tif", "--to", "AVWS"), "a.tif", "damaged");
        Path perth = TestGrids.writeDem(input, 7850, 5711, MGA, 9, 9, (x, y) -> 1);
        assertFails(convert(perth, "out.tif", "--to", "AVWS"), "No cell could be converted", "outside AUSGeoid2020");
        assertFails(convert(perth, "out.tif", "--to", "AVWS", "--outside", "fail"), "latitude -33.98");
        assertFails(convert(folder.resolve("none.tif"), "out.tif", "--to", "AVWS"), "none.tif does not exist");
        assertThat(files()).containsExactly("a.tif");
    }

    /** The shell's limit on file size stands in for a full disk. */
    @Test
    void aDiskThatFillsLeavesNothing() throws IOException {
        Path input = TestGrids.writeDem(folder.resolve("a.tif"), 7855, 5711, MGA, 3000, 3000, (x, y) -> 1);
        HeightCoverages.read(input);
        String said = External.run(
                "sh",
                "-c",
                "trap '' XFSZ; ulimit -f 40000; \"$@\" 2>&1; echo status $?",
                "sh",
                Jvm.JAVA,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "convert",
                input,
                folder.resolve("out.tif"),
                "--to",
                "AVWS",
                "--compress",
                "none",
                "--grids",
                grids);
        assertThat(said.lines()).hasSize(2).endsWith("status 1");
        assertThat(files()).containsExactly("a.tif");
    }

    @Test
    void aKilledRunLeavesNothingUnderTheFinalName() throws Exception {
        Path input = TestGrids.writeDem(folder.resolve("a.tif"), 7855, 5711, MGA, 4000, 4000, (x, y) -> 1);
        Process run = new ProcessBuilder(
                        Jvm.JAVA,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "convert",
                        input.toString(),
                        folder.resolve("out.tif").toString(),
                        "--to",
                        "AVWS",
                        "--grids",
                        grids.toString())
                .start();
        while (run.isAlive() && folder.toFile().list().length < 2) {
            Thread.sleep(2);
        }
        run.destroyForcibly().waitFor();
        assertThat(files()).hasSize(2).doesNotContain("out.tif");
    }

    @Test
    void aFolderCarriesOnPastABadTileAndResumes() throws IOException {
        dem("in/a.tif", 5711);
        dem("in/sub/c.TIF", 5711);
        Files.writeString(folder.resolve("in/b.tif"), "<html>not found, and long enough for a header</html>");
        Cli first = convert(folder.resolve("in"), "in/out", "--to", "AVWS");
        assertEquals(1, first.status());
        assertThat(first.err()).contains("b.tif is a web page", "3 tiles: 2 converted, 0 already done, 1 failed");
        dem("in/b.tif", 5711);
        assertThat(convert(folder.resolve("in"), "in/out", "--to", "AVWS").err())
                .contains("3 tiles: 1 converted, 2 already done, 0 failed");
        Files.setLastModifiedTime(folder.resolve("in/out/a.tif"), FileTime.fromMillis(0));
        assertThat(convert(folder.resolve("in"), "in/out", "--to", "AVWS").err())
                .contains("a.tif is older than its input", "0 converted, 2 already done, 1 failed");
        assertThat(convert(folder.resolve("in"), "in/out", "--to", "ellipsoidal")
                        .err())
                .contains("--overwrite", "3 failed");
        assertThat(convert(folder.resolve("in"), "in/out", "--to", "AVWS", "--model", "AUSGeoid09")
                        .err())
                .contains("3 failed");
        assertFails(convert(folder.resolve("in"), "in", "--to", "AVWS", "--overwrite"), "another folder");
    }

    @Test
    void reprojectsAPlaneWithoutBendingIt() throws Exception {
        Path input =
                TestGrids.writeDem(folder.resolve("a.tif"), 7855, 9458, MGA, 600, 300, (x, y) -> 100 + x + 0.5 * y);
        assertThat(convert(input, "out.tif", "--to", "EPSG:7843").err()).contains("resampled");
        GridCoverage2D result = HeightCoverages.read(folder.resolve("out.tif"));
        MathTransform toMga = CRS.findMathTransform(CRS.decode("EPSG:7844", true), CRS.decode("EPSG:7855"));
        Raster cells = result.getRenderedImage().getData();
        for (int i = 10; i < 250; i++) {
            double[] place = {2 * i, i};
            result.getGridGeometry().getGridToCRS().transform(place, 0, place, 0, 1);
            double separation = TestGrids.agqg(place[0], place[1]);
            toMga.transform(place, 0, place, 0, 1);
            assertEquals(
                    100 + (place[0] - 500_015) / 30 + 0.5 * (6_239_985 - place[1]) / 30 + separation,
                    cells.getSampleDouble(2 * i, i, 0),
                    0.0005);
        }
    }

    @Test
    void aChangeOfFrameMovesATileWithoutResamplingIt() throws Exception {
        assertThat(convert(dem("a.tif", 5711), "out.tif", "--to", "EPSG:28355+5711")
                        .err())
                .doesNotContain("resampled");
        GridCoverage2D result = HeightCoverages.read(folder.resolve("out.tif"));
        // PROJ's position for the corner at 500000, 6240000.
        double[] corner = {499_999.4431, 6_239_998.5541};
        assertArrayEquals(
                corner,
                new double[] {
                    result.getEnvelope2D().getMinX(), result.getEnvelope2D().getMaxY()
                },
                0.001);
        assertEquals(107, result.getRenderedImage().getData().getSampleDouble(7, 3, 0));
    }

    @Test
    void aSiteDatumIsWrittenAndReadBack() throws IOException {
        TestGrids.write(grids.resolve("site_PIT1.tif"), TestGrids.SOUTH_EAST, (x, y) -> TestGrids.agqg(x, y) - 1000);
        assertEquals(0, convert(dem("a.tif", 9458), "pit.tif", "--to", "pit1").status());
        assertThat(convert(folder.resolve("pit.tif"), "back.tif", "--to", "AVWS")
                        .err())
                .contains("PIT1 to AVWS");
        assertEquals(
                1107,
                HeightCoverages.read(folder.resolve("pit.tif"))
                        .getRenderedImage()
                        .getData()
                        .getSampleDouble(7, 3, 0),
                0.0005);
    }
}
