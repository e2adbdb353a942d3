package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

/** Prints the time of requests with and without converted heights. The times are never asserted. */
class Timing extends ServerCheck {
    private static final int WARM_UP = 10;
    private static final int ROUNDS = 21;
    private static final int POINTS = 50_000;

    @Test
    void wfs() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < POINTS; i++) {
            rows.append("p%d,POINT Z (%s %s %s)\n"
                    .formatted(
                            i,
                            400_000 + 50_000 * random.nextDouble(),
                            5_900_000 + 50_000 * random.nextDouble(),
                            1000 * random.nextDouble()));
        }
        String layer = vectors.publish("many", GEOPACKAGE, "EPSG:7855", "POINTZ", rows.toString(), "ellipsoidal");
        for (String format : new String[] {"gml32", "json"}) {
            for (String[] crs : new String[][] {{"EPSG:7855", "AUSH:7855_AHD"}, {"EPSG:7844", "EPSG:9463"}}) {
                compare(
                        "WFS, " + POINTS + " points, " + format + ", " + crs[1],
                        () -> getFeature("2.0.0", layer, "outputFormat=" + format, "srsName=" + crs[0]),
                        () -> getFeature("2.0.0", layer, "outputFormat=" + format, "srsName=" + crs[1]));
            }
        }
    }

    @Test
    void wcs() throws IOException {
        Path large = workspace.folder().resolve("large.tif");
        External.run(
                "gdal_translate",
                "-outsize",
                2400,
                2000,
                "-r",
                "bilinear",
                "-co",
                "TILED=YES",
                rasters.file("EPSG:7855", "Float32", true),
                large);
        String layer = rasters.publish("large", large, "ellipsoidal");
        for (String[] crs : new String[][] {{"EPSG:7855", "AUSH:7855_AHD"}, {"EPSG:7844", "EPSG:9463"}}) {
            compare(
                    "WCS, 2400 x 2000 cells, " + crs[1],
                    () -> getCoverage(layer, "outputCrs=" + crs[0]),
                    () -> getCoverage(layer, "outputCrs=" + crs[1]));
        }
    }

    /** The two take turns, so that other load on the machine falls on both. */
    private static void compare(String what, Supplier<Reply> plain, Supplier<Reply> converted) {
        assertThat(converted.get().ok().body()).isNotEqualTo(plain.get().ok().body());
        double[][] millis = new double[2][ROUNDS];
        for (int round = -WARM_UP; round < ROUNDS; round++) {
            for (int side = 0; side < 2; side++) {
                long start = System.nanoTime();
                (side == 0 ? plain : converted).get().ok();
                millis[side][Math.max(round, 0)] = (System.nanoTime() - start) / 1e6;
            }
        }
        Arrays.sort(millis[0]);
        Arrays.sort(millis[1]);
        double without = millis[0][ROUNDS / 2];
        double with = millis[1][ROUNDS / 2];
        System.out.printf(
                "%-48s median %5.0f ms plain, %5.0f ms converted, ratio %.2f%n", what, without, with, with / without);
    }
}
