package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.format.geotiff.DemFile;
import org.ausheight.io.Window;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** At 147 E, 34 S the test's EGM2008 is 14.75 m above the ellipsoid, and its AHD 15.4 m. */
class WorldGeoidFilesTest {
    private static final Placement AT_147_34 = new Placement(147, -34, 0.001, 0, 0, -0.001, true);
    private static final String POINT = "{\"type\":\"Point\",\"coordinates\":[147,-34,100]}";

    @TempDir
    Path folder;

    @TempDir
    Path grids;

    @BeforeEach
    void install() {
        TestGrids.writeAll(grids);
        TestGrids.writeEgm96(grids);
        TestGrids.writeEgm2008(grids);
    }

    private Cli run(Object... arguments) {
        return Cli.run(
                Stream.concat(Stream.of(arguments), Stream.of("--grids", grids)).toArray());
    }

    private Path convert(Path in, String out, Object... flags) {
        Path file = folder.resolve(out);
        Cli run = run(
                Stream.concat(Stream.of("convert", in, file), Stream.of(flags)).toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return file;
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path dem(int vertical) {
        return TestGrids.writeDem(folder.resolve("dem.tif"), 4326, vertical, AT_147_34, 4, 4, (x, y) -> 100);
    }

    private static double firstCell(Path dem) throws IOException {
        double[] cell = new double[1];
        new DemFile(dem, Double.NaN).cells().read(new Window(0, 0, 1, 1), cell);
        return cell[0];
    }

    @ParameterizedTest
    @CsvSource({
        "4326, 149, -35, 0.000277777778",
        "4326, 179.93, -16.5, 0.000277777778",
        "4326, -180.05, 65, 0.000277777778",
        "4326, -180, 90, 0.6",
        "4326, 359.9, 51.5, 0.000277777778",
        "32760, 800000, 8150000, 90",
        "3031, -25000, 25000, 100",
        "3413, -25000, 25000, 100"
    })
    void aDemMatchesProjAcrossTheSeamAndOverThePoles(int crs, double x, double y, double cell) throws IOException {
        Files.delete(grids.resolve("egm96_15.gtx"));
        Path grid =
                Files.copy(External.data("formats/geoid/us_nga_egm96_15.tif"), grids.resolve("us_nga_egm96_15.tif"));
        Path dem = TestGrids.writeDem(
                folder.resolve("dem.tif"),
                crs,
                5773,
                new Placement(x, y, cell, 0, 0, -cell, true),
                601,
                301,
                (i, j) -> 100);
        GdalRaster result = GdalRaster.read(convert(dem, "out.tif", "--to", "ellipsoidal"));
        double[] all = result.points(1);
        double[] some = IntStream.range(0, all.length)
                .filter(i -> i / 3 % 37 == 0)
                .mapToDouble(i -> all[i])
                .toArray();
        String inverse = crs == 4326
                ? ""
                : "+step +inv "
                        + External.run("projinfo", "-q", "-o", "PROJ", "--single-line", "EPSG:" + crs)
                                .strip()
                                .replace("+type=crs", "");
        double[] back = Proj.cct(inverse + "+step +proj=vgridshift +multiplier=-1 +grids=" + grid, some);
        for (int at = 2; at < back.length; at += 3) {
            assertThat(back[at]).as("%s %s", some[at - 2], some[at - 1]).isCloseTo(100, within(0.0005));
        }
    }

    @ParameterizedTest
    @CsvSource({"EGM96, 5773", "EPSG:9518, 3855", "EPSG:32755+3855, 3855", "MGA2020 zone 55 EGM96, 5773"})
    void gdalReadsTheLabelOfEachFormatAndSoDoWe(String to, int code) throws IOException {
        Path features = write("in.geojson", POINT);
        Path geoPackage = folder.resolve("in.gpkg");
        External.run("ogr2ogr", "-a_srs", "EPSG:4326", geoPackage, features);
        for (Path in : List.of(dem(0), features, geoPackage)) {
            String extension = in.toString().replaceFirst(".*\\.", ".");
            Path out = convert(in, "out" + extension, "--from", "AHD", "--to", to);
            assertThat(External.run("gdalsrsinfo", "-o", "wkt1", "--single-line", out))
                    .as(extension)
                    .contains(code == 5773 ? "VERT_CS[\"EGM96 height" : "VERT_CS[\"EGM2008 height", "\"" + code + "\"");
            Path back = convert(out, "back" + extension, "--to", "AUSH:4326_AHD");
            if (extension.equals(".geojson")) {
                assertThat(back).content().containsPattern("-34(\\.0+\\d?)?,(100(\\.000\\d)?|99\\.9999)]");
            }
            assertThat(run("info", out).out()).contains(code == 5773 ? "EGM96 heights" : "EGM2008 heights");
        }
    }

    @Test
    void aGeoTiffsKeysNameTheGeoid() throws IOException {
        for (int code : new int[] {3855, 1027}) {
            assertThat(firstCell(convert(dem(code), code + ".tif", "--to", "AHD")))
                    .isCloseTo(99.35, within(0.001));
        }
        Path feet = convert(dem(3855), "feet.tif", "--to", "EGM2008 feet");
        assertThat(firstCell(convert(feet, "metres.tif", "--to", "AHD"))).isCloseTo(99.35, within(0.001));
        assertThat(run("convert", dem(3855), folder.resolve("x.tif"), "--from", "EGM96", "--to", "AHD")
                        .err())
                .contains("EGM96 heights", "EGM2008 heights (GeoTIFF key 4096)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DTED_VerticalDatum=E08", "VERTICAL_DATUM=WGS 84 Geoid EGM08", "VERTICAL_DATUM=EGM2008 geoid"})
    void soDoesItsMetadata(String item) throws IOException {
        Path labelled = folder.resolve("labelled.tif");
        External.run("gdal_translate", "-mo", item, dem(0), labelled);
        Path out = convert(labelled, "out.tif", "--to", "AHD");
        assertThat(firstCell(out)).isCloseTo(99.35, within(0.001));
        assertThat(External.run("gdalinfo", out)).doesNotContain(item);
    }

    @Test
    void dtedsItemIsToldAndGivesWayToTheUser() throws IOException {
        Path warped = folder.resolve("warped.tif");
        External.run("gdal_translate", "-mo", "DTED_VerticalDatum=E96", dem(0), warped);
        assertThat(run("convert", warped, folder.resolve("unasked.tif"), "--to", "AHD")
                        .err())
                .contains("taken as EGM96, by its metadata item DTED_VerticalDatum");
        Cli run = run("convert", warped, folder.resolve("out.tif"), "--from", "ellipsoidal", "--to", "AHD");
        assertThat(run.err()).contains("DTED_VerticalDatum", "not heeded");
        assertThat(firstCell(folder.resolve("out.tif"))).isCloseTo(84.6, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon,egm2008_height|-34,147,100",
                "lat,lon,Altitude (m EGM08)|-34,147,100",
                "lat,lon,heightEGM2008|-34,147,100",
                "lat,lon,EGM2008|-34,147,100",
                "lat,lon,height|deg,deg,m EGM2008|-34,147,100",
                "lat,lon,height,height_datum|-34,147,100,EGM 2008",
                "lat,lon,height,height_datum|-34,147,100,EPSG:3855",
                "lat,lon,height,EGM96,height_datum|-34,147,100,15,EGM2008 geoid",
                "# Vertical datum: EGM2008|lat,lon,z|-34,147,100"
            })
    void aTableNamesTheGeoid(String lines) throws IOException {
        assertThat(convert(write("in.csv", lines.replace('|', '\n')), "out.csv", "--to", "AHD"))
                .content()
                .contains("99.3500");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon,EGM96 geoid height|-34,147,15",
                "lat,lon,height (EGM96 + 100)|-34,147,100",
                "lat,lon,height (EGM84)|-34,147,100",
                "# Geoid: EGM96|lat,lon,height|-34,147,100",
                "# EGM96|lat,lon,height|-34,147,100"
            })
    void wordsThatOnlyMentionAGeoidDeclareNothing(String lines) throws IOException {
        assertThat(run("convert", write("in.csv", lines.replace('|', '\n')), folder.resolve("out.csv"), "--to", "AHD")
                        .status())
                .isNotZero();
    }

    @Test
    void pointShowsAGeoidOnlyWhenAsked() {
        assertThat(run("point", -34, 147, 100, "--json").out()).doesNotContain("EGM");
        assertThat(run("point", -23.6701, 133.8855, 603.244, "--to", "EGM96").out())
                .containsPattern("EGM96 +587.866 m");
        assertThat(run("explain", "--from", "EPSG:4979", "--to", "EPSG:9707").out())
                .contains("subtract EGM96 (bilinear)", "about 1.00 m")
                .doesNotContain("taken as GDA2020");
        assertThat(run("explain", "--from", "EGM96", "--to", "AHD").out()).contains("add EGM96", "taken as GDA2020");
    }

    @Test
    void theFilesOfASiteDatumWithAGeoidsNameAreNeverTakenForTheGeoids() throws IOException {
        Path site = TestGrids.write(grids.resolve("site_EGM2008.tif"), TestGrids.SOUTH_EAST, (x, y) -> -1000);
        Path dem = convert(dem(4979), "site.tif", "--to", "EGM2008");
        Path features = convert(write("in.geojson", POINT), "site.geojson", "--from", "ellipsoidal", "--to", "EGM2008");
        Path table = convert(
                write("in.csv", "lat,lon,h\n-34,147,100"),
                "site.csv",
                "--from",
                "ellipsoidal",
                "--to",
                "AUSH:7844_EGM2008");
        assertThat(firstCell(dem)).isCloseTo(1100, within(0.001));
        assertThat(dem).content(StandardCharsets.ISO_8859_1).contains("Site datum EGM2008");
        assertThat(firstCell(convert(dem, "world.tif", "--from", "EGM2008", "--to", "EPSG:3855")))
                .isCloseTo(85.25, within(0.001));
        assertThat(convert(features, "world.geojson", "--to", "EPSG:9518"))
                .content()
                .contains("85.25");
        assertThat(convert(folder.resolve("world.geojson"), "ahd.geojson", "--to", "AHD"))
                .content()
                .contains("84.6");
        assertThat(convert(table, "ahd.csv", "--from", "EGM2008", "--to", "AHD"))
                .content()
                .contains("1100.0000", "84.6000");
        assertThat(run(
                                "convert",
                                folder.resolve("world.tif"),
                                folder.resolve("x.tif"),
                                "--from",
                                "EGM2008",
                                "--to",
                                "AHD")
                        .err())
                .contains("the site datum's EGM2008 heights", "GeoTIFF key 4096");

        Files.delete(site);
        for (Path file : List.of(dem, features)) {
            assertThat(run("convert", file, folder.resolve("x" + file.getFileName()), "--to", "AHD")
                            .err())
                    .contains("site datum EGM2008 is not installed");
        }
    }

    @Test
    void aNewSiteDatumMayNotTakeAGeoidsName() throws IOException {
        Cli run = run("fit", write("marks.csv", "lat,lon,h,H\n-34,147,100,1\n"), "--name", "egm96");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("cannot name a site datum");
    }
}
