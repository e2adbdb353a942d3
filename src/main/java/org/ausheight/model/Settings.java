package org.ausheight.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Internal;
import org.ausheight.io.Secrecy;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * The settings {@code grids}, {@code model}, {@code interpolation}, {@code outside}, {@code approximate} and {@code web}.
 * Immutable.
 *
 * <p>Each comes from the first of: what the program passes, the system property {@code ausheight.NAME}, the variable
 * {@code AUSHEIGHT_NAME}, and a line of {@code ausheight.properties} beside the grids.
 */
public final class Settings {
    static final List<String> NAMES = List.of("grids", "model", "interpolation", "outside", "approximate", "web");

    private final List<Path> grids;
    private final @Nullable Model model;
    private final @Nullable Interpolation interpolation;
    private final boolean failsOutside;
    private final boolean approximate;
    private final boolean web;

    private Settings(List<Path> grids, Map<String, String> values) {
        this.grids = List.copyOf(grids);
        Secrecy.addGridFolders(grids);
        String modelName = values.getOrDefault("model", "");
        model = modelName.isEmpty() ? null : Model.named(modelName);
        String method = choice(values, "interpolation", "bicubic", "bilinear");
        interpolation = method.isEmpty() ? null : Interpolation.valueOf(method.toUpperCase(Locale.ROOT));
        failsOutside = choice(values, "outside", "nodata", "fail").equals("fail");
        approximate = choice(values, "approximate", "true", "false").equals("true");
        web = !choice(values, "web", "true", "false").equals("false");
    }

    /**
     * {@return the settings in force now}
     *
     * @throws HeightException if one has a wrong value
     */
    public static Settings current() {
        return of(Map.of());
    }

    /**
     * {@return the settings in force now, with some of them replaced}
     *
     * @param overrides values by name, such as {@code Map.of("grids", "/data/geoids")}
     * @throws HeightException if a name or a value is wrong
     */
    public static Settings of(Map<String, String> overrides) {
        return resolve(overrides, System.getenv(), true);
    }

    /**
     * As {@link #of}, without starting GeoTools to ask its locators: outside a host they have nothing to find.
     *
     * @hidden
     */
    @Internal
    public static Settings standalone(Map<String, String> overrides) {
        return resolve(overrides, System.getenv(), false);
    }

    /**
     * For describing what is installed, and never for a height: the settings in force or, if one is wrong, the defaults
     * over the same folders.
     *
     * @hidden
     */
    @Internal
    public static Settings lenient() {
        try {
            return current();
        } catch (HeightException wrong) {
            return new Settings(foldersInForce(), Map.of());
        }
    }

    private static List<Path> foldersInForce() {
        try {
            Map<String, String> masks = new HashMap<>(Map.of("model", "AUSGeoid2020", "interpolation", "bicubic"));
            masks.putAll(Map.of("outside", "fail", "approximate", "false", "web", "false"));
            return of(masks).grids;
        } catch (HeightException unreadable) {
            return folders(System.getProperty("ausheight.grids", System.getenv().getOrDefault("AUSHEIGHT_GRIDS", "")));
        }
    }

    private static List<Path> folders(String given) {
        try {
            return given.isBlank()
                    ? GridFolders.defaults(System.getenv(), true)
                    : GridFolders.split(given, Path.of(""));
        } catch (HeightException noPath) {
            return List.of();
        }
    }

    static Settings resolve(Map<String, String> overrides, Map<String, String> environment, boolean askGeoTools) {
        for (String name : overrides.keySet()) {
            if (!NAMES.contains(name)) {
                throw new HeightException(
                        Text.quote(name) + " is not a setting. The settings are " + String.join(", ", NAMES) + ".");
            }
        }
        Map<String, String> values = new HashMap<>();
        for (String name : NAMES) {
            String value = overrides
                    .getOrDefault(name, System.getProperty("ausheight." + name, ""))
                    .strip();
            if (value.isEmpty()) {
                value = environment
                        .getOrDefault("AUSHEIGHT_" + name.toUpperCase(Locale.ROOT), "")
                        .strip();
            }
            if (!value.isEmpty()) {
                values.put(name, value);
            }
        }
        String given = values.get("grids");
        List<Path> folders =
                given != null ? GridFolders.split(given, Path.of("")) : GridFolders.defaults(environment, askGeoTools);
        SettingsFile file = SettingsFile.find(folders).orElse(null);
        if (file == null) {
            return new Settings(folders, values);
        }
        String listed = file.values().getOrDefault("grids", "");
        if (given == null && !listed.isEmpty()) {
            folders = GridFolders.split(listed, file.path().resolveSibling(""));
            SettingsFile.find(folders).ifPresent(further -> further.values().forEach(file.values()::putIfAbsent));
        }
        Map<String, String> merged = new HashMap<>(file.values());
        merged.putAll(values);
        try {
            return new Settings(folders, merged);
        } catch (HeightException e) {
            throw new HeightException(e.inFull() + " Check " + file.path() + ".", e);
        }
    }

    private static String choice(Map<String, String> values, String name, String first, String second) {
        String given = values.getOrDefault(name, "");
        String value = given.toLowerCase(Locale.ROOT);
        if (!value.isEmpty() && !value.equals(first) && !value.equals(second)) {
            throw new HeightException(
                    "The setting " + name + " is " + Text.quote(given) + ". Use " + first + " or " + second + ".");
        }
        return value;
    }

    /** {@return the folders that are searched for grids, in order} */
    public List<Path> grids() {
        return grids;
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public Optional<Model> model() {
        return Optional.ofNullable(model);
    }

    Optional<Interpolation> interpolation() {
        return Optional.ofNullable(interpolation);
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public boolean failsOutside() {
        return failsOutside;
    }

    boolean approximate() {
        return approximate;
    }

    /**
     * Whether GeoServer offers the calculator and terrain.
     *
     * @hidden
     */
    @Internal
    public boolean offersWeb() {
        return web;
    }

    /**
     * The settings that bear on a result, but for the folders, which belong to one machine. An unset one is left out.
     *
     * @hidden
     */
    @Internal
    public Map<String, String> choices() {
        Map<String, String> values = new TreeMap<>();
        if (model != null) {
            values.put("model", model.name());
        }
        if (interpolation != null) {
            values.put("interpolation", interpolation.toString());
        }
        values.put("outside", failsOutside ? "fail" : "nodata");
        values.put("approximate", Boolean.toString(approximate));
        return values;
    }

    /**
     * These folders with exactly those {@link #choices}, whatever is in force.
     *
     * @hidden
     */
    @Internal
    public static Settings exactly(List<Path> grids, Map<String, String> choices) {
        return new Settings(grids, choices);
    }

    @Override
    public String toString() {
        return "grids=" + grids + " " + choices();
    }
}
