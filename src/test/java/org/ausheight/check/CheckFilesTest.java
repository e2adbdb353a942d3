package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.ausheight.format.HeightFiles;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckFilesTest extends CheckTestBase {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDemIsReadAtTheCentresOfItsCells(boolean pixelIsPoint) throws IOException {
        // Half a cell would be 0.1 m on these slopes, and bilinear interpolation costs 3 mm.
        assertThat(candidate(check(dem(AHD, 0, pixelIsPoint), marks(30, 0)), "AHD")
                        .get("rmse_with_outliers")
                        .asDouble())
                .isLessThan(0.004);
    }

    @Test
    void marksThatAreNotReachedAreCountedAndNamed() throws IOException {
        double[] first = places(2).get(0);
        double[] second = places(2).get(1);
        Path dem = dem((x, y) -> Math.hypot(x - first[0], y - first[1]) < STEP
                ? Double.NaN
                : Math.hypot(x - second[0], y - second[1]) < STEP ? -9999 : ground(x, y));
        List<String> rows = rows(10, ELLIPSOIDAL, 0.01);
        rows.addAll(List.of("FAR,-35,148,100", "BLANK,-34.001,147.001,"));
        assertThat(run(dem, table("marks.csv", "id,lat,lon,height", rows)).out())
                .contains(
                        "8, between",
                        "2, in or beside a void: PM1, PM2",
                        "1, outside the DEM: FAR",
                        "Left out line 13",
                        "support AHD");
    }

    @Test
    void reachingNoMarkIsAFailureThatStillReports() throws IOException {
        Cli run = run(
                dem(AHD),
                file("marks.csv", "id,lat,lon,height\nA,-35,148,100\n"),
                "--json",
                "--report",
                folder.resolve("r.html"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("\"fits\" : null", "outside the DEM");
        assertThat(run.err()).contains("No mark could be compared");
    }

    @Test
    void aTableOfTheSameMarksIsMatchedByNameOrPosition() throws IOException {
        List<String> rows = rows(8, AVWS, 0.01);
        // Rounded to about 5 m, renamed, and given another's name.
        rows.set(0, rows.get(0).toLowerCase(Locale.ROOT).replaceAll("(\\.\\d{4})\\d{5}", "$15"));
        rows.set(1, rows.get(1).replace("PM2", "peg"));
        rows.set(2, "PM3,-34.1,147.1,50");
        rows.remove(3);
        JsonNode report = check(table("survey.csv", "name,lat,lon,z", rows), marks(8, 0.01));
        assertThat(fits(report)).isEqualTo("AVWS");
        assertThat(report.get("marks").findValuesAsText("status"))
                .startsWith(
                        "by name", "by position", "the point of its name is over 10 m away", "no point at the mark");
        assertThat(report.get("frame").asText()).isEqualTo("GDA2020");
    }

    /** {@code plants} is the share of the points that are {@code rise} above the ground. */
    private Path cloud(String header, double shift, double plants, DoubleSupplier rise) throws IOException {
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 60_000; i++) {
            double x = WEST + SIZE * STEP * random.nextDouble();
            double y = NORTH - SIZE * STEP * random.nextDouble();
            boolean isPlant = random.nextDouble() < plants;
            double z = ground(x, y) + 0.02 * random.nextGaussian() + (isPlant ? rise.getAsDouble() : 0);
            rows.add(Text.fixed(x - shift * 6.03e-6, 8) + " " + Text.fixed(y - shift * 13.04e-6, 8) + " "
                    + Text.fixed(z, 3) + (header.isEmpty() ? "" : isPlant ? " 3" : " 2"));
        }
        return table("cloud.xyz", header, rows);
    }

    @Test
    void aCloudUnderTreesShowsItsDatumAndTheFrameOfItsPositions() throws IOException {
        // By cs2cs, GDA2020 is 6.03e-6 degrees east of GDA94 here, and 13.04e-6 north.
        for (Frame frame : Suppose.FRAMES) {
            JsonNode report = check(
                    cloud("", frame == Frame.GDA94 ? 1 : 0, 0.4, () -> random.nextDouble(0.5, 15)), marks(20, 0.01));
            assertThat(fits(report)).isEqualTo("AHD");
            assertThat(report.get("frame").asText()).isEqualTo(frame.name());
            assertThat(report.get("marks").findValues("residual"))
                    .allMatch(residual -> Math.abs(residual.asDouble()) < 0.08);
        }
    }

    @Test
    void classedGroundIsFoundUnderGrass() throws IOException {
        JsonNode report =
                check(cloud("x y z Classification", 0, 0.7, () -> 0.25), marks(20, 0.01), "--from", "EPSG:7844");
        assertThat(candidate(report, "AHD").get("bias").asDouble()).isCloseTo(0, within(0.015));
        assertThat(report.get("marks").get(0).get("status").asText()).contains("ground points");
    }

    /** By cs2cs, ITRF2020 at 2026.9 is this far from GDA2020 here: 0.4 m, which is 0.1 m of height on these slopes. */
    private Path inItrf(String name, DoubleBinaryOperator heights) throws IOException {
        List<String> rows = new ArrayList<>();
        for (double[] at : places(12)) {
            rows.add(Text.fixed(at[1] + 3.453e-06, 9) + "," + Text.fixed(at[0] + 1.495e-06, 9) + ","
                    + Text.fixed(heights.applyAsDouble(at[0], at[1]), 4) + ","
                    + Text.fixed(2026.9 + rows.size() * 1e-4, 4));
        }
        return table(name, "lat,lon,height,when", rows);
    }

    @Test
    void marksAndFilesAtAnEpochAreMovedWithThePlate() throws IOException {
        Path ppp = inItrf("ppp.csv", ELLIPSOIDAL);
        for (JsonNode report : List.of(
                check(dem(AHD), ppp, "--marks-from", "EPSG:9989@2026.9"),
                check(dem(AHD), ppp, "--marks-from", "EPSG:9989", "--marks-with", "epoch=when"))) {
            assertThat(fits(report)).isEqualTo("AHD");
            assertThat(candidate(report, "AHD").get("spread").asDouble()).isLessThan(0.004);
        }
        JsonNode moving =
                check(inItrf("track.csv", ELLIPSOIDAL), marks(12, 0), "--from", "EPSG:9989", "--epoch", "when");
        assertThat(fits(moving)).isEqualTo("ellipsoidal");
        assertThat(moving.get("agrees_with_label").asBoolean()).isTrue();
        assertThat(fits(check(inItrf("undeclared.csv", AHD), marks(12, 0), "--from", "ITRF2020", "--epoch", "when")))
                .isEqualTo("AHD");
    }

    @Test
    void aMissingEpochIsToldWithTheFlagThatGivesIt() throws IOException {
        Path ppp = inItrf("ppp.csv", ELLIPSOIDAL);
        assertThat(texts(check(dem(AHD), ppp, "--marks-from", "EPSG:9989").get("notes")))
                .filteredOn(note -> note.contains("no epoch"))
                .singleElement()
                .asString()
                .contains("--marks-with epoch=20");
        assertThat(check(ppp, ppp, "--from", "GDA94", "--marks-from", "EPSG:9989")
                        .get("notes")
                        .toString())
                .containsPattern("GDA94 in position[^\"]*--marks-with epoch=");
        assertThat(check(ppp, marks(12, 0), "--from", "ITRF2020").get("notes").toString())
                .contains("no epoch", "--epoch 20");
    }

    /** A DEM labelled WGS 84, whose positions are GDA94 by the shift that cs2cs gives. */
    private Path gda94AsWgs84(DoubleBinaryOperator heights) {
        return TestGrids.writeDem(
                folder.resolve("drone.tif"),
                4326,
                0,
                new Placement(WEST - 6.03e-6, NORTH - 13.04e-6, STEP, 0, 0, -STEP, true),
                SIZE,
                SIZE,
                (column, row) -> heights.applyAsDouble(WEST + column * STEP, NORTH - row * STEP));
    }

    @Test
    void aFileInPlainWgs84IsTriedOnBothFrames() throws IOException {
        JsonNode hills = check(gda94AsWgs84(AHD), marks(20, 0.01));
        assertThat(fits(hills)).isEqualTo("AHD");
        assertThat(hills.get("frame").asText()).isEqualTo("GDA94");
        // On this even slope, the shift raises AHD heights to AVWS ones.
        DoubleBinaryOperator slope = (x, y) -> 300 + (y - NORTH) * 0.4 / 13.04e-6;
        Path marks = table(
                "slope.csv",
                "id,lat,lon,height",
                rows(20, (x, y) -> slope.applyAsDouble(x, y) + TestGrids.ausgeoid2020(x, y), 0.01));
        assertThat(texts(check(gda94AsWgs84(slope), marks).get("possible"))).containsExactlyInAnyOrder("AHD", "AVWS");
    }

    @Test
    void aSurveyOfSpotHeightsIsReadAtItsShotsOnTheMarks() throws IOException {
        List<String> rows = new ArrayList<>();
        // Each is 5 cm from a place, and the marks are the first ten places.
        for (double[] at : places(300)) {
            rows.add(Text.fixed(at[1] + 4.5e-7, 9) + "," + Text.fixed(at[0], 9) + ","
                    + Text.fixed(ground(at[0], at[1]), 3));
        }
        JsonNode report = check(table("detail.csv", "lat,lon,z", rows), marks(10, 0.01));
        assertThat(report.get("marks").findValuesAsText("status")).containsOnly("by position");
        assertThat(fits(report)).isEqualTo("AHD");
    }

    private Path geoJson(String name, DoubleBinaryOperator heights) throws IOException {
        return file(
                name,
                places(8).stream()
                        .map(at -> "[" + at[0] + "," + at[1] + "," + heights.applyAsDouble(at[0], at[1]) + "]")
                        .collect(Collectors.joining(",", "{\"type\":\"MultiPoint\",\"coordinates\":[", "]}")));
    }

    @Test
    void geoJsonServesAsTheFileOrAsTheMarks() throws IOException {
        assertThat(fits(check(geoJson("a.geojson", AVWS), marks(8, 0.01)))).isEqualTo("AVWS");
        assertThat(fits(check(dem(AHD), geoJson("m.geojson", ELLIPSOIDAL)))).isEqualTo("AHD");
    }

    @Test
    void ofAGeoPackageTheLayerAtTheMarksIsChecked() throws IOException {
        Path both = folder.resolve("both.gpkg");
        External.run(
                "ogr2ogr",
                both,
                file("far.geojson", "{\"type\":\"Point\",\"coordinates\":[148,-35,5]}"),
                "-nln",
                "far");
        External.run(
                "ogr2ogr",
                "-update",
                both,
                geoJson("a.geojson", AHD),
                "-nln",
                "near",
                "-s_srs",
                "EPSG:7844",
                "-t_srs",
                "EPSG:7855");
        JsonNode report = check(both, marks(8, 0.01));
        assertThat(fits(report)).isEqualTo("AHD");
        assertThat(report.get("file").asText()).contains("'near'");
        assertThat(run(both, marks(8, 0.01), "--layer", "far").status()).isEqualTo(1);
    }

    @Test
    void namesStayTextInThePageAndInJson() throws IOException {
        String name = "<script>alert(1)</script> & \\ é";
        List<String> rows = rows(8, ELLIPSOIDAL, 0.01);
        rows.set(0, rows(1, (x, y) -> 100, 0).get(0).replace("PM1", name));
        Path page = folder.resolve("check.html");
        JsonNode report = check(dem(AHD), table("marks.csv", "id,lat,lon,height", rows), "--report", page);
        assertThat(texts(candidate(report, "AHD").get("outliers"))).containsExactly(name);
        assertThat(page)
                .content(StandardCharsets.UTF_8)
                .contains("<svg", "&lt;script&gt;alert(1)&lt;/script&gt; &amp; \\ é")
                .doesNotContain("<script", "NaN");
        assertThat(run(dem(AHD), marks(8, 0), "--report", page).err()).contains("--overwrite");
        assertThat(run(dem(AHD), marks(1, 0), "--report", page, "--overwrite").status())
                .isZero();
    }

    @Test
    void faultsOfTheMarksNameTheMarksFlags() throws IOException {
        Path dem = dem(AHD);
        assertThat(Cli.run("check", dem, "--marks", marks(5, 0)).err())
                .contains("does not declare its height datum. Give --marks-from ellipsoidal")
                .doesNotContain("ausheight check");
        assertThat(run(dem, file("mga.csv", "easting,northing,z\n500000,6237000,5\n"), "--marks-from", "AHD")
                        .err())
                .contains("--marks-from 'MGA2020 zone 55'", "--marks-with zone=ZONE.");
        Path odd = table("odd.csv", "id,lat,lon,top", rows(5, ELLIPSOIDAL, 0));
        assertThat(run(dem, odd).err()).contains("--marks-with height=");
        assertThat(fits(check(dem, odd, "--marks-with", "height=top"))).isEqualTo("AHD");
        assertThat(run(dem, odd, "--marks-with", "hight=top").status()).isEqualTo(2);
        assertThat(run(dem, odd, "--marks-from", "EPSG:1").status()).isEqualTo(2);
        assertThat(run(dem, dem, "--marks-from", "AHD").err()).contains("is a DEM");
        assertThat(run(dem, folder.resolve("none.csv")).err()).contains("none.csv does not exist");
        assertThat(run(dem, file("empty.csv", "id,lat,lon,height\n")).err()).contains("has no marks");
        assertThat(run(dem, marks(5, 0), "--exclude", "PM9").err()).contains("no mark PM9 to exclude");
        assertThat(run(dem, marks(MarkGatherer.MOST_MARKS + 200, 0)).err()).contains("over 20,000 marks");
    }

    @Test
    void infoAndConvertPointToTheCheck() {
        assertThat(Cli.ok("info", dem(AHD), "--grids", grids).out()).contains("dem.tif --marks MARKS.csv");
        assertThat(convert(dem(AHD), folder.resolve("out.tif"), "--to AVWS").err())
                .contains("'ausheight check'");
    }

    @Test
    void theLibraryGivesTheSameReport() throws IOException {
        HeightFiles files = HeightFiles.using(TestGrids.settings(grids));
        Path marks = marks(10, 0.02);
        CheckReport report = ControlMarks.read(files.from("EPSG:7843"), marks).check(files, dem(AVWS));
        assertThat(report.fits()).contains(HeightDatum.AVWS);
        assertThat(report.agreesWithLabel()).isEmpty();
        assertThat(report.accuracy().orElseThrow()).isBetween(0.02, 0.07);
        assertThat(new ObjectMapper().readTree(report.toJson()).get("candidates"))
                .hasSize(4)
                .isEqualTo(check(dem(AVWS), marks).get("candidates"));
    }
}
