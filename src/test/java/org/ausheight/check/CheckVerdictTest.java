package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Cli;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckVerdictTest extends CheckTestBase {
    static Stream<Arguments> datums() {
        return Stream.of(
                Arguments.of("AHD", AHD), Arguments.of("AVWS", AVWS), Arguments.of("ellipsoidal", ELLIPSOIDAL));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("datums")
    void eachDatumIsNamedFromGnssOrLevelledMarks(String name, DoubleBinaryOperator heights) throws IOException {
        assertThat(fits(check(dem(heights), marks(12, 0.03)))).isEqualTo(name);
        Path levelled = table("bm.csv", "id,lat,lon,rl", rows(12, AHD, 0.03));
        JsonNode report = check(dem(heights), levelled, "--marks-from", "AHD");
        assertThat(fits(report)).isEqualTo(name);
        assertThat(report.get("notes").toString()).contains("give --marks-from EPSG:4939");
    }

    @Test
    void theFiguresAreThoseOfTheStandards() throws IOException {
        // Errors of 0.01 to 0.10 m, and a blunder of 2 m.
        double[] errors = {0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.10, 2};
        PrimitiveIterator.OfDouble next = DoubleStream.of(errors).iterator();
        Path file = table("survey.csv", "id,lat,lon,z", rows(11, (x, y) -> ground(x, y) + next.nextDouble(), 0));
        JsonNode ahd = candidate(check(file, marks(11, 0)), "AHD");
        // From NumPy: mean, std(ddof=1), root mean squares, and percentile.
        Map.of(
                        "bias",
                        0.055,
                        "spread",
                        0.0303,
                        "rmse",
                        0.0620,
                        "accuracy_95",
                        0.1216,
                        "rmse_with_outliers",
                        0.6059,
                        "percentile_95",
                        1.05)
                .forEach((name, value) ->
                        assertThat(ahd.get(name).asDouble()).as(name).isCloseTo(value, within(2e-4)));
        assertThat(texts(ahd.get("outliers"))).containsExactly("PM11");
        assertThat(run(file, marks(11, 0)).out()).contains("PM11 (+2.000 m)", "needs 20 marks", "add --report");
        assertThat(candidate(check(file, marks(11, 0), "--exclude", "PM11"), "AHD")
                        .get("count")
                        .asInt())
                .isEqualTo(10);
    }

    @Test
    void ellipsoidalHeightsAreNamedThoughTheirFrameIsNot() throws IOException {
        JsonNode report = check(dem(ELLIPSOIDAL), marks(25, 0.02));
        assertThat(fits(report)).isEqualTo("ellipsoidal");
        assertThat(report.get("frame").isNull()).isTrue();
        assertThat(report.get("verdict").asText())
                .contains("cannot tell GDA2020 from GDA94 heights, though GDA2020 is nearer");
    }

    @Test
    void aBiasDoesNotShowTheFrame() throws IOException {
        Path dem = dem((x, y) -> ELLIPSOIDAL.applyAsDouble(x, y) + 0.13);
        JsonNode report = check(dem, marks(25, 0.01), "--from", "ellipsoidal");
        assertThat(report.get("frame").isNull()).isTrue();
        assertThat(report.get("agrees_with_label").asBoolean()).isTrue();
    }

    @Test
    void aMissingGridIsTheFirstExplanation() throws IOException {
        assertThat(check(dem(AHD), marks(10, 0.02), "--grids", gridsWith(Map.of()))
                        .get("verdict")
                        .asText())
                .startsWith("No datum that was tried fits")
                .contains("AHD, AVWS")
                .doesNotContain("A local datum");
    }

    @Test
    void noDatumIsNamedOverALabelThatCannotBeTried() throws IOException {
        JsonNode report = check(dem(AHD, 3855, false), marks(10, 0.02));
        assertThat(report.get("finding").asText()).isEqualTo("incomplete");
        assertThat(report.get("verdict").asText()).contains("until EGM2008 can be tried");
    }

    @Test
    void australianDatumsAreNoRivalsAbroad() throws IOException {
        Path own = Files.createTempDirectory(folder, "grids");
        TestGrids.write(own.resolve("egm96_15.tif"), new Lattice(85, 29, 0.25, 0.25, 9, 9), (x, y) -> x - 116);
        Path marks = file("gnss.csv", "lat,lon,height\n28,86,970\n28.1,86,1970\n28.2,86,2970\n28.3,86,3970\n");
        Path file = file("srtm.csv", "lat,lon,height\n28,86,1000\n28.1,86,2000\n28.2,86,3000\n28.3,86,4000\n");
        JsonNode report = check(file, marks, "--from", "EPSG:4326", "--marks-from", "EPSG:4979", "--grids", own);
        assertThat(fits(report)).isEqualTo("EGM96");
        assertThat(texts(report.get("left_open"))).containsExactly("EGM2008");
        assertThat(report.get("notes").toString()).doesNotContain("GDA2020");
    }

    private Path gridsWith(Map<String, DoubleBinaryOperator> surfaces) throws IOException {
        Path own = Files.createTempDirectory(folder, "grids");
        Lattice nodes = new Lattice(146, -33, 0.25, 0.25, 9, 9);
        surfaces.forEach((name, surface) -> TestGrids.write(own.resolve(name), nodes, surface));
        return own;
    }

    private Path gridsWithAvwsAt(double belowAhd, String another, double itsBelowAhd) throws IOException {
        return gridsWith(Map.of(
                "au_ga_AUSGeoid2020_20180201.tif",
                TestGrids::ausgeoid2020,
                "au_ga_AGQG_20201120.tif",
                (x, y) -> TestGrids.ausgeoid2020(x, y) - belowAhd,
                another,
                (x, y) -> TestGrids.ausgeoid2020(x, y) - itsBelowAhd));
    }

    @Test
    void datumsCentimetresApartAreNotToldApart() throws IOException {
        JsonNode report = check(dem(AHD), marks(200, 0.01), "--grids", gridsWithAvwsAt(0.05, "us_nga_egm96_15.tif", 1));
        assertThat(report.get("fits").isNull()).isTrue();
        assertThat(texts(report.get("possible"))).containsExactlyInAnyOrder("AHD", "AVWS");
        assertThat(report.get("verdict").asText()).contains("cannot tell", "within 0.050 m");
    }

    @ParameterizedTest
    @CsvSource({"us_nga_egm96_15.tif, EGM96, 1", "us_nga_egm08_25.tif, EGM2008, -1", "site_PIT.tif, PIT, 30"})
    void worldGeoidsAndSiteDatumsAreCandidates(String grid, String name, double rise) throws IOException {
        Path dem = dem((x, y) -> ground(x, y) + rise);
        assertThat(fits(check(dem, marks(10, 0.02), "--grids", gridsWithAvwsAt(0.4, grid, rise))))
                .isEqualTo(name);
    }

    @Test
    void aMissingWorldGeoidIsToldButOnlyAMissingNationalGridWithholdsTheName() throws IOException {
        JsonNode usual = check(dem(AHD), marks(10, 0.02));
        assertThat(fits(usual)).isEqualTo("AHD");
        assertThat(texts(usual.get("left_open"))).containsExactly("EGM96", "EGM2008");

        Path one = gridsWith(Map.of("au_ga_AUSGeoid2020_20180201.tif", TestGrids::ausgeoid2020));
        JsonNode lacking = check(dem(AHD), marks(10, 0.02), "--grids", one);
        assertThat(lacking.get("fits").isNull()).isTrue();
        assertThat(lacking.get("finding").asText()).isEqualTo("incomplete");
        assertThat(lacking.get("not_tried").toString()).contains("ausheight grids fetch AGQG");
        // Every sea level is metres from the ellipsoid here.
        assertThat(fits(check(dem(ELLIPSOIDAL), marks(10, 0.02), "--grids", gridsWith(Map.of()))))
                .isEqualTo("ellipsoidal");
    }

    @Test
    void oneAusgeoidServesBothFrames() throws IOException {
        Path levelled = table("bm.csv", "id,lat,lon,rl", rows(12, AHD, 0.01));
        JsonNode report =
                check(dem(AHD), levelled, "--marks-from", "AHD", "--grids", gridsWithAvwsAt(0.4, "site_X.tif", 5));
        assertThat(report.get("candidates").get(1).get("models").asText()).isEqualTo("AUSGeoid2020");
        assertThat(report.get("notes").toString()).contains("AUSGeoid09 is not installed");
    }

    static Stream<Arguments> slips() {
        return Stream.of(
                slip("feet", "they then fit AHD", (x, y) -> ground(x, y) / 0.3048),
                slip("feet", "they then fit AVWS", (x, y) -> AVWS.applyAsDouble(x, y) * 3937 / 1200),
                slip("sign", "depths", (x, y) -> -ground(x, y)),
                slip("feet_and_sign", "feet, and depths", (x, y) -> -ground(x, y) / 0.3048),
                slip(
                        "twice",
                        "ellipsoidal to AHD applied twice",
                        (x, y) -> ground(x, y) - TestGrids.ausgeoid2020(x, y)),
                slip(
                        "twice",
                        "ellipsoidal to AHD applied backwards",
                        (x, y) -> ground(x, y) + 2 * TestGrids.ausgeoid2020(x, y)));
    }

    private static Arguments slip(String kind, String words, DoubleBinaryOperator heights) {
        return Arguments.of(kind, words, heights);
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("slips")
    void aUsualSlipIsExplained(String kind, String words, DoubleBinaryOperator heights) throws IOException {
        JsonNode report = check(dem(heights), marks(15, 0.02));
        assertThat(report.get("fits").isNull()).isTrue();
        assertThat(report.get("explanations").get(0).get("kind").asText()).isEqualTo(kind);
        assertThat(report.get("verdict").asText()).startsWith("No datum fits").contains(words);
    }

    @Test
    void lowGroundInFeetIsNotTakenForNoisyEllipsoidalHeights() throws IOException {
        // About 6.8 m, so that the feet are near the ellipsoidal heights.
        DoubleBinaryOperator low = (x, y) -> 6.75 + (ground(x, y) - 200) / 10;
        Path levelled = table("bm.csv", "id,lat,lon,rl", rows(15, low, 0.02));
        JsonNode report = check(dem((x, y) -> low.applyAsDouble(x, y) / 0.3048), levelled, "--marks-from", "AHD");
        assertThat(report.get("fits").isNull()).isTrue();
        assertThat(report.get("explanations").get(0).get("kind").asText()).isEqualTo("feet");
    }

    @Test
    void unitsAndDepthsThatAreDeclaredAreUsed() throws IOException {
        assertThat(fits(check(dem((x, y) -> ground(x, y) / 0.3048), marks(10, 0.02), "--from", "AHD feet")))
                .isEqualTo("AHD");
        assertThat(fits(check(dem((x, y) -> -ground(x, y)), marks(10, 0.02), "--from", "AHD depth")))
                .isEqualTo("AHD");
        assertThat(check(dem(AHD), marks(10, 0.02), "--from", "AHD feet")
                        .get("verdict")
                        .asText())
                .contains("being metres");
    }

    @Test
    void anOffsetThatNothingExplainsFitsNothing() throws IOException {
        JsonNode report = check(dem((x, y) -> ground(x, y) - 2), marks(15, 0.02));
        assertThat(report.get("finding").asText()).isEqualTo("none_fits");
        assertThat(report.get("explanations")).isEmpty();
        assertThat(report.get("verdict").asText()).contains("nearest is AHD", "Neither feet", "A local datum");
    }

    @Test
    void heightsThatHaveNothingToDoWithTheMarksFitNothing() throws IOException {
        assertThat(check(dem((x, y) -> 215 + 60 * random.nextGaussian()), marks(30, 0.02))
                        .get("finding")
                        .asText())
                .isEqualTo("none_fits");
    }

    @Test
    void aFileInTwoDatumsIsNotNamed() throws IOException {
        for (double share : new double[] {0.4, 0.5, 0.6}) {
            Path dem = dem((x, y) -> (x < WEST + share * SIZE * STEP ? AHD : ELLIPSOIDAL).applyAsDouble(x, y));
            assertThat(check(dem, marks(200, 0.02)).get("fits").isNull())
                    .as("%s", share)
                    .isTrue();
        }
    }

    @Test
    void aMarkListedManyTimesIsOneMark() throws IOException {
        List<String> rows = Collections.nCopies(5, rows(2, ELLIPSOIDAL, 0)).stream()
                .flatMap(List::stream)
                .toList();
        JsonNode report = check(dem(AHD), table("marks.csv", "id,lat,lon,height", rows));
        assertThat(report.get("finding").asText()).isEqualTo("too_few_marks");
        assertThat(report.get("notes").toString()).contains("line 4 and 7 more: it repeats");
    }

    @Test
    void marksCountByTheirOwnSigmas() throws IOException {
        List<String> rows = new ArrayList<>();
        List<String> good = rows(16, ELLIPSOIDAL, 0.01);
        List<String> poor = rows(16, ELLIPSOIDAL, 0.5);
        IntStream.range(0, 16).forEach(i -> rows.add(i < 9 ? good.get(i) + ",0.01" : poor.get(i) + ",0.5"));
        assertThat(fits(check(dem(AHD), table("marks.csv", "id,lat,lon,height,sigma", rows))))
                .isEqualTo("AHD");
        assertThat(fits(check(dem(AHD), table("marks.csv", "id,lat,lon,height,other", rows))))
                .isEqualTo("null");
        assertThat(fits(check(dem(AHD), marks(16, 0.01), "--marks-with", "sigma=0.5")))
                .isEqualTo("null");
    }

    @Test
    void aConvertedFileAgreesWithItsLabel() throws IOException {
        Path converted = folder.resolve("avws.tif");
        convert(dem(AHD), converted, "--from AHD --to AVWS");
        Cli run = run(converted, marks(25, 0.02));
        assertThat(run.out())
                .contains("labelled AVWS", "The marks agree with its label, AVWS.")
                .doesNotContain("only a guide");
    }

    @Test
    void aMislabelledFileIsStillChecked() throws IOException {
        JsonNode report = check(dem(ELLIPSOIDAL, 5711, false), marks(10, 0.02));
        assertThat(fits(report)).isEqualTo("ellipsoidal");
        assertThat(report.get("agrees_with_label").asText()).isEqualTo("false");
        assertThat(report.get("verdict").asText())
                .contains("do NOT agree with its label, AHD, under which its bias is +15.");
        // NAVD88 is not understood.
        JsonNode foreign = check(dem(AHD, 5703, false), marks(10, 0.02));
        assertThat(fits(foreign)).isEqualTo("AHD");
        assertThat(foreign.get("notes").toString()).contains("Its label was set aside");
    }
}
