package org.ausheight.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Point clouds, beside a program that only reads and writes them with LASzip. The variable LASZIP names it. */
final class CloudTimes {
    private static final int ROUNDS = 3;

    private final Map<String, String> environment;
    private final Path scratch;

    CloudTimes(Path grids, Path scratch) {
        environment = Map.of("AUSHEIGHT_GRIDS", grids.toString(), "JAVA_OPTS", "-Xmx256m");
        this.scratch = scratch;
    }

    void run() throws IOException {
        String laszip = System.getenv("LASZIP");
        for (int format : new int[] {1, 6}) {
            for (int millions : new int[] {5, 20, 100}) {
                Path plain = AirborneSurvey.write(scratch.resolve("survey.las"), format, millions * 1_000_000);
                Path input = scratch.resolve("survey.laz");
                convert(plain, input, "AHD");
                Files.delete(plain);
                compare(input, "format " + format + ", " + millions + " million points", laszip);
            }
        }
        Path input = scratch.resolve("survey.laz");
        Compare.row(
                "| the last, from MGA2020 to MGA94 too | %.1f s | | |",
                convert(input, scratch.resolve("ours.laz"), "AUSH:28355_ELLIPSOIDAL"));
        Compare.row(
                "| the last, to COPC | %.1f s | | |", convert(input, scratch.resolve("ours.copc.laz"), "ellipsoidal"));
    }

    private void compare(Path input, String work, String laszip) throws IOException {
        Path ours = scratch.resolve("ours.laz");
        Path peer = scratch.resolve("peer.laz");
        if (laszip == null) {
            Compare.row("| LAZ, %s | %.2f s | LASZIP is not set | |", work, convert(input, ours, "ellipsoidal"));
            return;
        }
        double[] seconds = Commands.medians(
                ROUNDS,
                () -> convert(input, ours, "ellipsoidal"),
                () -> Commands.time(environment, peer, laszip, input, peer));
        if (Math.abs((double) Files.size(ours) / Files.size(peer) - 1) > 0.01) {
            throw new IllegalStateException("The two did different work: they wrote " + Files.size(ours) + " and "
                    + Files.size(peer) + " bytes");
        }
        Compare.row(
                "| LAZ, %s | %.2f s | LASzip: %.2f s | %.1fx |", work, seconds[0], seconds[1], seconds[1] / seconds[0]);
    }

    private double convert(Path input, Path output, String to) throws IOException {
        return Commands.time(environment, output, Commands.LAUNCHER, "convert", input, output, "--to", to);
    }
}
