package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GDAL writes the epochs of these files, and reads those of the results. */
class EpochFilesTest extends ConversionTestBase {
    private static final String EPOCH = "Coordinate epoch: 2026.9";

    private Path dem(String crs, Object... more) {
        Path seed = folder.resolve("seed.tif");
        boolean inMetres = crs.contains("55");
        External.run(
                "gdal_create",
                "-outsize",
                40,
                30,
                "-ot",
                "Float32",
                "-burn",
                600,
                "-a_ullr",
                inMetres ? 690_000 : 149.1,
                inMetres ? 6_090_030 : -35.3,
                inMetres ? 690_040 : 149.1004,
                inMetres ? 6_090_000 : -35.3003,
                seed);
        Path dem = folder.resolve("dem.tif");
        External.run(Stream.concat(Stream.of("gdal_translate", "-a_srs", crs, seed, dem), Stream.of(more))
                .toArray());
        return dem;
    }

    private Path done(Path in, String name, String flags) {
        Cli run = convert(in, folder.resolve(name), flags);
        assertThat(run.status()).as(run.err()).isZero();
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GeoTIFF", "BASELINE"})
    void aDemMovesByTheEpochInItsKeysOrItsAuxXml(String profile) throws IOException {
        Path dem = dem("EPSG:9989", "-a_coord_epoch", 2026.9, "-co", "PROFILE=" + profile);
        GdalRaster result = GdalRaster.read(done(dem, "out.tif", "--to EPSG:9463"));
        double[] expected = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2026.9, -35.300005, 149.100005, 600);
        double[] found = result.points(1);
        assertThat(found[0]).isCloseTo(expected[1], within(2e-9));
        assertThat(found[1]).isCloseTo(expected[0], within(2e-9));
        assertThat(found[2]).isCloseTo(expected[2] - TestGrids.ausgeoid2020(expected[1], expected[0]), within(3e-4));
        assertThat(result.metadata("AUSHEIGHT_CONVERSION")).contains("ITRF2020 at 2026.9");
        assertThat(External.run("gdalinfo", folder.resolve("out.tif"))).doesNotContain("Coordinate epoch");
    }

    @Test
    void aDronesUtmDemMovesToMgaWithoutResampling() throws IOException {
        GdalRaster result = GdalRaster.read(
                done(dem("EPSG:32755"), "out.tif", "--from ellipsoidal --epoch 2026.9 --to AUSH:7855_ELLIPSOIDAL"));
        assertThat(result.width()).isEqualTo(40);
        assertThat(Arrays.copyOf(result.points(1), 3))
                .containsExactly(Proj.utmToMga(55, 2026.9, 690_000.5, 6_090_029.5, 600), within(3e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:9989, ITRF2020",
        "EPSG:9990+5711, ITRF2020",
        "AUSH:32755_AVWS, WGS 84",
        "ITRF2008+zone55+AHD, ITRF2008",
        "ITRF2008+zone55+ellipsoidal, ITRF2008"
    })
    void aDemRecordsItsEpochAndComesBack(String target, String frame) throws IOException {
        boolean inMetres = target.contains("55");
        Path dem = dem(inMetres ? "EPSG:7855+5711" : "EPSG:9463");
        Path there = done(dem, "there.tif", "--to " + target + " --epoch 2026.9");
        assertThat(External.run("gdalinfo", there)).contains(EPOCH, frame);
        double[] back = GdalRaster.read(done(there, "back.tif", "--to " + (inMetres ? "AUSH:7855_AHD" : "EPSG:9463")))
                .points(1);
        double[] start = GdalRaster.read(dem).points(1);
        assertThat(Math.hypot(back[0] - start[0], back[1] - start[1])).isLessThan(inMetres ? 2e-4 : 2e-9);
        assertThat(back[2]).isCloseTo(600, within(3e-4));
        assertThat(GdalRaster.read(there).points(1)[1] - start[1]).isGreaterThan(inMetres ? 0.3 : 3e-6);
    }

    @Test
    void aFlagMayNotContradictTheFileUnlessItIsTrusted() {
        Path dem = dem("EPSG:9989", "-a_coord_epoch", 2010.5);
        assertThat(convert(dem, folder.resolve("out.tif"), "--epoch 2026.9 --to AHD")
                        .err())
                .contains("--epoch says epoch 2026.9", "epoch 2010.5 (GeoTIFF key 5120)");
        assertThat(convert(dem, folder.resolve("out.tif"), "--epoch when --to AHD")
                        .err())
                .contains("only a table has a column");
        assertThat(External.run("gdalinfo", done(dem, "out.tif", "--epoch 2026.9 --trust-from --to AHD")))
                .contains(EPOCH);
    }

    @Test
    void aFolderRunKnowsATileOfAnotherEpochIsNotDone() throws IOException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Files.move(dem("EPSG:32755"), tiles.resolve("a.tif"));
        String flags = "--from ellipsoidal --to AHD --epoch ";
        done(tiles, "out", flags + "2026.9");
        assertThat(convert(tiles, folder.resolve("out"), flags + "2026.9").err())
                .contains("1 already done");
        assertThat(convert(tiles, folder.resolve("out"), flags + "2025.9").err())
                .contains("is not this conversion");
    }

    private Path features(String name, String crs, Object... more) throws IOException {
        Path csv = file("points.csv", "id,WKT\n1,POINT Z (149.1 -35.3 600)\n");
        External.run(Stream.concat(
                        Stream.of("ogr2ogr", folder.resolve(name), csv, "-nlt", "POINTZ", "-a_srs", crs),
                        Stream.of(more))
                .toArray());
        return folder.resolve(name);
    }

    private static void assertPoint(Path file, double[] latitudeFirst) {
        Matcher point = Pattern.compile("\\n  POINT Z \\((\\S+) (\\S+) (\\S+)\\)")
                .matcher(External.run("ogrinfo", "-al", file));
        assertThat(point.find()).isTrue();
        assertThat(Double.parseDouble(point.group(1))).isCloseTo(latitudeFirst[1], within(2e-9));
        assertThat(Double.parseDouble(point.group(2))).isCloseTo(latitudeFirst[0], within(2e-9));
        assertThat(Double.parseDouble(point.group(3))).isCloseTo(latitudeFirst[2], within(2e-4));
    }

    @Test
    void aGeoPackageMovesByItsEpochAndTheResultHasNone() throws IOException {
        Path result = done(features("in.gpkg", "EPSG:9989", "-a_coord_epoch", 2026.9), "out.gpkg", "--to EPSG:7843");
        assertPoint(result, Proj.atEpoch("EPSG:9989", "EPSG:7843", 2026.9, -35.3, 149.1, 600));
        // The file still has the row of the same code with the epoch.
        Path undated = done(result, "undated.gpkg", "--to EPSG:9989");
        assertThat(External.run("ogrinfo", "-al", undated)).contains("ITRF2020").doesNotContain("Coordinate epoch");
    }

    @ParameterizedTest
    @CsvSource({
        "gpkg, EPSG:9989",
        "gpkg, EPSG:9990+5711",
        "gpkg, EPSG:4979",
        "gpkg, ITRF2008+zone55+AVWS",
        "geojson, EPSG:9989",
        "geojson, ITRF2008+zone55+AVWS",
        "geojson, EPSG:4326+5711"
    })
    void featuresRecordTheirEpochAndComeBack(String extension, String target) throws IOException {
        Path there = done(features("in." + extension, "EPSG:7843"), "there." + extension, "--to " + target + "@2026.9");
        if (extension.equals("gpkg")) {
            assertThat(External.run("ogrinfo", "-al", there)).contains(EPOCH).doesNotContain("Warning");
        }
        assertThat(Cli.ok("info", there, "--grids", grids).out()).contains(" at 2026.9");
        Path back = done(there, "back." + extension, "--to EPSG:7843");
        assertPoint(back, new double[] {-35.3, 149.1, 600});
        assertThat(Cli.ok("info", back, "--grids", grids).out()).doesNotContain("2026.9");
    }

    @Test
    void readsTheEpochInWkt2() throws IOException {
        String wkt = "COORDINATEMETADATA["
                + External.run("projinfo", "-q", "--single-line", "-o", "WKT2:2019", "EPSG:9989")
                        .strip() + ",EPOCH[2026.9]]";
        assertThat(Cli.ok("point", "-35.3,149.1,600", "--grids", grids, "--from", wkt)
                        .out())
                .startsWith("ITRF2020 at 2026.9");
    }
}
