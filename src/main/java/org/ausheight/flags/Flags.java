package org.ausheight.flags;

import java.io.File;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The five settings, and some of the {@link Options} for files, as flags. A picocli mixin. */
@CommandLine.Command
public final class Flags {
    private final Map<Flag, OptionSpec> options = new EnumMap<>(Flag.class);

    private final Map<String, OptionSpec> settings = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    public Flags(Flag... flags) {
        for (Flag flag : flags) {
            options.put(
                    flag,
                    option(flag.toString(), flag.label, flag.description)
                            .required(flag == Flag.TO)
                            .build());
        }
        setting("grids", "DIR", "Folder of grids, in place of the usual ones. May be repeated.");
        setting(
                "model",
                "NAME",
                "AGQG, AUSGeoid2020, AUSGeoid09, AUSGeoid98 or AGQG_20191107. Default: by the ellipsoidal end.");
        setting("interpolation", "HOW", "bicubic or bilinear. Default: the model's.");
        setting("outside", "WHAT", "Where a grid has no value: nodata (default) or fail.");
        setting(
                "approximate",
                "",
                "Where a grid is not installed, use the embedded model (typically 0.3 m out, and 1 to 2 m in places; not for survey work).");
    }

    private void setting(String name, String label, String description) {
        settings.put(name, option("--" + name, label, description).build());
    }

    private static OptionSpec.Builder option(String name, String label, String description) {
        Class<?> type = label.isEmpty()
                ? boolean.class
                : name.equals("--layer") || name.equals("--grids") ? String[].class : String.class;
        return OptionSpec.builder(name)
                .description(description)
                .paramLabel(label)
                .type(type);
    }

    @Spec
    void addTo(CommandSpec mixin) {
        Stream.concat(options.values().stream(), settings.values().stream()).forEach(mixin::addOption);
    }

    private static List<String> values(OptionSpec option) {
        return option.typedValues().stream()
                .flatMap(value -> value instanceof Collection<?> several ? several.stream() : Stream.of(value))
                .map(String::valueOf)
                .toList();
    }

    /** The flags over the other sources of settings. */
    public Settings settings() {
        Map<String, String> given = new HashMap<>();
        settings.forEach((name, option) -> given.put(name, String.join(File.pathSeparator, values(option))));
        given.values().removeAll(Set.of(""));
        asUsage(() -> Settings.exactly(List.of(), given));
        return Settings.standalone(given);
    }

    /** The settings that were given, as they would be typed. */
    public List<String> settingsAsArguments() {
        return settings.values().stream()
                .flatMap(option -> values(option).stream()
                        .flatMap(value -> option.type() == boolean.class
                                ? Stream.of(option.longestName()).filter(name -> value.equals("true"))
                                : Stream.of(option.longestName(), value)))
                .toList();
    }

    /** Those that were given. */
    public Options options() {
        Options given = Options.NONE;
        for (Map.Entry<Flag, OptionSpec> option : options.entrySet()) {
            for (String value : values(option.getValue())) {
                Options before = given;
                given = asUsage(() -> before.with(option.getKey(), value));
            }
        }
        return given;
    }

    public HeightFiles files() {
        Settings inForce = settings();
        return asUsage(
                () -> HeightFiles.using(inForce, options(), Runtime.getRuntime().availableProcessors()));
    }

    /** A flag whose value names nothing is wrong usage. */
    public <T> T asUsage(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (HeightException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    /** Sets how a command parses its arguments, and how it reports wrong usage and failures. */
    public static CommandLine prepare(
            CommandLine line, PrintWriter out, PrintWriter err, Consumer<Exception> onFailure) {
        return line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((wrong, given) -> {
                    err.println("ausheight: " + Text.oneLine(String.valueOf(wrong.getMessage())));
                    err.println(
                            "See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, failed, parsed) -> {
                    onFailure.accept(failure);
                    return CommandLine.ExitCode.SOFTWARE;
                });
    }
}
