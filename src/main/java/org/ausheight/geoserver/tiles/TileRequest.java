package org.ausheight.geoserver.tiles;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.geoserver.web.Http;

/**
 * A request to one of the tile cache's own services, such as WMTS or TMS.
 *
 * @param path the segments of its address, decoded
 */
record TileRequest(List<String> path, Map<String, Object> parameters) {
    static TileRequest of(String rawPath, Map<String, Object> parameters) {
        return new TileRequest(Stream.of(rawPath.split("/")).map(Http::decoded).toList(), parameters);
    }

    /** Where {@code gwc/service} is in the path. */
    private int root() {
        return Collections.indexOfSubList(path, List.of("gwc", "service"));
    }

    String service() {
        return root() < 0 || root() + 2 >= path.size()
                ? ""
                : path.get(root() + 2).toLowerCase(Locale.ROOT);
    }

    boolean isForCapabilities() {
        return WantedHeights.parameter(parameters, "request")
                        .filter("GetCapabilities"::equalsIgnoreCase)
                        .isPresent()
                || path.get(path.size() - 1).equals("WMTSCapabilities.xml");
    }

    /** In WMTS's REST form, feature info has a pixel's row and column after those of the tile. */
    boolean isForInfo() {
        return WantedHeights.parameter(parameters, "request")
                        .filter("GetFeatureInfo"::equalsIgnoreCase)
                        .isPresent()
                || (service().equals("wmts") && path.size() - root() > 10);
    }

    /** What may be the names of layers. Each service has its own place for one, and a virtual service leaves out the workspace. */
    Set<String> candidates() {
        Set<String> names = new LinkedHashSet<>();
        for (String name : List.of("layer", "layers", "query_layers")) {
            WantedHeights.parameter(parameters, name).ifPresent(value -> names.addAll(List.of(value.split(","))));
        }
        int first = root() + (List.of("tms", "wmts").contains(service()) ? 4 : 3);
        if (root() >= 0 && first < path.size()) {
            names.add(path.get(first).replaceFirst("@.*", "").replaceFirst("(\\.\\w+)?\\.km[lz]$", ""));
        }
        for (String name : List.copyOf(names)) {
            for (int i = Math.max(0, root() - 2); i < root() && !name.contains(":"); i++) {
                names.add(path.get(i) + ":" + name);
            }
        }
        return names;
    }

    /**
     * The datum that it asks for by the dimension.
     *
     * @throws HeightException if it asks for heights in a way that its service would ignore
     */
    Optional<String> datum() {
        boolean obeys = List.of("wmts", "wms").contains(service());
        String remedy = "Use a gridset in a CRS with heights, or " + WantedHeights.MAP_PARAMETER + " in WMTS or WMS.";
        WantedHeights.refuseIgnored(parameters, obeys ? WantedHeights.MAP_PARAMETER : "", remedy);
        Map<String, Object> ignored = new HashMap<>(parameters);
        ignored.keySet().removeIf(name -> service().equals("wms") && name.equalsIgnoreCase("srs"));
        VerticalRequests.refuseParameters(
                ignored, "It does so in a parameter that the tile cache does not take. " + remedy);
        return WantedHeights.parameter(parameters, WantedHeights.MAP_PARAMETER);
    }
}
