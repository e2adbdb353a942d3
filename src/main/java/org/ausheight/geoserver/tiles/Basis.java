package org.ausheight.geoserver.tiles;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.io.FileStamp;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Settings;

/**
 * What a layer's tiles with heights were drawn from. It goes by the content of the grids, not by their folders or times, so
 * that the servers of a cluster agree, and a data directory can be moved.
 *
 * @param common a digest of the layer's heights, the settings and the national grids
 * @param sites a digest of the files of each site datum and world geoid
 */
record Basis(String common, Set<String> sites) {
    /** From what each of the layer's members holds, in words. */
    static Basis of(List<String> holdings, Settings settings) {
        StringBuilder common = new StringBuilder(holdings + "\n" + settings.choices());
        Map<String, String> sites = new TreeMap<>();
        boolean hasStandIn = "true".equals(settings.choices().get("approximate"));
        for (InstalledGrid grid : new GridCatalog(settings).installed()) {
            String file = "\n" + FileStamp.ofContent(grid.file());
            if (grid.model().datum().isSite() || (grid.model().datum().isWorldGeoid() && !hasStandIn)) {
                sites.merge(grid.model().fileName(), file, String::concat);
            } else {
                common.append(file);
            }
        }
        return new Basis(
                digest(common.toString()),
                sites.values().stream().map(Basis::digest).collect(Collectors.toCollection(TreeSet::new)));
    }

    /** From {@link #toString}. */
    static Basis parse(String text) {
        List<String> parts = List.of(text.split("-", -1));
        return new Basis(parts.get(0), new TreeSet<>(parts.subList(1, parts.size())));
    }

    /** A site datum or a world geoid that has been added since can have had no part in the tiles. */
    boolean stillHolds(Basis now) {
        return common.equals(now.common) && now.sites.containsAll(sites);
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
    }

    @Override
    public String toString() {
        return Stream.concat(Stream.of(common), sites.stream()).collect(Collectors.joining("-"));
    }
}
