package org.ausheight.model;

import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.ausheight.io.Text;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.gridshift.GridShiftLocator;

/** The folders that are searched when the {@code grids} setting is not given. */
final class GridFolders {
    static final Set<Path> HOST_FOLDERS = new CopyOnWriteArraySet<>();

    /** Where a system's PROJ keeps its grids. Debian's proj-data has EGM96 there. */
    private static final List<Path> SYSTEM_FOLDERS =
            List.of(Path.of("/usr/local/share/proj"), Path.of("/usr/share/proj"));

    private GridFolders() {}

    static Path userFolder(Map<String, String> environment) {
        String system = System.getProperty("os.name", "");
        String home = System.getProperty("user.home");
        String base = environment.getOrDefault("XDG_DATA_HOME", "");
        if (base.isBlank() && system.startsWith("Windows")) {
            base = environment.getOrDefault("LOCALAPPDATA", "");
        }
        if (!base.isBlank()) {
            return Path.of(base, "ausheight");
        }
        return Path.of(home, system.startsWith("Mac") ? "Library/Application Support" : ".local/share", "ausheight");
    }

    static List<Path> defaults(Map<String, String> environment, boolean askGeoTools) {
        Set<Path> folders = new LinkedHashSet<>(HOST_FOLDERS);
        if (askGeoTools) {
            folders.addAll(Locators.folders());
        }
        folders.add(userFolder(environment));
        folders.addAll(split(environment.getOrDefault("PROJ_DATA", ""), Path.of("")));
        SYSTEM_FOLDERS.stream().filter(Files::isDirectory).forEach(folders::add);
        return List.copyOf(folders);
    }

    /** Folders separated as in {@code PATH}. Relative ones start at {@code base}. */
    static List<Path> split(String list, Path base) {
        List<Path> folders = new ArrayList<>();
        for (String entry : list.split(File.pathSeparator, -1)) {
            String folder = entry.strip();
            if (folder.startsWith("~/")) {
                folder = System.getProperty("user.home") + folder.substring(1);
            }
            try {
                if (!folder.isEmpty()) {
                    folders.add(base.resolve(folder).toAbsolutePath().normalize());
                }
            } catch (InvalidPathException e) {
                throw new HeightException(
                        Text.quote(folder) + " cannot be a folder of grids. Correct the grids setting.", e);
            }
        }
        return folders;
    }

    /** A locator finds only exact names, so it is asked for the usual ones, and their folders are searched. */
    private static final class Locators {
        static List<Path> folders() {
            List<String> names = new ArrayList<>(List.of(
                    SettingsFile.NAME,
                    "epsg.properties",
                    "AGQG_20201120.tif",
                    "AUSGeoid2020_20180201.gsb",
                    "AUSGeoid09_V1.01.gsb"));
            Model.OFFICIAL.forEach(model -> names.add(model.fileName()));
            Model.WORLD.forEach(model -> names.add(model.fileName()));
            List<Path> folders = new ArrayList<>();
            for (GridShiftLocator locator : ReferencingFactoryFinder.getGridShiftLocators(null)) {
                for (String name : names) {
                    URL url = locator.locateGrid(name);
                    File file = url == null ? null : org.geotools.util.URLs.urlToFile(url);
                    if (file != null && file.isFile()) {
                        folders.add(file.toPath()
                                .toAbsolutePath()
                                .resolveSibling("")
                                .normalize());
                    }
                }
            }
            return folders;
        }
    }
}
