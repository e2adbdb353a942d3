package org.ausheight.geoserver.admin;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.Installed;
import org.ausheight.io.JsonObject;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * All that the status route shows, at one moment.
 *
 * @param settings those in force, or none if one is wrong
 * @param settingsFault why no heights are converted, or null
 */
record Status(
        List<Path> folders,
        Map<String, String> settings,
        @Nullable String settingsFault,
        List<GridStatus> grids,
        List<LayerStatus> layers,
        List<Installed> parts,
        List<Warnings.Logged> warnings) {

    static Status of(List<GridStatus> grids, List<LayerStatus> layers) {
        Map<String, String> values = new LinkedHashMap<>();
        String fault = null;
        try {
            Settings settings = Settings.current();
            values.put("model", "by frame and datum");
            values.put("interpolation", "each model's own");
            values.putAll(settings.choices());
            values.put("web", Boolean.toString(settings.offersWeb()));
        } catch (HeightException e) {
            fault = e.inFull();
        }
        return new Status(Settings.lenient().grids(), values, fault, grids, layers, Installed.all(), Warnings.recent());
    }

    /** What to look at first. A part that is off is not among them, since a server need not have every module. */
    List<String> problems() {
        List<String> problems = new ArrayList<>();
        if (settingsFault != null) {
            problems.add("A setting is wrong, so no heights are converted.");
        }
        List<GridStatus> present = grids.stream()
                .filter(grid -> grid.state() != GridStatus.State.MISSING)
                .toList();
        if (present.stream().allMatch(grid -> grid.model().datum().isWorldGeoid())) {
            problems.add(
                    present.isEmpty() ? "No height grids are installed." : "No Australian height grids are installed.");
        }
        long failed = grids.stream()
                .filter(grid -> grid.state() == GridStatus.State.FAILED)
                .count();
        if (failed > 0) {
            problems.add(Text.count(failed, "grid file") + " failed a check.");
        }
        long faulty = layers.stream().filter(LayerStatus::needsAttention).count();
        if (faulty > 0) {
            problems.add(Text.count(faulty, "layer") + (faulty == 1 ? " needs" : " need") + " attention.");
        }
        return problems;
    }

    JsonObject json() {
        JsonObject shown = new JsonObject()
                .put("grids", folders.stream().map(Path::toString).toList());
        settings.forEach(shown::put);
        return new JsonObject()
                .put("version", ModuleEntry.VERSION)
                .put("problems", problems())
                .put("grids", grids.stream().map(GridStatus::json).toList())
                .put("settings", shown.put("fault", settingsFault))
                .put(
                        "warnings",
                        warnings.stream()
                                .map(warning -> new JsonObject()
                                        .put("time", timeOf(warning))
                                        .put("message", warning.message()))
                                .toList())
                .put(
                        "parts",
                        parts.stream()
                                .map(part -> new JsonObject()
                                        .put("name", part.job())
                                        .put("on", part.isOn())
                                        .put("reason", part.isOn() ? null : part.obstacle()))
                                .toList())
                .put("layers", layers.stream().map(LayerStatus::json).toList());
    }

    static String timeOf(Warnings.Logged warning) {
        return warning.time().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
