package org.ausheight.model;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/** The grids in the settings' folders at one moment. Scan again to find those added since. */
@Internal
public final class GridCatalog {
    private final Settings settings;
    private final List<InstalledGrid> installed = new ArrayList<>();
    private final List<String> searched = new ArrayList<>();

    public GridCatalog(Settings settings) {
        this.settings = settings;
        for (Path folder : settings.grids()) {
            List<InstalledGrid> found = new ArrayList<>();
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    Optional<InstalledGrid> grid = InstalledGrid.recognise(file);
                    if (grid.isPresent() && Files.isRegularFile(file)) {
                        found.add(grid.get());
                    }
                }
                searched.add(folder.toString());
            } catch (IOException e) {
                searched.add(folder + (Files.isDirectory(folder) ? " (not readable)" : " (no such folder)"));
            }
            found.sort(InstalledGrid::preference);
            installed.addAll(found);
        }
    }

    /** Adds a folder of the application's own, such as GeoServer's {@code user_projections}, to the default search. */
    public static void addHostFolder(Path folder) {
        GridFolders.HOST_FOLDERS.add(folder.toAbsolutePath().normalize());
    }

    /** Where grids are installed: the first folder that is searched, or else this user's. */
    public Path home() {
        return settings.grids().isEmpty()
                ? GridFolders.userFolder(System.getenv())
                : settings.grids().get(0);
    }

    /** Whether {@link #open} would find a grid, or the embedded one. */
    public boolean has(Model model) {
        return file(model, false).isPresent()
                || (settings.approximate() && !model.datum().isSite());
    }

    /** Every recognised file. Of those for one model, the first is used. */
    public List<InstalledGrid> installed() {
        return Collections.unmodifiableList(installed);
    }

    /** The installed models, site datums included. */
    public List<Model> models() {
        return installed.stream()
                .filter(grid -> !grid.isUncertainty())
                .map(InstalledGrid::model)
                .distinct()
                .toList();
    }

    public Optional<Path> file(Model model, boolean uncertainty) {
        for (InstalledGrid grid : installed) {
            if (grid.model().equals(model) && grid.isUncertainty() == uncertainty) {
                return Optional.of(grid.file());
            }
        }
        return Optional.empty();
    }

    /**
     * The model's surface, or the embedded one where the settings permit it.
     *
     * @throws HeightException if its grid is missing or unreadable
     */
    public Surface open(Model model) {
        Interpolation interpolation = settings.interpolation().orElse(model.interpolation());
        Path file = file(model, false).orElse(null);
        if (file != null) {
            Path uncertainty = file(model, true).orElse(null);
            return new Surface(model, OpenGrids.open(file, model), file, uncertainty, interpolation);
        }
        if (has(model)) {
            return new Surface(model, ApproximateModel.of(model), null, null, interpolation);
        }
        throw new HeightException(missing(model));
    }

    /** Says which file is lacking, where it was looked for, and what to do. */
    public String missing(Model model) {
        String where = "no " + model.fileName() + (model.datum().isSite() ? "" : ", or other file named after it,")
                + " is in " + Text.oneLine(String.join(", ", searched)) + ". ";
        if (model.datum().isSite()) {
            return "The height datum " + model + " is not known: " + where
                    + "Use ellipsoidal, AHD or AVWS, or make the site datum with 'ausheight fit'.";
        }
        return "The " + model + " grid is not installed: " + where
                + (model.isWithdrawn()
                        ? "It is withdrawn: use the model AGQG."
                        : "Run 'ausheight grids fetch " + model
                                + "' or copy it there; for a trial at about 0.3 m, set approximate=true (--approximate).");
    }
}
