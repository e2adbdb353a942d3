package org.ausheight.spark;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.ausheight.flags.Flags;
import picocli.CommandLine;

/** The job that {@code spark-submit} runs. Its exit status is 0 when done, 1 when any tile failed, and 2 for wrong usage. */
public final class ConvertTiles {
    private ConvertTiles() {}

    /**
     * Converts the heights in GeoTIFF tiles.
     *
     * @param arguments {@code IN OUT --to X}, and the flags that {@code --help} lists
     */
    public static void main(String[] arguments) {
        int status = run(new PrintWriter(System.out, true, Charset.defaultCharset()), arguments);
        // A cluster's manager may take any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Everything goes to one stream, apart from Spark's log, which is on standard error. */
    static int run(PrintWriter out, String... arguments) {
        return Flags.prepare(
                        new CommandLine(new TileJob(out)),
                        out,
                        out,
                        failure -> out.println("ausheight: " + Outcome.describe(failure)))
                .execute(arguments);
    }
}
