package org.ausheight.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs us beside PROJ and GDAL on the same inputs, and prints the ratios as a Markdown table. */
public final class Compare {
    private static final List<String> PARTS =
            List.of("points", "dem", "large", "huge", "ascii", "table", "lidar", "start", "field");

    /** In metres: more than bicubic and bilinear differ by, and far less than a height left unconverted. */
    private static final double AGREEMENT = 0.05;

    private Compare() {}

    /** @param arguments a folder with PROJ's GeoTIFFs of AUSGeoid2020 and AGQG, then the parts to run */
    public static void main(String[] arguments) throws IOException, RunnerException {
        List<String> asked = Stream.of(arguments).skip(1).toList();
        if (arguments.length == 0 || !PARTS.containsAll(asked) || !Files.exists(grid(Path.of(arguments[0])))) {
            System.err.println(
                    "Usage: bench/run GRIDS [" + String.join("|", PARTS) + "]...\nGRIDS holds " + grid(Path.of("")));
            System.exit(2);
        }
        Path grids = Path.of(arguments[0]).toAbsolutePath();
        Path scratch = Files.createTempDirectory("ausheight-bench");
        Commands commands = new Commands(grids, scratch);
        System.out.println("| Work | gt-ausheight | Peer | Ratio |\n|---|---|---|---|");
        try {
            for (String part : asked.isEmpty() ? PARTS : asked) {
                switch (part) {
                    case "points" -> points(grids, scratch);
                    case "dem" -> {
                        commands.dem(7000, true, 5);
                        commands.dem(7000, false, 5);
                    }
                    case "large" -> commands.dem(20_000, true, 1);
                    case "huge" -> commands.underSmallHeap(22_400, 44_800);
                    case "ascii" -> commands.asciiGrid(5000);
                    case "table" -> commands.table(5_000_000);
                    case "lidar" -> new CloudTimes(grids, scratch).run();
                    case "field" -> {
                        System.out.print(External.run(
                                Jvm.JAVA,
                                "-Xmx2g",
                                "-cp",
                                System.getProperty("java.class.path"),
                                FieldTimes.class.getName()));
                        commands.geopotential(2000);
                    }
                    default -> commands.start();
                }
            }
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
    }

    private static Path grid(Path grids) {
        return grids.resolve("au_ga_AUSGeoid2020_20180201.tif");
    }

    private static void points(Path grids, Path scratch) throws RunnerException {
        Path gtx = scratch.resolve("grid.gtx");
        External.run("gdal_translate", "-of", "GTX", grid(grids), gtx);
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(PointBenchmark.class.getName())
                        .jvmArgs("-Dausheight.grids=" + grids, "-Dbench.gtx=" + gtx, "-Dbench.tif=" + grid(grids))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        for (String spread : List.of("clustered", "scattered")) {
            RunResult ours = fastest(results, "ours", spread);
            RunResult peer = fastest(results, "proj", spread);
            double bytes = ours.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
            row(
                    "| `MathTransform`, %s | %s, %.3f bytes a point | PROJ from %s: %s | %.1fx |",
                    spread,
                    rate(ours),
                    bytes,
                    peer.getParams().getParam("format"),
                    rate(peer),
                    score(ours) / score(peer));
        }
    }

    private static RunResult fastest(Collection<RunResult> results, String method, String spread) {
        return results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith(method)
                        && result.getParams().getParam("spread").equals(spread))
                .max(Comparator.comparingDouble(Compare::score))
                .orElseThrow();
    }

    private static double score(RunResult result) {
        return result.getPrimaryResult().getScore();
    }

    private static String rate(RunResult result) {
        return String.format(
                Locale.ROOT,
                "%.2f +/- %.2f million/s",
                score(result) / 1e6,
                result.getPrimaryResult().getScoreError() / 1e6);
    }

    static void row(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static void requireAgreement(double ours, double peer) {
        if (!(Math.abs(ours - peer) < AGREEMENT)) {
            throw new IllegalStateException(
                    "The two did different work: our height is " + ours + ", and the peer's " + peer);
        }
    }
}
