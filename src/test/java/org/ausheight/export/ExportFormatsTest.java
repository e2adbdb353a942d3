package org.ausheight.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format against GDAL, PROJ and real files. */
class ExportFormatsTest extends ExportTestBase {
    /** Half the 0.1 mm of BYN and ISG, and a float's rounding. */
    private static final double STORED = 6e-5;

    private static void assertGdalReads(Path file, Lattice nodes, DoubleBinaryOperator surface) throws IOException {
        GdalRaster read = GdalRaster.read(file);
        double[] place = read.geoTransform().clone();
        place[0] = Lattice.near(place[0], nodes.west());
        assertThat(List.of(read.width(), read.height())).containsExactly(nodes.columns(), nodes.rows());
        assertThat(place)
                .containsExactly(
                        new double[] {
                            nodes.longitude(-0.5),
                            nodes.longitudeStep(),
                            0,
                            nodes.latitude(-0.5),
                            0,
                            -nodes.latitudeStep()
                        },
                        within(1e-9));
        for (int i = 0; i < read.values().length; i++) {
            double expected =
                    surface.applyAsDouble(nodes.longitude(i % nodes.columns()), nodes.latitude(i / nodes.columns()));
            // GDAL does not know NTv2's nodata.
            double value = file.toString().endsWith(".gsb") && read.values()[i] == -999 ? Double.NaN : read.values()[i];
            assertThat(value).as("node %d of %s", i, file).isCloseTo(expected, within(STORED));
        }
    }

    /** As a user would: by pasting the string into a shell. */
    private static double cct(Path folder, String projString, double longitude, double latitude, double height) {
        External.program("cct");
        String point = longitude + " " + latitude + " " + height + " 0\n";
        String printed = External.run(Map.of(), point, "sh", "-c", "cd \"$0\" && cct -d 6 " + projString, folder);
        return Double.parseDouble(printed.strip().split("\\s+")[2]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "gtx", "gsb", "bin", "byn", "isg"})
    void gdalReadsRandomLatticesInEachHemisphere(String extension) throws IOException {
        Random random = new Random(extension.hashCode());
        for (double[] corner : new double[][] {{149, -35}, {-66, 18}, {179.99, -16}, {-0.01, 0.002}}) {
            Lattice nodes = new Lattice(
                    corner[0] - corner[0] % (1 / 3600.0),
                    corner[1] - corner[1] % (1 / 3600.0),
                    (20 + random.nextInt(200)) / 3600.0,
                    (2 + random.nextInt(200)) / 3600.0,
                    5 + random.nextInt(20),
                    5 + random.nextInt(20));
            DoubleBinaryOperator surface =
                    (x, y) -> !extension.equals("bin") && Math.hypot(nodes.column(x) - 2, nodes.row(y) - 1) < 0.1
                            ? Double.NaN
                            : rough(x, y);
            Files.deleteIfExists(grids.resolve("site_PIT.tif"));
            site(nodes, surface);
            export("ellipsoidal", "PIT").overwriting().write(out("pit." + extension));
            assertGdalReads(out("pit." + extension), nodes, surface);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "gtx", "gsb"})
    void ourReadersGetEveryNodeBackExactly(String extension) throws IOException {
        DoubleBinaryOperator holed =
                (x, y) -> Math.hypot(x - 149.5, y + 35.2) < 0.1 || x > 149.9 ? Double.NaN : rough(x, y);
        // The name is also that of a horizontal datum, which an NTv2 header might be taken for.
        Grid source = GridFile.open(TestGrids.write(grids.resolve("site_CHURCH.tif"), SITE_NODES, holed))
                .values();
        ExportReport report = export("ellipsoidal", "CHURCH").write(out("a." + extension));
        Grid back = GridFile.open(out("a." + extension)).values();
        assertThat(back.lattice()).isEqualTo(SITE_NODES);
        for (int i = 0; i < 61 * 31; i++) {
            assertThat(Double.valueOf(back.node(i % 61, i / 61)))
                    .isEqualTo(Double.valueOf(source.node(i % 61, i / 61)));
        }
        assertThat(report.warnings()).anyMatch(line -> line.contains("They are nodata"));
    }

    @ParameterizedTest
    @CsvSource({
        "plain/n.gtx, ellipsoidal, AHD",
        "my  grids/n's.tif, ellipsoidal, AHD",
        "my grids/d.gtx, AVWS, AHD",
        "'a,b;$c/d e.tif', AVWS, AHD",
        "plain/up.tif, AHD, ellipsoidal"
    })
    void thePrintedStringMakesProjGiveTheTargetHeight(String name, String from, String to) throws IOException {
        Path file = out(name);
        Files.createDirectories(file.getParent());
        String printed = Cli.ok(
                        "grids",
                        "export",
                        file,
                        "--from",
                        from,
                        "--to",
                        to,
                        "--bbox",
                        "149,-36,150,-35",
                        "--grids",
                        grids)
                .out();
        String projString = printed.lines()
                .filter(line -> line.startsWith("PROJ"))
                .map(line -> line.substring(line.indexOf('+')))
                .findFirst()
                .orElseThrow();
        Map<String, Double> below = Map.of(
                "ellipsoidal",
                0.0,
                "AHD",
                TestGrids.ausgeoid2020(149.123, -35.321),
                "AVWS",
                TestGrids.agqg(149.123, -35.321));
        double expected = 600 + below.get(from) - below.get(to);
        boolean isRelative = name.contains(",");
        assertThat(cct(isRelative ? file.getParent() : grids, projString, 149.123, -35.321, 600))
                .isCloseTo(expected, within(1e-5));
        assertThat(printed).contains("No survey controller has been tried");
        if (!isRelative) {
            String script = "import sys, pyproj\n"
                    + "print(pyproj.Transformer.from_pipeline(sys.argv[1]).transform(149.123, -35.321, 600)[2])";
            assertThat(Double.parseDouble(External.run(External.gdalPython(), "-c", script, projString)))
                    .isCloseTo(expected, within(1e-5));
        }
    }

    @Test
    void aNameThatProjCannotTakeGetsNoString() throws IOException {
        ExportReport report =
                export("ellipsoidal", "AHD").within(149, -36, 150, -35).write(out("a,b.gtx"));
        assertThat(report.projString()).isEmpty();
        assertThat(report.warnings()).anyMatch(line -> line.contains("Rename the file"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "gtx"})
    void projGivesTheSameFromAPieceOfEgm96Across180AsFromTheWhole(String extension) throws IOException {
        Path whole =
                Files.copy(External.data("formats/geoid/us_nga_egm96_15.tif"), grids.resolve("us_nga_egm96_15.tif"));
        ExportReport report = export("ellipsoidal", "EGM96")
                .within(176.1, -20.1, 182.1, -15.1)
                .write(out("fiji." + extension));
        assertThat(report.toString()).contains("latitude -20.25 to -15, longitude 176 to 182.25", "NGA", "WGS84");
        assertThat(report.warnings()).isEmpty();
        assertThat(report.worstError()).isLessThan(1e-6);
        for (double longitude : new double[] {176.1, 179.9, 180, -179.9, -177.9}) {
            assertThat(cct(folder, report.projString().orElseThrow(), longitude, -17.3, 0))
                    .isCloseTo(cct(folder, "+proj=vgridshift +grids=" + whole, longitude, -17.3, 0), within(1e-5));
        }
    }

    @Test
    void aValueThatIsGtxsNodataStaysAValue() throws IOException {
        site(SITE_NODES, (x, y) -> -88.8888);
        ExportReport report = export("ellipsoidal", "PIT").write(out("deep.gtx"));
        assertThat(GdalRaster.read(out("deep.gtx")).values()[0]).isCloseTo(-88.8888, within(1.1e-4));
        assertThat(cct(folder, report.projString().orElseThrow(), 149.5, -35.2, 0))
                .isCloseTo(88.8888, within(1.1e-4));
        assertThat(report.worstError()).isBetween(0.9e-4, 1.1e-4);
    }

    @ParameterizedTest
    @CsvSource({"gtx, -1000", "gsb, -999.5", "byn, 9999", "isg, -10000"})
    void aFalseOriginThatWouldPassForNodataIsRefused(String extension, double value) throws IOException {
        site(SITE_NODES, (x, y) -> value);
        assertThatThrownBy(() -> export("ellipsoidal", "PIT").write(out("mine." + extension)))
                .hasMessageContainingAll("taken for nodata", "GeoTIFF");
        assertThat(out("mine." + extension)).doesNotExist();
        ExportReport report = export("ellipsoidal", "PIT").write(out("mine.tif"));
        assertThat(cct(folder, report.projString().orElseThrow(), 149.5, -35.2, 0))
                .isCloseTo(-value, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9997.5, -0.00004, -0.5, 0, 9997.5})
    void isgKeepsWideAndSmallValuesApartAndItsHeaderWithinGdalsReach(double value) throws IOException {
        String name = "A".repeat(32);
        TestGrids.write(grids.resolve("site_" + name + ".tif"), SITE_NODES, (x, y) -> value);
        TestGrids.write(grids.resolve("site_B" + name.substring(1) + ".tif"), SITE_NODES, (x, y) -> 0);
        export("B" + name.substring(1), name).write(out("long.isg"));
        assertGdalReads(out("long.isg"), SITE_NODES, (x, y) -> value);
    }

    @ParameterizedTest
    @CsvSource({"149, 0.5, whole seconds", "149.0001, 10, whole seconds", "149, 1, miscounts"})
    void bynRefusesNodesThatItCannotHoldAndItsRemedyWorks(double west, double seconds, String why) throws IOException {
        site(new Lattice(west, -35, seconds / 3600, seconds / 3600, 40, 40), ExportTestBase::rough);
        assertThatThrownBy(() -> export("ellipsoidal", "PIT").write(out("pit.byn")))
                .hasMessageContainingAll(why, "--step");
        export("ellipsoidal", "PIT").withStep(2 / 3600.0).write(out("pit.byn"));
        assertThat(GdalRaster.read(out("pit.byn")).geoTransform()[1]).isCloseTo(2 / 3600.0, within(1e-12));
    }

    @Test
    void ngsRefusesGapsAndThePole() {
        site(SITE_NODES, (x, y) -> x > 149.9 ? Double.NaN : 20);
        assertThatThrownBy(() -> export("ellipsoidal", "PIT").write(out("pit.bin")))
                .hasMessageContainingAll("has no nodata", "longitude 149.9", "--bbox");
        TestGrids.write(grids.resolve("site_POLE.tif"), new Lattice(0, 90, 1, 1, 3, 3), (x, y) -> 14);
        assertThatThrownBy(() -> export("ellipsoidal", "POLE").write(out("pit.bin")))
                .hasMessageContaining("North Pole");
        assertThat(out("pit.bin")).doesNotExist();
    }

    @Test
    void ntv2RepeatsGeoscienceAustraliasFileButForItsLabels() throws IOException {
        Path real = External.data("ausgeoid09-victoria/AUSGeoid09_V1.01_victoria.gsb");
        Files.delete(grids.resolve("au_ga_AUSGeoid09_V1.01.tif"));
        Files.copy(real, grids.resolve("AUSGeoid09.gsb"));
        ExportReport report = export("EPSG:4939", "AHD").write(out("vic.gsb"));
        byte[] theirs = Files.readAllBytes(real);
        byte[] ours = Files.readAllBytes(out("vic.gsb"));
        assertThat(Arrays.copyOfRange(ours, 240, ours.length))
                .isEqualTo(Arrays.copyOfRange(theirs, 240, theirs.length));
        for (int at = 0; at < 240; at += 16) {
            String name = new String(theirs, at, 8, StandardCharsets.ISO_8859_1);
            int length = name.matches("(VERSION|SUB_NAME|CREATED|UPDATED|MINOR).*") ? 8 : 16;
            assertThat(new String(ours, at, length, StandardCharsets.ISO_8859_1).replace('\0', ' '))
                    .isEqualTo(new String(theirs, at, length, StandardCharsets.ISO_8859_1).replace('\0', ' '));
        }
        assertThat(report.toString()).contains("the deflections of AUSGeoid09");
        assertThat(export("EPSG:4939", "AVWS")
                        .within(146, -37, 147, -36)
                        .write(out("none.gsb"))
                        .warnings())
                .anyMatch(line -> line.contains("deflections of the vertical are written as 0"));
    }

    /** Installs a real file's nodes, as GDAL reads them, as the site datum. */
    private void siteFrom(Path real) throws IOException {
        GdalRaster read = GdalRaster.read(Files.copy(real, out("real_" + real.getFileName())));
        double[] g = read.geoTransform();
        Lattice nodes = new Lattice(
                Lattice.near(g[0] + g[1] / 2, 0), g[3] + g[5] / 2, g[1], -g[5], read.width(), read.height());
        site(
                nodes,
                (x, y) -> read.values()[(int) (Math.round(nodes.row(y)) * read.width() + Math.round(nodes.column(x)))]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ggpf10-Moorea.gtx", "auckht1946-nzvd2016.gtx", "g2012bp0.bin"})
    void realGtxAndNgsFilesAreRepeated(String name) throws IOException {
        Path real = External.data("formats/geoid/" + name);
        siteFrom(real);
        export("ellipsoidal", "PIT").write(out(name));
        ByteBuffer theirs = ByteBuffer.wrap(Files.readAllBytes(real));
        ByteBuffer ours = ByteBuffer.wrap(Files.readAllBytes(out(name)))
                .order(name.endsWith("bin") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        assertThat(ours.capacity()).isEqualTo(theirs.capacity());
        while (theirs.position() < 4 * Double.BYTES) {
            assertThat(ours.getDouble()).isCloseTo(theirs.getDouble(), within(1e-9));
        }
        assertThat(ours.asIntBuffer()).isEqualByComparingTo(theirs.asIntBuffer());
    }

    @Test
    void isgHasTheKeysOfTheServicesExampleAndTheCredit() throws IOException {
        export("ellipsoidal", "AVWS").within(149, -36, 150, -35).write(out("a.isg"));
        assertThat(keys(out("a.isg"))).hasSize(27).isEqualTo(keys(External.data("formats/geoid/example.2.isg")));
        assertThat(out("a.isg"))
                .content()
                .contains(
                        "Geoscience Australia (CC BY 4.0)",
                        "model name     : AGQG",
                        "quasi-geoid",
                        "height datum   : AVWS");
    }

    private static List<String> keys(Path isg) throws IOException {
        return Files.readAllLines(isg).stream()
                .dropWhile(line -> !line.startsWith("begin_of_head"))
                .takeWhile(line -> !line.startsWith("end_of_head"))
                .map(line -> line.substring(0, 17))
                .toList();
    }

    @Test
    void aGeoTiffIsLabelledAsProjLabelsItsOwn() throws IOException {
        export("EPSG:4939", "AHD").within(149, -36, 150, -35).write(out("n.tif"));
        GdalRaster n = GdalRaster.read(out("n.tif"));
        assertThat(n.wkt()).contains("GDA94", "ellipsoidal height");
        assertThat(List.of("TYPE", "target_crs_epsg_code", "AUSHEIGHT_MODEL", "TIFFTAG_COPYRIGHT"))
                .map(n::metadata)
                .containsExactly(
                        "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL",
                        "5711",
                        "AUSGeoid09",
                        "Derived from work by Geoscience Australia (CC BY 4.0)");
        // AVWS less AHD is what PROJ would add to an AHD height to get an AVWS one.
        export("AVWS", "AHD").within(149, -36, 150, -35).write(out("d.tif"));
        assertThat(External.run("gdalinfo", out("d.tif")))
                .contains("VERTICAL_TO_VERTICAL", "source_crs_epsg_code=5711", "target_crs_epsg_code=9458");
    }
}
