package org.ausheight.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ausheight.flags.Flags;
import org.ausheight.format.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code ausheight} command. Its exit status is 0 when done, 1 when it failed, and 2 for wrong usage. */
@Command(
        name = "ausheight",
        description = "Converts between ellipsoidal, AHD, AVWS, EGM96 and EGM2008 heights.",
        footer = {
            "",
            "Examples:",
            "  ausheight grids fetch",
            "  ausheight point -23.6701 133.8855 603.244 --sigma 0.0035",
            "  ausheight info dem.tif",
            "  ausheight check dem.tif --marks marks.csv --marks-from EPSG:7843",
            "  ausheight convert dem.tif dem_avws.tif --from AHD --to AVWS",
            "  ausheight convert marks.csv marks_ahd.csv --from EPSG:7843 --to AHD",
            "  ausheight convert --help"
        })
public final class Main {
    private static final List<String> COMMANDS = List.of(
            "point",
            "info",
            "check",
            "convert",
            "explain",
            "grids",
            "fit",
            "level",
            "gravity",
            "geopotential",
            "terrain-correction",
            "quasigeoid",
            "offsets");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces and GeoTools' log.")
    boolean verbose;

    private Main() {}

    private static Object command(String name) {
        return switch (name) {
            case "point" -> new PointCommand();
            case "info" -> new InfoCommand();
            case "check" -> new CheckCommand();
            case "convert" -> new ConvertCommand();
            case "explain" -> new ExplainCommand();
            case "grids" -> new GridsCommand();
            case "fit" -> new FitCommand();
            case "level" -> new LevelCommand();
            case "gravity" -> new GravityCommand();
            case "terrain-correction" -> new TerrainCorrectionCommand();
            case "geopotential" -> new GeopotentialCommand();
            case "quasigeoid" -> new QuasigeoidCommand();
            case "offsets" -> new OffsetsCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        if (!Arrays.asList(arguments).contains("--verbose")) {
            System.setProperty("java.util.logging.config.class", Silence.class.getName());
        }
        Charset charset = Charset.defaultCharset();
        System.exit(
                run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments));
    }

    /** Runs a command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        line.getCommandSpec()
                .version("gt-ausheight "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(development)"));
        // Reflecting on a command takes time, so only the one that is asked for is built.
        for (String name : arguments.length > 0 && COMMANDS.contains(arguments[0]) ? List.of(arguments[0]) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        Flags.prepare(line, out, err, failure -> main.fail(failure, err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return CommandLine.ExitCode.USAGE;
            }
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return main.fail(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int fail(Throwable failure, PrintWriter err) {
        err.println("ausheight: " + Failures.describe(failure));
        if (verbose) {
            failure.printStackTrace(err);
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** A logging configuration with no handlers, which costs nothing unless a library starts to log. */
    public static final class Silence {
        public Silence() {}
    }
}
