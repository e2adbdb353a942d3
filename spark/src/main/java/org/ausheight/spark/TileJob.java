package org.ausheight.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.coverage.DemConversion;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
    private TileOptions options = new TileOptions();

    @Mixin
    private SettingsOptions settingsOptions = new SettingsOptions();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec command;

    private final PrintWriter out;

    TileJob(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = settingsOptions.settings();
        DemConversion conversion;
        try {
            conversion = options.conversion(settings, 1);
        } catch (HeightException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        checkGrids(conversion);

        // A context that was running already belongs to the caller; spark-submit's exit stops any other.
        JavaSparkContext context = JavaSparkContext.fromSparkContext(
                SparkContext.getOrCreate(new SparkConf().setIfMissing("spark.app.name", "ausheight")));
        Configuration hadoop = context.hadoopConfiguration();
        Folders folders = Folders.of(input, output, hadoop);
        try {
            folders.begin(hadoop);
            List<String> tiles = list == null ? TileList.under(folders, hadoop) : TileList.read(list, folders, hadoop);
            RunReport report = new RunReport(convert(context, settings, folders, tiles));
            report.summarise(out);
            report.write(folders, hadoop, out);
            return report.failures().isEmpty() ? 0 : 1;
        } finally {
            folders.end(hadoop);
        }
    }

    private List<Outcome> convert(JavaSparkContext context, Settings settings, Folders folders, List<String> tiles) {
        ShippedGrids grids = ShippedGrids.withoutUncertainty(context, settings);
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        int threads = context.getConf().getInt("spark.task.cpus", 1);
        int tasks = Math.min(tiles.size(), Math.max(4 * context.defaultParallelism(), tiles.size() / TILES_PER_TASK));
        List<String[]> rows = context.parallelize(tiles, tasks)
                .mapPartitions(new TileTask(options, threads, folders, grids, hadoop))
                .collect();
        grids.release();
        return rows.stream().map(Outcome::of).toList();
    }

    /** Fails now for a grid whose lack would fail every tile. Which frame a tile is in is not known until it is read. */
    private static void checkGrids(DemConversion conversion) {
        HeightSpec from = conversion.from();
        HeightDatum source = from == null ? HeightDatum.ELLIPSOIDAL : from.datum();
        try {
            open(Frame.GDA2020, source, conversion);
        } catch (HeightException missing) {
            try {
                open(Frame.GDA94, source, conversion);
            } catch (HeightException alsoMissing) {
                throw new HeightException(
                        missing.getMessage() + " Grids are read from the driver's own disk.", missing);
            }
        }
    }

    private static void open(Frame frame, HeightDatum source, DemConversion conversion) {
        HeightShift.between(
                new HeightReference(frame, source),
                new HeightReference(frame, conversion.to().datum()),
                conversion.settings());
    }
}
