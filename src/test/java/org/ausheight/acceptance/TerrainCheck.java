package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;

/** A DEM of rough hills, and clients that ask for its tiles. */
abstract class TerrainCheck extends ServerCheck {
    /** In metres. */
    private static final int CELL = 2;

    String address(String layer) {
        return "heights/terrain/" + workspace.name + ":" + layer + "/";
    }

    Reply terrain(String layer, String path, String... parameters) {
        return workspace.server.anonymous().get(address(layer) + path, parameters);
    }

    /** A square in AHD, tiled and compressed, whose north-west corner is near 146 east, 37.03 south. */
    Path hills(int side) throws IOException {
        Random random = new Random(side);
        return TestGrids.writeDem(
                workspace.folder().resolve("hills.tif"),
                7855,
                5711,
                new Placement(RasterLayers.WEST, RasterLayers.NORTH, CELL, 0, 0, -CELL, false),
                side,
                side,
                (column, row) -> 500
                        + 150 * Math.sin(column / 400) * Math.cos(row / 300)
                        + 4 * Math.sin(column / 17 + row / 23)
                        + 0.2 * random.nextDouble());
    }

    /** Publishes three quarters of a square DEM as a mosaic. The south-east is its gap. */
    String mosaicOf(String layer, Path dem, int side, boolean withOverviews) throws IOException {
        Path tiles = workspace.folder();
        int half = side / 2;
        for (int quarter = 0; quarter < 3; quarter++) {
            Path tile = tiles.resolve(quarter + ".tif");
            External.run(
                    "gdal_translate",
                    "-co",
                    "TILED=YES",
                    "-co",
                    "COMPRESS=DEFLATE",
                    "-srcwin",
                    quarter % 2 * half,
                    quarter / 2 * half,
                    half,
                    half,
                    dem,
                    tile);
            if (withOverviews) {
                addOverviews(tile);
            }
        }
        return rasters.upload(layer, "imagemosaic", "application/zip", workspace.zip(tiles), "");
    }

    static Path addOverviews(Path dem) {
        External.run("gdaladdo", "-r", "average", dem, 2, 4, 8, 16);
        return dem;
    }

    /** Seeded tiles over {@link #hills}, from a range of levels. */
    List<TerrainTile> tilesOver(int side, String kind, int coarsest, int finest, int count) {
        Random random = new Random(count);
        double[] northWest =
                workspace.reference.project("EPSG:7855", "EPSG:7844", RasterLayers.WEST, RasterLayers.NORTH);
        double[] southEast = workspace.reference.project(
                "EPSG:7855", "EPSG:7844", RasterLayers.WEST + side * CELL, RasterLayers.NORTH - side * CELL);
        return IntStream.range(0, count)
                .mapToObj(i -> TerrainTile.at(
                        kind,
                        coarsest + i % (finest - coarsest + 1),
                        random.nextDouble(northWest[0], southEast[0]),
                        random.nextDouble(southEast[1], northWest[1])))
                .toList();
    }

    /** Has some clients make numbered requests for a time, and returns how many they made a second. */
    static double load(int clients, Duration time, IntConsumer request)
            throws InterruptedException, ExecutionException {
        AtomicInteger next = new AtomicInteger();
        long start = System.nanoTime();
        Callable<Object> client = Executors.callable(() -> {
            while (System.nanoTime() - start < time.toNanos()) {
                request.accept(next.getAndIncrement());
            }
        });
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Object> done : threads.invokeAll(Collections.nCopies(clients, client))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
        return next.get() * 1e9 / (System.nanoTime() - start);
    }

    /** Requests for every kind of tile in three datums, each of which asserts that it gets what a lone client got. */
    IntConsumer sameAsAlone(int side, int tilesOfEach, String... layers) {
        List<Runnable> checks = new ArrayList<>();
        for (String layer : layers) {
            for (String kind : TerrainTile.KINDS) {
                List<TerrainTile> tiles = tilesOver(side, kind, 11, 19, tilesOfEach);
                for (int i = 0; i < tiles.size(); i++) {
                    String path = tiles.get(i).path();
                    String datum = "datum="
                            + List.of("ellipsoidal", "AHD", "AVWS", "ellipsoidal")
                                    .get(i % 4);
                    byte[] alone = terrain(layer, path, datum).ok().body();
                    checks.add(() -> {
                        Reply reply = terrain(layer, path, datum).ok();
                        assertThat(Arrays.equals(alone, reply.body()))
                                .as(reply.request())
                                .isTrue();
                    });
                }
            }
        }
        Collections.shuffle(checks, new Random(1));
        return number -> checks.get(number % checks.size()).run();
    }
}
