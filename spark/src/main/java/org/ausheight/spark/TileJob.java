package org.ausheight.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ausheight.conversion.Declaration;
import org.ausheight.flags.Flags;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The driver's part: checks what it can, hands out the tiles, and reports. */
@Command(
        name = "spark-submit gt-ausheight-spark.jar",
        description = "Converts the heights in GeoTIFF tiles. A rerun passes over those that are done.",
        sortOptions = false)
final class TileJob implements Callable<Integer> {
    /** Bounds the work that is repeated when an executor is lost. */
    private static final int TILES_PER_TASK = 32;

    @Parameters(index = "0", paramLabel = "IN", description = "The folder of tiles, on any Hadoop file system.")
    private String input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The folder to write, which mirrors IN.")
    private String output;

    @Option(
            names = "--list",
            paramLabel = "FILE",
            description = "The tiles to convert, one a line, as paths in IN. Default: every .tif and .tiff under it.")
    private @Nullable String list;

    @Mixin
    private Flags flags = new Flags(
            Flag.FROM, Flag.TO, Flag.EPOCH, Flag.TRUST_FROM, Flag.OVERWRITE, Flag.COMPRESS, Flag.COG, Flag.NODATA);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final PrintWriter out;

    TileJob(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = flags.settings();
        flags.files();
        checkGrids(flags.options(), settings);

        // A context that was running already belongs to the caller; spark-submit's exit stops any other.
        JavaSparkContext context = JavaSparkContext.fromSparkContext(
                SparkContext.getOrCreate(new SparkConf().setIfMissing("spark.app.name", "ausheight")));
        Configuration hadoop = context.hadoopConfiguration();
        Folders folders = Folders.of(input, output, hadoop);
        try {
            folders.begin(hadoop);
            List<String> tiles =
                    list == null ? TileList.under(folders, hadoop, out) : TileList.read(list, folders, hadoop);
            RunReport report = new RunReport(convert(context, settings, folders, tiles));
            report.summarise(out);
            report.write(folders, hadoop, out);
            return report.failures().isEmpty() ? 0 : 1;
        } finally {
            folders.end(hadoop);
        }
    }

    private List<Outcome> convert(JavaSparkContext context, Settings settings, Folders folders, List<String> tiles) {
        ShippedGrids grids = new ShippedGrids(context, settings, false);
        grids.warnings().forEach(out::println);
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        int threads = context.getConf().getInt("spark.task.cpus", 1);
        int tasks = Math.min(tiles.size(), Math.max(4 * context.defaultParallelism(), tiles.size() / TILES_PER_TASK));
        List<String[]> rows = context.parallelize(tiles, tasks)
                .mapPartitions(new TileTask(flags.options(), threads, folders, grids, hadoop))
                .collect();
        grids.release();
        return rows.stream().map(Outcome::of).toList();
    }

    /** Fails now for a grid whose lack would fail every tile. Which frame a tile is in is not known until it is read. */
    private static void checkGrids(Options options, Settings settings) {
        options.requireNoEpochColumn();
        HeightDatum source = datum(options, Flag.FROM, settings);
        HeightDatum target = datum(options, Flag.TO, settings);
        try {
            HeightShift.between(Frame.GDA2020, source, target, settings);
        } catch (HeightException missing) {
            try {
                HeightShift.between(Frame.GDA94, source, target, settings);
            } catch (HeightException alsoMissing) {
                throw new HeightException(
                        missing.getMessage() + " Grids are read from the driver's own disk.", missing);
            }
        }
    }

    private static HeightDatum datum(Options options, Flag flag, Settings settings) {
        return Optional.ofNullable(options.text(flag))
                .flatMap(text -> Declaration.parse(text, "", () -> settings).find(Declaration.DATUM))
                .orElse(HeightDatum.ELLIPSOIDAL);
    }
}
