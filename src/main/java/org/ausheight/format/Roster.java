package org.ausheight.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOPredicate;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/**
 * The files of a folder or a zip, sorted into those that are taken unasked, those that are taken when the user plainly
 * means them, their companions, and the rest. Tables and their kin are in the second group because they so often lie
 * beside data, and are not part of it.
 */
@Internal
public final class Roster {
    private static final List<Flag> REQUESTS =
            List.of(Flag.REPLACE, Flag.HEIGHT, Flag.LAT, Flag.LON, Flag.EASTING, Flag.NORTHING, Flag.LAYER);
    private static final int NAMED = 3;

    private final List<String> paths;
    private final char separator;
    private final IOFunction<String, InputStream> content;
    private final List<Entry> entries = new ArrayList<>();

    /**
     * A file of a known format.
     *
     * @param companions the path of each that it has, and the name by which its format looks for that
     */
    public record Entry(String path, String name, Format format, Map<String, String> companions) {
        /** Whether it is a DEM or a point cloud. */
        public boolean isTile() {
            return format.isTile();
        }
    }

    /**
     * Sorts files by their names, and text by its first lines too.
     *
     * @param content opens one of the paths
     */
    public Roster(List<String> paths, char separator, IOFunction<String, InputStream> content) {
        this.paths = paths;
        this.separator = separator;
        this.content = content;
        Map<String, List<String>> byLowerCase =
                new HashMap<>(paths.stream().collect(Collectors.groupingBy(path -> path.toLowerCase(Locale.ROOT))));
        for (String path : paths) {
            String name = name(path);
            Format format = isHidden(path)
                    ? null
                    : Glance.format(name, () -> content.apply(path)).orElse(null);
            if (format != null) {
                entries.add(new Entry(path, name, format, companions(path, format, byLowerCase)));
            }
        }
        entries.sort(Comparator.comparing(entry -> !entry.isTile()));
    }

    /** Whatever their case, as Windows would find them. */
    private Map<String, String> companions(String path, Format format, Map<String, List<String>> byLowerCase) {
        String name = name(path);
        String folder = path.substring(0, path.length() - name.length());
        Map<String, String> found = new LinkedHashMap<>();
        List<String> wanted = Stream.concat(format.companions(name).stream(), format.staleCompanions(name).stream())
                .toList();
        for (String each : wanted) {
            List<String> spellings = byLowerCase.getOrDefault((folder + each).toLowerCase(Locale.ROOT), List.of());
            if (!spellings.isEmpty()) {
                found.putIfAbsent(spellings.contains(folder + each) ? folder + each : spellings.get(0), each);
            }
        }
        return found;
    }

    /** Every file of a known format, the tiles first. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Whether any is a DEM or a point cloud. */
    public boolean hasTiles() {
        return !entries.isEmpty() && entries.get(0).isTile();
    }

    /**
     * Offers each file that the options call for.
     *
     * @param isBesideTiles whether these files are themselves among DEMs or point clouds, as those of a zip may be
     * @param taker says whether the file had heights
     * @return those that it was offered
     */
    public List<Entry> offer(Options options, boolean isBesideTiles, IOPredicate<Entry> taker) throws IOException {
        boolean isRequested = REQUESTS.stream().anyMatch(options::isGiven);
        List<Entry> offered = new ArrayList<>();
        boolean hasHeights = isBesideTiles;
        for (Entry entry : entries) {
            if (entry.format.comesInFolders()) {
                offered.add(entry);
                hasHeights |= taker.test(entry);
            }
        }
        boolean takesAll = isRequested || !hasHeights;
        for (Entry entry : entries) {
            if (takesAll && !entry.format.comesInFolders()) {
                offered.add(entry);
                taker.test(entry);
            }
        }
        return offered;
    }

    /** The paths that are neither these files, nor anyone's companions, nor hidden. */
    public List<String> apartFrom(Collection<Entry> taken) {
        Set<String> left = new LinkedHashSet<>(paths);
        entries.forEach(entry -> entry.companions.keySet().forEach(left::remove));
        taken.forEach(entry -> left.remove(entry.path));
        return left.stream().filter(Predicate.not(this::isHidden)).toList();
    }

    /** Whether a file looks like data, as opposed to a document or a picture. */
    public boolean mayHoldHeights(String path) {
        return Glance.mayHoldHeights(name(path), () -> content.apply(path));
    }

    /** Whether it is such as macOS leaves beside each file, or Excel beside a workbook that is open. */
    private boolean isHidden(String path) {
        return name(path).startsWith(".") || name(path).startsWith("~$");
    }

    private String name(String path) {
        return path.substring(path.lastIndexOf(separator) + 1);
    }

    /** Whether any of some paths is named as a DEM or a point cloud. */
    public static boolean namesATile(List<String> paths) {
        return paths.stream()
                .anyMatch(path -> Format.named(path).filter(Format::isTile).isPresent());
    }

    /** Names the first few of each kind, and counts the rest. */
    public static String list(List<String> paths) {
        StringJoiner kinds = new StringJoiner("; ");
        paths.stream()
                .collect(Collectors.groupingBy(
                        path -> Format.extension(path.replaceFirst(".*[/\\\\]", ".")),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .forEach(kind -> kinds.add(String.join(", ", kind.subList(0, Math.min(NAMED, kind.size())))
                        + (kind.size() > NAMED ? " and " + (kind.size() - NAMED) + " more" : "")));
        return Text.oneLine(kinds.toString());
    }

    /** A sentence or two on the files that a folder run did not take, or "". */
    public static String describePassedOver(List<String> paths) {
        return paths.isEmpty() ? "" : "Passed over: " + list(paths) + "." + adviceOn(paths);
    }

    /** How to have any tables among some files converted, as a sentence after a space; or "". */
    public static String adviceOn(List<String> paths) {
        return paths.stream().anyMatch(Glance::isOnRequest)
                ? " Tables, GeoJSON and GeoPackages are converted only with --height or --replace, or where nothing else has heights."
                : "";
    }
}
