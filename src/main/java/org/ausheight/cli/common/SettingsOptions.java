package org.ausheight.cli.common;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The five settings, as flags. */
@Internal
public final class SettingsOptions {
    @Option(
            names = "--grids",
            paramLabel = "DIR",
            description = "Folder of grids, in place of the usual ones. May be repeated.")
    private List<String> grids = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "AGQG, AUSGeoid2020, AUSGeoid09, AUSGeoid98 or AGQG_20191107. Default: by the ellipsoidal end.")
    private String model = "";

    @Option(names = "--interpolation", paramLabel = "HOW", description = "bicubic or bilinear. Default: the model's.")
    private String interpolation = "";

    @Option(
            names = "--outside",
            paramLabel = "WHAT",
            description = "Where a grid has no value: nodata (default) or fail.")
    private String outside = "";

    @Option(
            names = "--approximate",
            description = "Where a grid is not installed, use the embedded model (about 0.3 m; not for survey work).")
    private @Nullable Boolean approximate;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** The flags over the other sources of settings. */
    public Settings settings() {
        Map<String, String> flags =
                new HashMap<>(Map.of("model", model, "interpolation", interpolation, "outside", outside));
        flags.put("approximate", approximate == null ? "" : approximate.toString());
        flags.values().removeAll(Set.of(""));
        try {
            Settings.exactly(List.of(), flags);
        } catch (HeightException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        if (!grids.isEmpty()) {
            flags.put("grids", String.join(File.pathSeparator, grids));
        }
        return Settings.standalone(flags);
    }
}
