package org.ausheight.geoserver.tiles;

import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.geoserver.WantedHeights;
import org.geotools.api.style.Style;

/**
 * Which of a layer's tiles depend on heights. The rest are never dropped, and a layer with none costs a request almost nothing.
 *
 * @param gridsets the names of those all of whose tiles do
 * @param byParameters whether some of the others may, by a parameter such as {@code DIM_VDATUM}
 */
record HeightTiles(CachedLayer layer, List<String> gridsets, boolean byParameters) {
    private static final Pattern OUR_FUNCTIONS = Pattern.compile("(?i)aus(Height|Separation|Uncertainty|Model)");

    /** GeoServer keeps a parsed style until it is edited. A style's own hash would walk all of it. */
    private static final Map<Integer, Verdict> STYLES = new ConcurrentHashMap<>();

    private static final int MOST_STYLES = 10_000;

    private record Verdict(WeakReference<Style> style, boolean usesFunctions) {}

    private static final Map<String, Boolean> CODES = new ConcurrentHashMap<>();

    /** @param parameters those of a request for its tiles */
    static HeightTiles of(CachedLayer layer, Map<String, ?> parameters) {
        boolean all = layer.datumFilter().filter(DatumFilter::hasDefault).isPresent()
                || layer.resources().stream().anyMatch(LayerRaster::isInOurStore)
                || layer.styles().stream().anyMatch(HeightTiles::usesFunctions);
        List<String> gridsets = layer.gridsets().entrySet().stream()
                .filter(gridset -> all || CODES.computeIfAbsent(gridset.getValue(), HeightTiles::hasHeights))
                .map(Map.Entry::getKey)
                .toList();
        return new HeightTiles(layer, gridsets, layer.datumFilter().isPresent() || concernHeights(parameters));
    }

    boolean isEmpty() {
        return gridsets.isEmpty() && !byParameters;
    }

    private static boolean hasHeights(String code) {
        return VerticalRequests.decode(code).filter(VerticalRequests::is3d).isPresent();
    }

    static boolean concernHeights(Map<String, ?> parameters) {
        return WantedHeights.parameter(parameters, WantedHeights.MAP_PARAMETER).isPresent()
                || Stream.of("CQL_FILTER", "FILTER")
                        .flatMap(name -> WantedHeights.parameter(parameters, name).stream())
                        .anyMatch(filter -> OUR_FUNCTIONS.matcher(filter).find());
    }

    private static boolean usesFunctions(Object styleInfo) {
        try {
            if (!(TileCacheApi.PARSED_STYLE.call(styleInfo) instanceof Style style)) {
                return false;
            }
            Verdict known = STYLES.get(System.identityHashCode(style));
            if (known == null || !known.style.refersTo(style)) {
                if (STYLES.size() >= MOST_STYLES) {
                    STYLES.clear();
                }
                known = new Verdict(new WeakReference<>(style), mentionsFunctions(style));
                STYLES.put(System.identityHashCode(style), known);
            }
            return known.usesFunctions;
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    /** Processes too, whose prefix is {@code ausheight}. */
    private static boolean mentionsFunctions(Style style) {
        Object sld = TileCacheApi.WRITE_SLD.get(TileCacheApi.NEW_SLD_WRITER.get(null), style);
        return Pattern.compile("Function name=\"" + OUR_FUNCTIONS)
                .matcher(sld.toString())
                .find();
    }

    /** Takes them out of a {@code StorageBroker}. */
    void drop(Object storage) {
        gridsets.forEach(gridset -> TileCacheApi.DROP_GRIDSET.call(storage, layer.name(), gridset));
        for (Object cached : (Collection<?>) TileCacheApi.CACHED_PARAMETERS.get(storage, layer.name())) {
            @SuppressWarnings("unchecked")
            Map<String, ?> parameters = (Map<String, ?>) cached;
            if (concernHeights(parameters)) {
                TileCacheApi.DROP_PARAMETERS.call(storage, layer.name(), parameters);
            }
        }
    }
}
