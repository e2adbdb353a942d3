package org.ausheight.bench;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.RandomEarth;

/** Whole processes, timed from start to exit. Inputs are in the page cache. We flush our output to disk; the peers do not. */
final class Commands {
    static final String LAUNCHER = Path.of("ausheight").toAbsolutePath().toString();

    private final Path grids;
    private final Path scratch;
    private final Map<String, String> environment;

    Commands(Path grids, Path scratch) {
        this.grids = grids;
        this.scratch = scratch;
        String proj = External.run("projinfo", "--searchpaths").strip().replace("\n", File.pathSeparator);
        environment = Map.of("PROJ_DATA", grids + File.pathSeparator + proj, "AUSHEIGHT_GRIDS", grids.toString());
        // The launcher makes its class archive on the first run.
        External.run(LAUNCHER, "--version");
    }

    void dem(int side, boolean tiled, int rounds) throws IOException {
        Path input = makeDem(side, tiled);
        Path ours = scratch.resolve("ours.tif");
        Path peer = scratch.resolve("peer.tif");
        String ellipsoidal = External.run("projinfo", "EPSG:7855", "--3d", "-o", "WKT2_2019", "-q", "--single-line")
                .strip();
        double[] seconds = medians(
                rounds,
                () -> time(
                        environment,
                        ours,
                        LAUNCHER,
                        "convert",
                        input,
                        ours,
                        "--to",
                        "ellipsoidal",
                        "--compress",
                        "none"),
                () -> time(
                        environment,
                        peer,
                        "gdalwarp",
                        "-q",
                        "-multi",
                        "-wo",
                        "NUM_THREADS=ALL_CPUS",
                        "-t_srs",
                        ellipsoidal,
                        "-co",
                        "TILED=YES",
                        input,
                        peer));
        for (int cell : new int[] {0, side / 3, side - 1}) {
            Compare.requireAgreement(cell(ours, cell), cell(peer, cell));
        }
        Compare.row(
                "| `convert`, %d megapixels in %s | %.2f s | gdalwarp: %.2f s | %.1fx |",
                side * side / 1_000_000, tiled ? "tiles" : "strips", seconds[0], seconds[1], seconds[1] / seconds[0]);
        delete(input, ours, peer);
    }

    void asciiGrid(int side) throws IOException {
        Path input = scratch.resolve("grid.asc");
        Path ours = scratch.resolve("ours.asc");
        Path peer = scratch.resolve("peer.asc");
        External.run("gdal_translate", "-co", "DECIMAL_PRECISION=3", makeDem(side, true), input);
        Map<String, String> capped = new HashMap<>(environment);
        capped.put("JAVA_OPTS", "-Xmx64m");
        double[] seconds = medians(
                3,
                () -> time(capped, ours, LAUNCHER, "convert", input, ours, "--to", "AVWS"),
                () -> time(
                        environment,
                        peer,
                        "gdalwarp",
                        "-q",
                        "-s_srs",
                        "EPSG:7855+5711",
                        "-t_srs",
                        "EPSG:7855+9458",
                        "-co",
                        "DECIMAL_PRECISION=4",
                        input,
                        peer));
        Compare.requireAgreement(cell(ours, side / 3), cell(peer, side / 3));
        Compare.row(
                "| `convert`, an ASCII grid of %d megapixels, `-Xmx64m` | %.2f s | gdalwarp: %.2f s | %.1fx |",
                side * side / 1_000_000, seconds[0], seconds[1], seconds[1] / seconds[0]);
        delete(input, ours, peer);
    }

    void underSmallHeap(int... sides) throws IOException {
        Map<String, String> capped = new HashMap<>(environment);
        capped.put("JAVA_OPTS", "-Xmx256m");
        for (int side : sides) {
            Path input = makeDem(side, true);
            Path output = scratch.resolve("ours.tif");
            double ours = time(
                    capped, output, LAUNCHER, "convert", input, output, "--to", "ellipsoidal", "--compress", "none");
            double copy = time(environment, output, "dd", "bs=1M", "if=" + input, "of=" + output);
            double cells = (double) side * side;
            Compare.row(
                    "| `convert`, %.1f gigapixels, `-Xmx256m` | %.1f s, %.1f ns a cell | a copy by dd: %.1f s | |",
                    cells / 1e9, ours, 1e9 * ours / cells, copy);
            delete(input, output);
        }
    }

    void table(int rows) throws IOException {
        Path commas = scratch.resolve("points.csv");
        Path spaces = scratch.resolve("points.txt");
        Random random = new Random(1);
        try (BufferedWriter csv = Files.newBufferedWriter(commas);
                BufferedWriter text = Files.newBufferedWriter(spaces)) {
            csv.write("lat,lon,height\n");
            for (int i = 0; i < rows; i++) {
                String row = BigDecimal.valueOf(random.nextLong(-3_540_000_000L, -3_530_000_000L), 8) + ","
                        + BigDecimal.valueOf(random.nextLong(14_900_000_000L, 14_910_000_000L), 8) + ","
                        + BigDecimal.valueOf(random.nextLong(1_000_000), 3) + "\n";
                csv.write(row);
                text.write(row.replace(',', ' '));
            }
        }
        Path ours = scratch.resolve("ours.csv");
        Path peer = scratch.resolve("peer.txt");
        Map<String, String> capped = new HashMap<>(environment);
        capped.put("JAVA_OPTS", "-Xmx64m");
        double[] seconds = medians(
                3,
                () -> time(capped, ours, LAUNCHER, "convert", commas, ours, "--from", "EPSG:7843", "--to", "EPSG:9463"),
                () -> time(
                        environment,
                        peer,
                        "sh",
                        "-c",
                        "cs2cs -f %.8f EPSG:7843 EPSG:9463 \"$0\" > \"$1\"",
                        spaces,
                        peer));
        Compare.requireAgreement(lastRow(ours, 3), lastRow(peer, 2));
        Compare.row(
                "| `convert`, %d million CSV rows, `-Xmx64m` | %.2f s | cs2cs: %.2f s | %.1fx |",
                rows / 1_000_000, seconds[0], seconds[1], seconds[1] / seconds[0]);
        delete(commas, spaces, ours, peer);
    }

    void start() throws IOException {
        Path none = scratch.resolve("none");
        double[] seconds = medians(
                21,
                () -> time(
                        environment, none, LAUNCHER, "point", -35.3, 149.1, 600, "--grids", grids, "--outside", "fail"),
                () -> time(environment, none, Jvm.JAVA, "-version"));
        Compare.row(
                "| `ausheight point` | %.3f s | `java -version`: %.3f s | %.1fx as long |",
                seconds[0], seconds[1], seconds[0] / seconds[1]);
    }

    /** We parse the model's 2.4 million lines of text; the peer loads its own binary form. */
    void geopotential(int count) throws IOException {
        RandomEarth earth = new RandomEarth(2190);
        Path model = earth.writeIcgem(scratch.resolve("random.gfc"));
        earth.writeForGeographicLib(scratch);
        Random random = new Random(1);
        String points = Stream.generate(() -> random.nextDouble(-61, -8) + " " + random.nextDouble(93, 174) + "\n")
                .limit(count)
                .collect(Collectors.joining());
        Path commas = Files.writeString(scratch.resolve("points.csv"), "lat,lon\n" + points.replace(' ', ','));
        Path spaces = Files.writeString(scratch.resolve("points.txt"), points);
        Path ours = scratch.resolve("ours.csv");
        Path peer = scratch.resolve("peer.txt");
        double[] seconds = medians(
                3,
                () -> time(environment, ours, LAUNCHER, "geopotential", model, commas, ours),
                () -> time(
                        environment,
                        peer,
                        "Gravity",
                        "-d",
                        scratch,
                        "-n",
                        "random",
                        "-H",
                        "--input-file",
                        spaces,
                        "--output-file",
                        peer));
        Compare.requireAgreement(lastRow(ours, 2), lastRow(peer, 0));
        Compare.row(
                "| `geopotential`, %,d points to degree 2190 | %.1f s | GeographicLib's Gravity: %.1f s | %.1fx |",
                count, seconds[0], seconds[1], seconds[1] / seconds[0]);
        delete(model, commas, spaces, ours, peer);
    }

    /** The sample DEM, stretched to cells of 1 m. */
    private Path makeDem(int side, boolean tiled) {
        Path dem = scratch.resolve("dem.tif");
        External.run(
                "gdal_translate",
                "-outsize",
                side,
                side,
                "-a_ullr",
                600_000,
                6_100_000,
                600_000 + side,
                6_100_000 - side,
                "-a_srs",
                "EPSG:7855+5711",
                "-co",
                "TILED=" + (tiled ? "YES" : "NO"),
                "test-data/dem_ahd.tif",
                dem);
        // Or the first to run would pay for writing it out.
        External.run("sync");
        return dem;
    }

    interface Timed {
        double seconds() throws IOException;
    }

    /** The two take turns, so that other load on the machine falls on both. */
    static double[] medians(int rounds, Timed ours, Timed peer) throws IOException {
        double[][] seconds = new double[2][rounds];
        for (int round = 0; round < rounds; round++) {
            seconds[0][round] = ours.seconds();
            seconds[1][round] = peer.seconds();
        }
        Arrays.sort(seconds[0]);
        Arrays.sort(seconds[1]);
        return new double[] {seconds[0][rounds / 2], seconds[1][rounds / 2]};
    }

    static double time(Map<String, String> environment, Path output, Object... command) throws IOException {
        Files.deleteIfExists(output);
        long start = System.nanoTime();
        External.run(environment, "", command);
        return (System.nanoTime() - start) / 1e9;
    }

    private static double cell(Path dem, int columnAndRow) {
        return Double.parseDouble(External.run("gdallocationinfo", "-valonly", dem, columnAndRow, columnAndRow));
    }

    private static double lastRow(Path table, int column) {
        return Double.parseDouble(External.run("tail", "-n", 1, table).strip().split("[,\\s]+")[column]);
    }

    private static void delete(Path... files) throws IOException {
        for (Path file : files) {
            Files.delete(file);
        }
    }
}
