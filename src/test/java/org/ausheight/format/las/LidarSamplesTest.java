package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other programs wrote. */
class LidarSamplesTest extends CloudTestBase {
    /** Any CRS will do to rewrite a file, as long as it admits every position. */
    private static final String UNCHANGED = "--from EPSG:3857+5711 --trust-from --to AHD";

    private record Sample(Path file, int format, int count, String hash, boolean isReadByLazPerf) {}

    private static List<Sample> samples() throws IOException {
        Path list = External.data("formats/lidar/points.csv");
        return Files.readAllLines(list).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Sample(
                        list.resolveSibling(cells[0]),
                        Integer.parseInt(cells[2]),
                        Integer.parseInt(cells[4]),
                        cells[7],
                        cells[8].contains("laz-perf")))
                .toList();
    }

    private static String hash(byte[] bytes) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    @Test
    void eachKeepsItsRecordsThroughLasAndLaz() throws Exception {
        for (Sample sample : samples()) {
            Path laz = converted(sample.file, ".laz", UNCHANGED);
            assertThat(hash(Cloud.read(converted(laz, ".las", "--to AHD")).points()))
                    .as("%s", sample)
                    .isEqualTo(sample.hash);
            assertThat(describe(sample.file).count()).as("%s", sample).isBetween(Math.min(1L, sample.count), (long)
                    sample.count);
        }
    }

    @Test
    void lazPerfReadsEachWithNewHeights() throws IOException {
        Files.copy(External.data("formats/geoid/us_nga_egm96_15.tif"), grids.resolve("us_nga_egm96_15.tif"));
        String flags = "--from AUSH:3857_ELLIPSOIDAL --trust-from --to EGM96";
        for (Sample sample : samples().stream().filter(Sample::isReadByLazPerf).toList()) {
            byte[] expected = Cloud.read(converted(sample.file, ".las", flags)).points();
            assertThat(LazPerf.records(converted(sample.file, ".laz", flags)))
                    .as("%s", sample)
                    .isEqualTo(expected);
            assertThat(LazPerf.nodes(converted(sample.file, ".copc.laz", flags)))
                    .as("%s", sample)
                    .allMatch(node -> node.faults() == 0)
                    .satisfies(nodes -> assertThat(
                                    nodes.stream().mapToInt(LazPerf.Node::count).sum())
                            .isEqualTo(sample.count));
        }
    }

    @Test
    void adelaideAgreesWithProj() throws IOException {
        Path fusa = External.data("formats/lidar/fusa.laz");
        Path national = External.standInGrids();
        Cloud before = Cloud.read(converted(fusa, ".las", "--from AHD --to AHD"));
        Path out = folder.resolve("fusa.las");
        Cli.ok(
                "convert",
                fusa,
                out,
                "--from",
                "AUSH:7854_ELLIPSOIDAL",
                "--trust-from",
                "--to",
                "AHD",
                "--grids",
                national,
                "--interpolation",
                "bilinear");
        double[] points = IntStream.range(0, 3 * 2700)
                .mapToDouble(i -> before.value(i / 3 * 100, i % 3))
                .toArray();
        double[] expected = Proj.cct(
                "+step +inv +proj=utm +zone=54 +south +ellps=GRS80 +step +proj=vgridshift +grids="
                        + national.resolve("au_ga_AUSGeoid2020_20180201.tif"),
                points);
        Cloud after = Cloud.read(out);

        for (int i = 0; i < 2700; i++) {
            assertThat(after.value(100 * i, 2)).isCloseTo(expected[3 * i + 2], within(0.0051));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1815.laz, NAVD88|5703",
        "autzen-bmx-2023.las, NAVD88",
        "1_4_w_evlr.laz, North American Vertical",
        "las14_prf6.laz, NAVD88",
        "IM2023_subset.laz, DHHN2016",
        "record-format-8.laz, DHHN2016|7837"
    })
    void aForeignDatumIsNamedHoweverItIsWritten(String name, String datum) throws IOException {
        assertThat(describe(External.data("formats/lidar/" + name)).statements())
                .anyMatch(said -> said.part().equals("height datum")
                        && Pattern.compile(datum).matcher(said.value()).find());
    }
}
