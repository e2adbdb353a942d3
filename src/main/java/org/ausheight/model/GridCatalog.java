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
import org.ausheight.io.FileStamp;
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
        return !claims(model, false).isEmpty()
                || (settings.approximate() && !model.datum().isSite());
    }

    /** Every file that is named as a grid, whether or not it is one. {@link #file} gives the one in use. */
    public List<InstalledGrid> installed() {
        return Collections.unmodifiableList(installed);
    }

    /** Those that are not a world geoid's, which a system may have though nobody installed it for us. */
    public List<InstalledGrid> australian() {
        return installed.stream()
                .filter(grid -> !grid.model().datum().isWorldGeoid())
                .toList();
    }

    /** Text that changes whenever a height might: with the settings, and with each grid's file. It holds paths. */
    public String stamp() {
        StringBuilder stamp = new StringBuilder(settings.choices().toString());
        for (InstalledGrid grid : installed) {
            stamp.append('\n').append(grid.file()).append(' ').append(FileStamp.of(grid.file()));
        }
        return stamp.toString();
    }

    /** The installed models, site datums included. */
    public List<Model> models() {
        return installed.stream()
                .filter(grid -> !grid.isUncertainty())
                .map(InstalledGrid::model)
                .distinct()
                .toList();
    }

    /** The file in use. If all are refused it is the first of them, so that opening it says what is wrong. */
    public Optional<Path> file(Model model, boolean uncertainty) {
        List<InstalledGrid> claims = claims(model, uncertainty);
        return claims.isEmpty()
                ? Optional.empty()
                : Optional.of(preferred(claims).file());
    }

    private InstalledGrid preferred(List<InstalledGrid> claims) {
        GridChoice choice = claims.size() == 1 ? null : new GridChoice(claims, installed);
        return choice == null || choice.isEmpty()
                ? claims.get(0)
                : choice.chosen().claim();
    }

    private List<InstalledGrid> claims(Model model, boolean uncertainty) {
        List<InstalledGrid> claims = new ArrayList<>();
        for (InstalledGrid grid : installed) {
            if (grid.model().equals(model) && grid.isUncertainty() == uncertainty) {
                claims.add(grid);
            }
        }
        return claims;
    }

    /**
     * Why one of the installed files is refused or doubted, and how it disagrees with the one in use.
     *
     * @param atEveryNode whether the two are compared whole, and not by a sample
     */
    public List<String> faults(InstalledGrid grid, boolean atEveryNode) {
        return new GridChoice(claims(grid.model(), grid.isUncertainty()), installed).faults(grid, atEveryNode);
    }

    /**
     * The model's surface, or the embedded one where the settings permit it.
     *
     * @throws HeightException if its grid is missing, unreadable, or not what its name claims
     */
    public Surface open(Model model) {
        Interpolation interpolation = settings.interpolation().orElse(model.interpolation());
        List<InstalledGrid> claims = claims(model, false);
        if (!claims.isEmpty()) {
            GridChoice choice = new GridChoice(claims, installed);
            Candidate chosen = choice.chosen();
            List<String> warnings = new ArrayList<>(choice.warnings());
            List<InstalledGrid> sigmas = claims(model, true);
            // A lone uncertainty grid is not opened until a sigma is wanted.
            if (sigmas.size() > 1) {
                warnings.addAll(new GridChoice(sigmas, installed).warnings());
            }
            namesakeWarning(model).ifPresent(warnings::add);
            return new Surface(model, chosen, sigmas.isEmpty() ? null : preferred(sigmas), warnings, interpolation);
        }
        if (has(model)) {
            return new Surface(model, interpolation);
        }
        throw new HeightException(missing(model));
    }

    /** Says which is meant, where a site datum from release 1.0.0 has a world geoid's name. */
    private Optional<String> namesakeWarning(Model model) {
        HeightDatum geoid = model.datum().asWorldGeoid();
        if (!geoid.isWorldGeoid() || !has(Model.site(geoid.asSite()))) {
            return Optional.empty();
        }
        String site = "the site datum in site_" + geoid + ".tif";
        String world = "the world geoid, EPSG:" + geoid.spelling(() -> settings);
        return Optional.of(geoid + " here is "
                + (model.datum().isSite() ? site + ", and not " + world : world + ", and not " + site)
                + ". The bare name means the site datum while that file is installed.");
    }

    /** Says which file is lacking, where it was looked for, and what to do. */
    public String missing(Model model) {
        String others = model.datum().isWorldGeoid()
                ? " or " + model.fileName().replaceFirst("us_nga_(.*)tif", "$1gtx")
                : model.datum().isSite() ? "" : ", or other surface named after it,";
        String where = "no " + model.fileName() + others + " is in " + Text.oneLine(String.join(", ", searched)) + ". ";
        if (model.datum().isSite() && model.datum().asWorldGeoid().isWorldGeoid()) {
            return "The site datum " + model + " is not installed: " + where
                    + "Copy it there. It is not the world geoid of that name.";
        }
        if (model.datum().isSite()) {
            return "The height datum " + model + " is not known: " + where + "Use " + HeightDatum.CHOICES
                    + ", or make the site datum with 'ausheight fit'.";
        }
        if (model.datum().isWorldGeoid()) {
            return "The " + model + " grid is not installed: " + where + "Run 'ausheight grids fetch " + model
                    + "' or copy it there.";
        }
        return "The " + model + " grid is not installed: " + where
                + (model.isWithdrawn()
                        ? "It is withdrawn: use the model AGQG."
                        : "Run 'ausheight grids fetch " + model + "' or copy it there; for a trial ("
                                + ApproximateModel.ERROR + "), set approximate=true (--approximate).");
    }
}
