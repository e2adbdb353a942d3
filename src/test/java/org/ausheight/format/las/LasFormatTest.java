package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ausheight.format.FileDescription;
import org.ausheight.format.FileReport;
import org.ausheight.format.HeightFiles;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.Cloud.Maker;
import org.ausheight.testing.Cloud.Vlr;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LasFormatTest extends CloudTestBase {
    @ParameterizedTest
    @CsvSource({"0,0", "0,1", "1,1", "2,2", "2,3", "3,4", "3,5", "4,1", "4,6", "4,7", "4,8", "4,9", "4,10"})
    void changesTheHeightsAndWhatDescribesThemAndNothingElse(int minor, int format) throws IOException {
        Maker maker = inDegrees(minor, format);
        maker.extraBytes = format % 3;
        maker.padding = 2;
        maker.encoding = format < 6 ? 0 : 16;
        maker.records.add(Vlr.text("a vendor", 7, "kept"));
        if (minor == 4) {
            maker.extended.add(Vlr.text("a vendor", 8, "kept too"));
        }
        Cloud in = maker.make();
        in.bytes.putChar(in.at(0) - 2, (char) 0xccdd);
        Cloud out = converted(in, DEGREES_TO_AHD);

        for (int i = 0; i < in.count(); i++) {
            assertThat(out.value(i, 2)).isCloseTo(ahd(in, i), within(0.00051));
        }
        assertThat(out.pointsWithout(2)).isEqualTo(in.pointsWithout(2));
        assertTrueBounds(out, 2);
        assertThat(out.slice(0, 96)).isEqualTo(in.slice(0, 96));
        assertThat(out.slice(104, 211)).isEqualTo(in.slice(104, 211));
        assertThat(out.bytes.getChar(out.at(0) - 2)).isEqualTo((char) 0xccdd);
        assertThat(out.find("a vendor 7").text()).isEqualTo("kept");
        assertThat(out.slice(out.at(out.count()), out.bytes.capacity()))
                .isEqualTo(in.slice(in.at(in.count()), in.bytes.capacity()));
        assertThat(out.records())
                .filteredOn(each -> each.user().equals("a vendor"))
                .hasSize(minor == 4 ? 2 : 1);
        assertThat(converted(out, "--to ellipsoidal").points()).isEqualTo(in.points());
    }

    @ParameterizedTest
    @CsvSource({"3,.las", "3,.laz", "4,.las", "4,.laz"})
    void theHeaderFollowsWaveformsThatMove(int minor, String ending) throws IOException {
        Maker maker = inDegrees(minor, 4);
        maker.encoding = 2;
        maker.extended.add(Vlr.text("LASF_Spec", 65_535, "samples"));
        Cloud in = maker.make();
        in.bytes.putLong(227, in.at(in.count()));
        Cloud out = Cloud.read(converted(save(in), ending, DEGREES_TO_AHD));

        assertThat(out.slice((int) out.bytes.getLong(227), out.bytes.capacity()))
                .isEqualTo(in.slice(in.at(in.count()), in.bytes.capacity()));
    }

    @ParameterizedTest
    @ValueSource(strings = {".las", ".laz", ".copc.laz"})
    void aHeightBeyondTheScaleMovesTheOffset(String ending) throws IOException {
        Maker maker = inDegrees(4, 6);
        maker.scale[2] = 1e-7;
        maker.points = i -> new double[] {147, -34, i == 299 ? 214 : 150};
        Path out = converted(save(maker.make()), ending, "--from EPSG:9463 --to ellipsoidal");
        Cloud plain = Cloud.read(converted(out, ".las", "--to ellipsoidal"));

        assertThat(plain.scale(2)).isEqualTo(1e-7);
        assertThat(plain.value(299, 2)).isCloseTo(229.4, within(1e-5));
        assertThat(plain.value(0, 2)).isCloseTo(165.4, within(1e-5));
    }

    @Test
    void aRulerSpansAnyRangeAndGrowsItsStepOnlyAsItMust() {
        Random random = new Random(3);
        for (int round = 0; round < 2000; round++) {
            double least = random.nextGaussian() * Math.pow(10, random.nextInt(8));
            double most = least + Math.pow(10, random.nextDouble(-3, 8));
            double step = Math.pow(10, -random.nextInt(10));
            Ruler ruler = new Ruler(step, 0).spanning(least, most);

            assertThat(ruler.rounded(least)).isCloseTo(least, within(ruler.step()));
            assertThat(ruler.rounded(most)).isCloseTo(most, within(ruler.step()));
            assertThat(ruler.step()).isLessThanOrEqualTo(Math.max(step, (most - least) / 4e8));
        }
    }

    @ParameterizedTest
    @CsvSource({"EPSG:7855+5711,0.001", "EPSG:7899+5711,0.001", "EPSG:9463,1e-9"})
    void movesPositionsAsProjDoes(String target, double step) throws IOException {
        Cloud in = new Maker(2, 1).make();
        Cloud out = converted(in, "--from EPSG:28355+5711 --to " + target);
        double[] points = IntStream.range(0, 3 * in.count())
                .mapToDouble(i -> in.value(i / 3, i % 3))
                .toArray();
        boolean degrees = step < 1e-6;
        double[] expected = Proj.cs2cs(grids, "EPSG:28355", degrees ? "EPSG:7844" : target.substring(0, 9), points);

        for (int axis = 0; axis < 2; axis++) {
            assertThat(out.scale(axis)).isEqualTo(step);
            assertTrueBounds(out, axis);
            for (int i = 0; i < in.count(); i++) {
                assertThat(out.value(i, axis))
                        .isCloseTo(expected[3 * i + (degrees ? 1 - axis : axis)], within(0.7 * step));
            }
        }
        assertThat(out.values(2)).isEqualTo(in.values(2));
        assertThat(out.pointsWithout(0)).isEqualTo(in.pointsWithout(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {".las", ".laz", ".copc.laz"})
    void aPointWithNoValueFailsTheRunAndAllAreCounted(String ending) throws IOException {
        assertThat(refusal(save(partlyOutside(2, 1).make()), ending, DEGREES_TO_AHD))
                .contains(
                        "30 points with no result, of 300",
                        "point 4 and 29 more: outside AUSGeoid2020",
                        "--no-value drop");
    }

    @ParameterizedTest
    @CsvSource({"2,1", "4,1", "4,6"})
    void droppedPointsLeaveTheCountsAndTheBounds(int minor, int format) throws IOException {
        Cloud in = partlyOutside(minor, format).make();
        Path file = folder.resolve("out.las");
        Cli run = convert(save(in), file, DEGREES_TO_AHD + " --no-value drop");
        Cloud out = Cloud.read(file);
        int[] kept = IntStream.range(0, in.count()).filter(i -> i % 10 != 3).toArray();

        assertThat(run.err()).contains("Converted 270 points; 30 points had no result", "were dropped");
        assertThat(out.count()).isEqualTo(270);
        assertThat(out.at(270)).isEqualTo(out.bytes.capacity());
        for (int i = 0; i < kept.length; i++) {
            assertThat(out.value(i, 2)).isCloseTo(ahd(in, kept[i]), within(0.00051));
            assertThat(out.slice(out.at(i) + 12, out.at(i + 1)))
                    .isEqualTo(in.slice(in.at(kept[i]) + 12, in.at(kept[i] + 1)));
        }
        long seconds = IntStream.of(kept)
                .filter(i -> (in.bytes.get(in.at(i) + 14) & (format < 6 ? 7 : 15)) == 2)
                .count();
        assertThat(out.bytes.getInt(115)).isEqualTo(format < 6 ? seconds : 0);
        assertThat(minor == 4 ? out.bytes.getLong(263) : out.bytes.getInt(115)).isEqualTo(seconds);
        assertTrueBounds(out, 0);
    }

    @ParameterizedTest
    @CsvSource({"2,1", "4,6"})
    void aWithheldPointKeepsNoHeightThenOrLater(int minor, int format) throws IOException {
        Cloud in = partlyOutside(minor, format).make();
        Cloud once = converted(in, DEGREES_TO_AHD + " --no-value withhold");

        for (Cloud out : List.of(once, converted(once, "--to AVWS"))) {
            for (int i = 0; i < in.count(); i++) {
                assertThat(out.isWithheld(i)).isEqualTo(i % 10 == 3);
                assertThat(out.value(i, 2) == -9999).isEqualTo(i % 10 == 3);
            }
        }
        FileDescription described = describe(save(once));
        assertThat(described.count()).isEqualTo(270);
        assertThat(described.notes()).contains("Left out as withheld: 30 points.");
    }

    @Test
    void whatCannotBeWithheldIsRefused() throws IOException {
        assertThat(refusal(save(partlyOutside(0, 1).make()), ".las", DEGREES_TO_AHD + " --no-value withhold"))
                .contains("LAS 1.0", "--no-value drop");
        Maker maker = inDegrees(2, 0);
        maker.points = i -> new double[] {147, i == 5 ? -100 : -34, 10};
        assertThat(refusal(save(maker.make()), ".las", "--from EPSG:7843 --to EPSG:7855+5711 --no-value withhold"))
                .contains("point 6", "cannot be withheld");
    }

    @Test
    void aCloudWithNoValueAtAllIsRefusedEvenIfPointsMayBeDropped() throws IOException {
        Maker maker = inDegrees(2, 0);
        maker.points = i -> new double[] {120, -30, 10};
        assertThat(refusal(save(maker.make()), ".las", DEGREES_TO_AHD + " --no-value drop"))
                .contains("Nothing in", "outside AUSGeoid2020");
    }

    @Test
    void strayReturnsAndDeepSoundingsAreHeightsButAMarkerIsNot() throws IOException {
        Maker maker = inDegrees(2, 0);
        maker.count = 3;
        maker.points = i -> new double[] {147, -34, new double[] {174_000, -999, -9999}[i]};
        Cloud out = converted(maker.make(), DEGREES_TO_AHD + " --no-value drop");

        assertThat(out.values(2)).containsExactly(new double[] {173_984.6, -1014.4}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {".las", ".laz", ".copc.laz"})
    void anEmptyTileIsRelabelled(String ending) throws IOException {
        Maker maker = new Maker(2, 1);
        maker.count = 0;
        FileDescription described = describe(converted(save(maker.make()), ending, TO_AHD));

        assertThat(described.datum()).contains(HeightDatum.AHD);
        assertThat(described.count()).isZero();
    }

    @Test
    void aCoarseStepIsToldAndFeetDoNotMakeItCoarser() throws IOException {
        Maker maker = inDegrees(2, 0);
        maker.scale[2] = 0.01;
        assertThat(convert(save(maker.make()), folder.resolve("coarse.las"), DEGREES_TO_AHD)
                        .err())
                .contains("Heights are stored in steps of 0.01 m");
        maker.records.add(Vlr.keys(1024, 2, 2048, 7844, 4099, 9002));
        Cloud in = maker.make();
        Cloud out = converted(in, "--from AHD --to AHD");

        assertThat(out.scale(2)).isEqualTo(0.001);
        assertThat(out.value(0, 2)).isCloseTo(in.value(0, 2) * 0.3048, within(0.0005));
    }

    @Test
    void aCloudMayBePipedIn() throws IOException {
        Path in = converted(save(new Maker(4, 6).make()), ".laz", TO_AHD);
        InputStream standard = System.in;
        try (InputStream piped = Files.newInputStream(in)) {
            System.setIn(piped);
            assertThat(converted(Path.of("-"), ".laz", "--to AVWS"))
                    .hasSameBinaryContentAs(converted(in, ".laz", "--to AVWS"));
        } finally {
            System.setIn(standard);
        }
    }

    @Test
    void standardOutputGetsLas() throws IOException {
        Path in = converted(save(new Maker(4, 6).make()), ".laz", TO_AHD);
        assertThat(converted(in, ".las", "--to AVWS")).hasBinaryContent(pipe(Files.readAllBytes(in), "--to AVWS"));
    }

    @Test
    void aGeoTiffSaysThatItHasNoUseForTheFlagsOfClouds() {
        assertThat(convert("test-data/dem_ahd.tif", folder.resolve("dem.tif"), "--to AVWS --no-value drop")
                        .err())
                .contains("--no-value does not apply to a GeoTIFF");
    }

    @Test
    void theLibraryReportsProgressAndCounts() throws IOException {
        Maker maker = new Maker(2, 0);
        maker.count = 120_000;
        List<Double> shares = new CopyOnWriteArrayList<>();
        FileReport report = HeightFiles.using(TestGrids.settings(grids))
                .from("AUSH:7855_ELLIPSOIDAL")
                .to("AHD")
                .onProgress(shares::add)
                .convert(save(maker.make()), folder.resolve("out.las"));

        assertThat(report.converted()).isEqualTo(120_000);
        assertThat(shares).isSorted().hasSizeGreaterThan(2).endsWith(1.0);
    }

    @Test
    void aFolderRunTakesCloudsAndARerunPassesOverThem() throws IOException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Path plain = new Maker(2, 1).make().write(tiles.resolve("a.LAS"));
        Files.move(
                converted(plain, ".copc.laz", "--from AUSH:7855_ELLIPSOIDAL --to ellipsoidal"),
                tiles.resolve("b.copc.laz"));
        HeightFiles files = HeightFiles.using(TestGrids.settings(grids)).from("AUSH:7855_ELLIPSOIDAL");
        List<FileReport.Status> statuses = new ArrayList<>();
        for (String target : List.of("AHD", "AHD", "AVWS")) {
            files.to(target).convertFolder(tiles, folder.resolve("done"), report -> statuses.add(report.status()));
        }

        assertThat(statuses)
                .map(String::valueOf)
                .containsExactly("CONVERTED", "CONVERTED", "ALREADY_DONE", "ALREADY_DONE", "FAILED", "FAILED");
        assertThat(Cloud.read(folder.resolve("done/b.copc.laz"))
                        .records()
                        .get(0)
                        .id())
                .isEqualTo("copc 1");
    }

    @Test
    void checkNamesTheDatumFromTheGroundUnderTrees() throws IOException {
        Maker maker = inDegrees(4, 6);
        maker.count = 40_000;
        maker.points = i -> new double[] {
            147 + maker.random.nextDouble(0.001), -34 + maker.random.nextDouble(0.001), i % 4 == 0 ? 100 : 115.4
        };
        Cloud cloud = maker.make();
        for (int i = 0; i < cloud.count(); i++) {
            cloud.bytes.put(cloud.at(i) + 16, (byte) (i % 4 == 0 ? 2 : 5));
        }
        Path marks = file(
                "marks.csv",
                IntStream.range(1, 10)
                        .mapToObj(i -> (-34 + 1e-4 * i) + "," + (147 + 1e-4 * (i * 4 % 9 + 0.5)) + ",100\n")
                        .collect(Collectors.joining("", "lat,lon,height\n", "")));

        assertThat(Cli.ok(
                                "check",
                                save(cloud),
                                "--from",
                                "EPSG:7844",
                                "--marks",
                                marks,
                                "--marks-from",
                                "EPSG:9463",
                                "--grids",
                                grids,
                                "--json")
                        .out())
                .containsPattern("\"fits\" *: *\"AHD\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {".las", ".laz"})
    void markersAreNoHeightsToConvertOrToInfo(String ending) throws IOException {
        Maker maker = inDegrees(4, 6);
        maker.count = 3;
        maker.points = i -> new double[] {147, -34, new double[] {100, 0, -9999}[i]};
        Path in = save(maker.make());

        assertThat(describe(in).count()).isEqualTo(2);
        assertThat(Cli.ok("info", in, "--nodata", "0", "--grids", grids).out()).contains("100.000 to 100.000");
        assertThat(refusal(in, ending, DEGREES_TO_AHD + " --nodata 0")).contains("2 points with no result");
        assertThat(describe(converted(in, ending, DEGREES_TO_AHD + " --nodata 0 --no-value withhold"))
                        .count())
                .isOne();
    }

    @Test
    void aFlagForAnotherFormatIsNotIgnoredInSilence() throws IOException {
        Cli run = convert(save(inDegrees(2, 0).make()), folder.resolve("out.las"), DEGREES_TO_AHD + " --height RL");
        assertThat(run.err()).contains("--height does not apply");
    }
}
