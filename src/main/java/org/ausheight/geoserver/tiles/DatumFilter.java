package org.ausheight.geoserver.tiles;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.model.Warnings;

/** The parameter filter by which the cache keeps a layer's datums apart. Without one it ignores {@code DIM_VDATUM}. */
final class DatumFilter {
    private DatumFilter() {}

    /**
     * Gives the layer such a filter if it has heights to convert, so that only such a layer's settings ever change.
     *
     * @throws HeightException if it may hold heights, but does not say which
     */
    static void require(CachedLayer layer, String datum, boolean isInfo) {
        Object filter = layer.datumFilter().orElse(null);
        if (filter != null && !lacks(filter, datum.toUpperCase(Locale.ROOT))) {
            return;
        }
        if (!layer.isOpenToUser()) {
            throw new HeightException("Could not find the layer " + Text.quote(layer.name()) + ".");
        }
        boolean obeys = false;
        boolean isUnknown = false;
        for (Object resource : layer.resources()) {
            Holding holding = Holding.of(resource);
            boolean isRaster = CatalogApi.COVERAGE_READER.isOn(resource) && !(holding instanceof Holding.Unusable);
            obeys |= holding instanceof Holding.Heights || (isRaster && LayerRaster.isInDemStore(resource));
            isUnknown |= holding instanceof Holding.Unusable
                    || (holding instanceof Holding.Undeclared
                            && (isRaster ? !LayerRaster.of(resource).isPicture() : isInfo));
        }
        if (obeys) {
            Set<String> datums = installedDatums();
            if (!datums.contains(datum.strip().toUpperCase(Locale.ROOT))) {
                throw new HeightException(WantedHeights.MAP_PARAMETER + " is " + Text.quote(datum) + ". Use one of "
                        + String.join(", ", datums) + ".");
            }
            offer(layer);
        } else if (isUnknown) {
            throw new HeightException(
                    "The height datum of " + Text.quote(layer.name()) + " is not known, so its tiles cannot be"
                            + " converted. An administrator can see why at rest/ausheight, or give it the keyword height_datum=AHD.");
        }
    }

    /** Adds the filter, or the datums that it lacks. One of another kind is an administrator's, and is left alone. */
    static synchronized void offer(CachedLayer layer) {
        Object filter = layer.datumFilter().orElse(null);
        Set<String> datums = installedDatums();
        if (filter != null && datums.stream().noneMatch(datum -> lacks(filter, datum))) {
            return;
        }
        Object replacement = TileCacheApi.NEW_FILTER.get(null);
        if (filter != null) {
            TileCacheApi.FILTER_VALUES.list(filter).forEach(value -> datums.add(value.toString()));
        }
        TileCacheApi.SET_FILTER_KEY.call(replacement, WantedHeights.MAP_PARAMETER);
        // Empty is the layer's own datum, whose tiles so stay where they are.
        TileCacheApi.SET_FILTER_DEFAULT.call(replacement, "");
        TileCacheApi.SET_FILTER_VALUES.call(replacement, List.copyOf(datums));
        TileCacheApi.SET_FILTER_CASE.call(
                replacement, TileCacheApi.NEW_CASE.get(null, TileCacheApi.UPPER_CASE.get(null), Locale.ENGLISH));
        TileCacheApi.ADD_FILTER.call(layer.settings(), replacement);
        TileCacheApi.RESET_FILTERS.call(layer.tileLayer());
        try {
            TileCacheApi.SAVE_LAYER.call(TileCacheApi.CACHE.get(null), layer.tileLayer());
        } catch (RuntimeException e) {
            Warnings.report("The filter " + WantedHeights.MAP_PARAMETER + " of the tile layer "
                    + Text.quote(layer.name()) + " could not be saved: " + e);
            if (CachedLayer.named(layer.name())
                    .flatMap(CachedLayer::datumFilter)
                    .isEmpty()) {
                throw new HeightException(
                        "The tile cache cannot keep this layer's datums apart. Use WMS without tiled=true.");
            }
        }
    }

    private static boolean lacks(Object filter, String datum) {
        return TileCacheApi.FILTER_VALUES.isOn(filter)
                && !hasDefault(filter)
                && !TileCacheApi.FILTER_VALUES.list(filter).contains(datum);
    }

    /** Whether tiles that name no datum are given one. */
    static boolean hasDefault(Object filter) {
        return !Objects.toString(TileCacheApi.FILTER_DEFAULT.call(filter), "").isEmpty();
    }

    private static Set<String> installedDatums() {
        return Stream.concat(
                        Stream.of(HeightDatum.AHD, HeightDatum.AVWS, HeightDatum.ELLIPSOIDAL),
                        new GridCatalog(Settings.lenient()).models().stream().map(Model::datum))
                .map(datum -> datum.spelling(Settings::lenient))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
