package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.testing.TerrainTile.MESH;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.ausheight.testing.TerrainTile;
import org.junit.jupiter.api.Test;

/** Prints tiles a second beside a plain GetMap of the same size, and the server's heap under load. No rate is asserted. */
class TerrainTiming extends TerrainCheck {
    private static final int SIDE = 4000;
    private static final int CLIENTS = 2;
    private static final int ROUNDS = 5;
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final double MERCATOR_WIDTH = 2 * Math.PI * 6_378_137;

    private String[] publish(String name) throws IOException {
        Path dem = hills(SIDE);
        String mosaic = mosaicOf(name + "_mosaic", dem, SIDE, true);
        return new String[] {rasters.publish(name + "_geotiff", addOverviews(dem), ""), mosaic};
    }

    @Test
    void besideGetMap() throws Exception {
        for (String layer : publish("timed")) {
            for (String kind : TerrainTile.KINDS) {
                // From four times coarser than the DEM to four times finer.
                int own = kind.equals(MESH) ? 17 : 16;
                List<TerrainTile> tiles = tilesOver(SIDE, kind, own - 2, own + 2, 500);
                IntConsumer[] sides = {
                    i -> getMap(layer, tiles.get(i % tiles.size())),
                    i -> workspace
                            .server
                            .anonymous()
                            .getWithHeader(
                                    address(layer) + tiles.get(i % tiles.size()).path(), "Accept-Encoding", "gzip")
                            .ok()
                };
                double[][] rates = new double[2][ROUNDS];
                // The two take turns, so that other load on the machine falls on both. The first rounds warm up.
                for (int round = -2; round < ROUNDS; round++) {
                    for (int side = 0; side < 2; side++) {
                        rates[side][Math.max(round, 0)] = load(CLIENTS, ROUND, sides[side]);
                    }
                }
                double maps = median(rates[0]);
                double terrain = median(rates[1]);
                System.out.printf(
                        "%-14s %-12s %4.0f tiles a second, GetMap %4.0f, ratio %.2f%n",
                        layer, kind, terrain, maps, terrain / maps);
            }
        }
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** The same area with a pixel for each post, in a 2D CRS and the default style. */
    private void getMap(String layer, TerrainTile tile) {
        boolean mesh = tile.kind().equals(MESH);
        double span = (mesh ? 180 : MERCATOR_WIDTH) / (1 << tile.level());
        double west = tile.x() * span - (mesh ? 180 : MERCATOR_WIDTH / 2);
        double south = mesh ? tile.y() * span - 90 : MERCATOR_WIDTH / 2 - (tile.y() + 1) * span;
        int pixels = mesh ? 65 : 256;
        Reply map = workspace
                .server
                .anonymous()
                .get(
                        "wms",
                        "service=WMS",
                        "version=1.1.1",
                        "request=GetMap",
                        "styles=",
                        "layers=" + workspace.name + ":" + layer,
                        "srs=" + (mesh ? "EPSG:4326" : "EPSG:3857"),
                        "bbox=" + west + "," + south + "," + (west + span) + "," + (south + span),
                        "width=" + pixels,
                        "height=" + pixels,
                        "format=image/png");
        assertThat(map.ok().header("Content-Type")).isEqualTo("image/png");
    }

    @Test
    void eightClientsForAMinute() throws Exception {
        IntConsumer requests = sameAsAlone(SIDE, 45, publish("busy"));
        load(8, Duration.ofSeconds(10), requests);
        System.out.println("Eight clients, after warming up: " + memory());
        for (int seconds = 20; seconds <= 60; seconds += 20) {
            double rate = load(8, Duration.ofSeconds(20), requests);
            System.out.printf("Eight clients, after %d s: %.0f right tiles a second, %s%n", seconds, rate, memory());
        }
    }

    /** A histogram of the heap begins with a full collection, and ends with the total of what is live. */
    private static String memory() throws IOException {
        String process = System.getProperty("geoserver.pid");
        if (process == null) {
            return "heap unknown without -Dgeoserver.pid";
        }
        String histogram = External.run("jcmd", process, "GC.class_histogram").strip();
        double megabytes = Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
        String[] files = Path.of("/proc", process, "fd").toFile().list();
        return "live heap %.1f MB".formatted(megabytes) + (files == null ? "" : ", " + files.length + " open files");
    }
}
