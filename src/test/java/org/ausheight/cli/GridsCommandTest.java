package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.install.LoopbackServer.serve;
import static org.ausheight.install.LoopbackServer.status;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ausheight.grid.Lattice;
import org.ausheight.install.LoopbackServer;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridsCommandTest {
    private static final Lattice CENTRE = new Lattice(134, -23, 1 / 60.0, 1 / 60.0, 61, 61);

    @TempDir
    Path folder;

    @Test
    void fetchesAnOfficialGridAcrossACutAndThenLeavesItAlone() throws IOException {
        byte[] grid = Files.readAllBytes(External.data("ausgeoid98/au_ga_AUSGeoid98.tif"));
        try (LoopbackServer server = new LoopbackServer(serve(grid, "\"1\"", 1_000_000), serve(grid))) {
            assertThat(fetch(server, "ausgeoid98").out()).contains("installed, with the published checksum");
            assertThat(fetch(server, "ausgeoid98").out()).contains("already installed");
            assertThat(server.requests)
                    .containsExactly("/mirror/au_ga_AUSGeoid98.tif", "/mirror/au_ga_AUSGeoid98.tif bytes=1000000-");
        }
        assertThat(grids("verify").out()).contains("checksum: as published");
        Files.move(folder.resolve("au_ga_AUSGeoid98.tif"), folder.resolve("AUSGeoid09.tif"));
        assertThat(grids("verify").out()).contains("FAILED", "that of au_ga_AUSGeoid98.tif");
    }

    @Test
    void fetchesAWorldGeoidOnlyWhenItIsNamed() throws IOException {
        try (LoopbackServer server =
                new LoopbackServer(serve(Files.readAllBytes(External.data("formats/geoid/us_nga_egm96_15.tif"))))) {
            assertThat(fetch(server, "--dry-run").out()).doesNotContain("egm");
            assertThat(fetch(server, "--dry-run", "EGM2008").out()).contains("/mirror/us_nga_egm08_25.tif (80.6 MB)");
            assertThat(fetch(server, "egm96").out())
                    .contains("installed, with the published checksum", "public domain")
                    .doesNotContain("CC BY");
            assertThat(server.requests).containsExactly("/mirror/us_nga_egm96_15.tif");
        }
        assertThat(grids("verify").status()).isZero();
        assertThat(grids("verify", "EGM96").out()).contains("checksum: as published");
        assertThat(grids("verify", "EGM2008").err()).contains("grids fetch EGM2008");
        assertThat(grids("list").out())
                .contains("EGM96: WGS 84 ellipsoid to EGM96", "longitude -180 to 180", "grids fetch EGM2008'")
                .doesNotContain("--model", "FAULT");
        assertThat(grids("map", "EGM96", folder.resolve("world.png").toString()).status())
                .isZero();
    }

    @Test
    void aSystemsWorldGeoidDoesNotPassForAnInstallation(@TempDir Path system) {
        TestGrids.writeEgm96(system);
        Cli run = Cli.run("grids", "verify", "--grids", folder + File.pathSeparator + system);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("no Australian grids");
    }

    @Test
    void carriesOnPastAFailureAndInstallsOnlyWhatIsAGrid(@TempDir Path elsewhere) throws IOException {
        byte[] sigmas = Files.readAllBytes(TestGrids.write(elsewhere.resolve("s.tif"), CENTRE, (lon, lat) -> 0.06));
        byte[] page = "<html>Sign in to this network</html>".getBytes();
        try (LoopbackServer server = new LoopbackServer(status(404), serve(page), status(404), serve(sigmas))) {
            assertThat(fetch(server, "AGQG").err()).contains("HTTP 404", "HTML", "2 of 2 files");
            assertThat(folder).isEmptyDirectory();
            assertThat(fetch(server, "AGQG").status()).isEqualTo(1);
            assertThat(folder.toFile().list()).containsExactly("AGQG_uncertainty_20201120.tif");
        }
    }

    @Test
    void aDryRunTouchesNothingAndAnExtractIsKept() throws IOException {
        Path extract = Files.writeString(folder.resolve("au_ga_AUSGeoid09_V1.01.tif"), "mine");
        try (LoopbackServer server = new LoopbackServer(status(404))) {
            assertThat(fetch(server, "--dry-run").out())
                    .contains("/mirror/au_ga_AGQG_20201120.tif (60.9 MB)", "AUSGeoid2020_20180201_error.gsb (247.3 MB)")
                    .doesNotContain("AUSGeoid98", "20180201.gsb");
            assertThat(fetch(server, "--dry-run", "--no-uncertainty", "--deflections")
                            .out())
                    .contains("20180201.gsb")
                    .doesNotContain("_error", "_uncertainty");
            assertThat(fetch(server, "AUSGeoid09").out()).contains("kept");
            assertThat(fetch(server, "AGQG_20191107").err()).contains("withdrawn");
            assertThat(server.requests).isEmpty();
            assertThat(fetch(server, "AUSGeoid09", "--overwrite").status()).isEqualTo(1);
        }
        assertThat(folder.toFile().list()).hasSize(1);
        assertThat(extract).hasContent("mine");
    }

    @Test
    void listsWhatIsThereWhatIsBrokenAndWhatIsMissing() throws IOException {
        TestGrids.write(folder.resolve("AGQG.tif"), TestGrids.SOUTH_EAST, TestGrids::agqg);
        TestGrids.write(folder.resolve("AGQG_small.tif"), CENTRE, (lon, lat) -> 1);
        TestGrids.write(folder.resolve("site_PIT1.tif"), CENTRE, (lon, lat) -> 1);
        Files.writeString(folder.resolve("AUSGeoid09.gsb"), "<html>");
        assertThat(grids("list").out())
                .containsSubsequence(
                        "AGQG.tif",
                        "latitude -40 to -28, longitude 140 to 154, 421 x 361 nodes",
                        "not used",
                        "AGQG_small.tif",
                        "grids fetch AUSGeoid2020",
                        "UNREADABLE",
                        "PIT1");
    }

    @Test
    void verifiesThePublishedValueAndEveryNode() throws IOException {
        assertThat(grids("verify").err()).contains("no grids");
        TestGrids.write(folder.resolve("au_ga_AGQG_20201120.tif"), CENTRE, (lon, lat) -> 19.185);
        Cli extract = grids("verify");
        assertThat(extract.status()).isZero();
        assertThat(extract.out()).contains("unlike the published one", "19.185 m", "as published");

        TestGrids.write(folder.resolve("AUSGeoid2020.tif"), CENTRE, (lon, lat) -> 19.730);
        Path damaged = TestGrids.write(folder.resolve("AUSGeoid09.tif"), TestGrids.SOUTH_EAST, TestGrids::agqg);
        byte[] bytes = Files.readAllBytes(damaged);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 500, (byte) 0xFF);
        Files.write(damaged, bytes);
        Cli wrong = grids("verify");
        assertThat(wrong.out()).contains("but 19.727 m is published");
        assertThat(wrong.err()).contains("2 of 3 files failed");
        assertThat(grids("verify", "agqg").status()).isZero();
    }

    @Test
    void drawsTheDifferenceWithItsSign() throws IOException {
        TestGrids.writeAll(folder);
        Path png = folder.resolve("map.png");
        assertThat(grids("map", "difference", png, "--size", 300).status()).isZero();
        // The test AUSGeoid2020 is above AGQG everywhere, so AHD heights are the lesser: blue.
        BufferedImage image = ImageIO.read(png.toFile());
        Color colour = new Color(image.getRGB(100, 90));
        assertThat(colour.getBlue()).isGreaterThan(colour.getRed() + 60);

        assertThat(grids("map", "AGQG", png).err()).contains("--overwrite");
        assertThat(grids("map", "AGQG", png, "--overwrite", "--uncertainty", "--area", "145,-38,146,-37")
                        .status())
                .isZero();
        assertThat(grids("map", "AUSGeoid09", png, "--overwrite", "--uncertainty")
                        .err())
                .contains("no uncertainty grid");
        assertThat(grids("map", "AGQG", png, "--overwrite", "--area", "146,-38,145,-37")
                        .status())
                .isEqualTo(2);
    }

    /** The only way in which these tests fetch, so that none can reach the real addresses. */
    private Cli fetch(LoopbackServer server, Object... arguments) {
        return grids(Stream.concat(Stream.of("fetch", "--base-url", server.address("/mirror")), Stream.of(arguments))
                .toArray());
    }

    private Cli grids(Object... arguments) {
        return Cli.run(Stream.of(new Object[] {"grids"}, arguments, new Object[] {"--grids", folder})
                .flatMap(Stream::of)
                .toArray());
    }
}
