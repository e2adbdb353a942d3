package org.ausheight.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ausheight.grid.GridSamples.NODES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ausheight.cli.Main;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridFileTest {
    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static GridFile assertIsTheSample(Path file, Lattice nodes) {
        GridFile grid = GridFile.open(file);
        Lattice found = grid.values().lattice();
        assertArrayEquals(
                new double[] {nodes.west(), nodes.north(), nodes.east(), nodes.south(), nodes.columns(), nodes.rows()},
                new double[] {found.west(), found.north(), found.east(), found.south(), found.columns(), found.rows()},
                1e-9);
        for (int row = 0; row < nodes.rows(); row++) {
            for (int column = 0; column < nodes.columns(); column++) {
                assertEquals(GridSamples.value(column, row), grid.values().node(column, row), 2e-5);
            }
        }
        return grid;
    }

    @Test
    void readsGtxAndGeoTiff() throws IOException {
        assertThat(assertIsTheSample(file("a.GTX", GridSamples.gtx(NODES)), NODES)
                        .xi())
                .isNull();
        assertIsTheSample(GridSamples.geoTiff(folder.resolve("a.tif"), NODES), NODES);
    }

    @Test
    void readsNtv2WithDeflectionsInEitherByteOrder() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            GridFile grid = assertIsTheSample(file("a.gsb", GridSamples.ntv2(NODES, order, "AHD_1971")), NODES);
            assertEquals(-2.5, grid.xi().node(280, 5));
            assertEquals(5, grid.eta().node(280, 5));
        }
    }

    @Test
    void readsWinterHoweverItWasSaved() throws IOException {
        String text = GridSamples.winter(NODES);
        for (String variant : List.of(
                text,
                text.substring(text.indexOf('\n') + 1),
                "\ufeff" + text.replace("\n", "\r\n") + "\r\n",
                text.replaceAll(" +", "\t").strip())) {
            assertEquals(
                    5,
                    assertIsTheSample(file("a.dat", variant.getBytes(StandardCharsets.UTF_8)), NODES)
                            .eta()
                            .node(280, 5));
        }
        assertIsTheSample(file("a.dat", text.getBytes(StandardCharsets.UTF_16)), NODES);
    }

    @Test
    void findsTheLinesOfALargeWinterFileByTheirLength() throws IOException {
        Lattice nodes = new Lattice(142, -34, 1 / 60.0, 1 / 60.0, 300, 260);
        String text = GridSamples.winter(nodes);
        assertThat(text.length()).isGreaterThan(WinterGrid.WHOLE_TEXT_LIMIT);
        assertIsTheSample(file("a.dat", text.getBytes(StandardCharsets.US_ASCII)), nodes);
        assertIsTheSample(file("a.dat", text.replace("\n", "\r\n").strip().getBytes(StandardCharsets.US_ASCII)), nodes);
    }

    @Test
    void refusesWinterLinesOutOfOrder() throws IOException {
        List<String> lines = new ArrayList<>(GridSamples.winter(NODES).lines().toList());
        Collections.swap(lines, 400, 401);
        Grid grid = GridFile.open(Files.write(folder.resolve("a.dat"), lines)).values();
        assertThatThrownBy(() -> grid.node(0, 0)).hasMessageContaining("node 400 is out of order");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3 -mo AREA_OR_POINT=Point",
                "-co COMPRESS=LZW -co ENDIANNESS=BIG -co BIGTIFF=YES",
                "-ot Float64 -co COMPRESS=ZSTD",
                "-ot Int16 -scale 0 1 0 1000 -a_scale 0.001 -a_nodata -32768"
            })
    void readsGeoTiffsAsGdalWritesThem(String options) throws IOException {
        List<Object> command = new ArrayList<>(
                List.of("gdal_translate", "-q", file("a.gtx", GridSamples.gtx(NODES)), folder.resolve("a.tif")));
        command.addAll(List.of(options.split(" ")));
        External.run(command.toArray());
        assertIsTheSample(folder.resolve("a.tif"), NODES);
    }

    @Test
    void saysWhatAForeignFileIs() throws IOException {
        Map<String, byte[]> files = Map.of(
                "horizontal NTv2 grid (GDA94 to GDA2020)", GridSamples.ntv2(NODES, ByteOrder.LITTLE_ENDIAN, "GDA2020"),
                "HTML or XML page", "\n<!DOCTYPE html><title>404</title>".getBytes(StandardCharsets.UTF_8),
                "Git LFS pointer",
                        "version https://git-lfs.github.com/spec/v1\noid sha256:0\n".getBytes(StandardCharsets.UTF_8),
                "zip archive", new byte[] {'P', 'K', 3, 4, 20},
                "it is empty", new byte[0]);
        for (Map.Entry<String, byte[]> foreign : files.entrySet()) {
            for (String name : List.of("a.gsb", "a.tif", "a.gtx")) {
                Path file = file(name, foreign.getValue());
                assertThatThrownBy(() -> GridFile.open(file))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContainingAll(foreign.getKey(), name, "grids fetch");
            }
        }
    }

    @Test
    void refusesEveryFormatWhenTruncated() throws IOException {
        for (byte[] whole : List.of(
                GridSamples.gtx(NODES),
                GridSamples.ntv2(NODES, ByteOrder.BIG_ENDIAN, "AHD"),
                GridSamples.winter(NODES).getBytes(StandardCharsets.UTF_8),
                Files.readAllBytes(GridSamples.geoTiff(folder.resolve("a.tif"), NODES)))) {
            for (int length : new int[] {120, whole.length * 3 / 4}) {
                Path file = file("cut.gtx", Arrays.copyOf(whole, length));
                assertThatThrownBy(() -> GridFile.open(file))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining("truncated");
            }
        }
    }

    @Test
    void refusesAHeaderThatClaimsAHugeGrid() throws IOException {
        Path file = file(
                "a.gtx",
                ByteBuffer.wrap(GridSamples.gtx(NODES))
                        .putInt(32, 2_000_000_000)
                        .putInt(36, 2_000_000_000)
                        .array());
        assertThatThrownBy(() -> GridFile.open(file)).hasMessageContaining("claims 2000000000 by 2000000000 nodes");
    }

    @Test
    void neverMixesTheBlocksOfTwoVersionsOfAFile() throws IOException {
        Path file = file("a.gtx", GridSamples.gtx(NODES));
        Grid grid = GridFile.open(file).values();
        grid.node(0, 0);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        assertThatThrownBy(() -> grid.node(299, 0)).hasMessageContaining("changed while in use");
    }

    /** Decoded whole, either file would need 62 MB. */
    @Test
    void onePointOfAFullSizeGridFitsASmallHeap() {
        Path grids = External.standInGrids();
        for (Path folder : List.of(grids, grids.resolve("ntv2"))) {
            assertThat(Jvm.run("-Xmx16m", Main.class, "point", -30, 140, 100, "--grids", folder))
                    .contains("AUSGeoid2020\n");
        }
    }
}
