package org.ausheight.geoserver.tiles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Drops one layer's {@link HeightTiles} once their {@link Basis} no longer holds. That is noted beside the tiles, so a change
 * made while the server was down is seen too. Thread-safe.
 */
final class Freshness {
    private static final String NOTE = "ausheight_basis";

    /** The cache stores a metatile's tiles after it has replied, and none may arrive after they are dropped. */
    private static final long TIME_TO_STORE = TimeUnit.SECONDS.toNanos(2);

    private static final Map<String, Freshness> LAYERS = new ConcurrentHashMap<>();

    private volatile @Nullable Basis noted;
    private volatile long lastDrawn = System.nanoTime() - TIME_TO_STORE;

    private Freshness() {}

    static Freshness of(CachedLayer layer) {
        return LAYERS.computeIfAbsent(layer.id() + " " + layer.name(), key -> new Freshness());
    }

    static Basis basis(CachedLayer layer) {
        List<String> holdings = new ArrayList<>();
        for (Object resource : layer.resources()) {
            Holding holding = Holding.of(resource);
            holdings.add(
                    holding instanceof Holding.Heights heights
                            ? heights.crs().datum() + " " + heights.crs().datedFrame() + " "
                                    + heights.crs().metresPerUnit()
                            : holding.getClass().getSimpleName());
            if (CatalogApi.BANDS.isOn(resource)) {
                // A band's details give a unit and a null value.
                holdings.add(CatalogApi.BANDS.list(resource).toString());
            }
            if (LayerRaster.isInOurStore(resource) && !(holding instanceof Holding.Unusable)) {
                holdings.add(LayerRaster.of(resource).madeFrom());
            }
        }
        return Basis.of(holdings, Settings.lenient());
    }

    /** Before tiles are served. */
    void check(HeightTiles tiles) {
        if (!basis(tiles.layer()).equals(noted)) {
            renew(tiles);
        }
    }

    /** Before tiles are drawn. It also puts back the note, which goes when an administrator empties the layer. */
    synchronized Basis renew(HeightTiles tiles) {
        Object storage = DispatcherApi.BEAN.get(null, "gwcStorageBroker");
        String layer = tiles.layer().name();
        Basis now = basis(tiles.layer());
        Basis before =
                TileCacheApi.READ_NOTE.call(storage, layer, NOTE) instanceof String note ? Basis.parse(note) : null;
        if (!now.equals(before)) {
            Basis known = before == null ? noted : before;
            if (known == null || !known.stillHolds(now)) {
                LockSupport.parkNanos(lastDrawn + TIME_TO_STORE - System.nanoTime());
                tiles.drop(storage);
            }
            TileCacheApi.WRITE_NOTE.call(storage, layer, NOTE, now.toString());
        }
        noted = now;
        return now;
    }

    /** @throws HeightException if tiles that were begun on a basis must not be kept */
    void drawn(CachedLayer layer, Basis begun) {
        lastDrawn = System.nanoTime();
        if (!begun.stillHolds(basis(layer))) {
            throw new HeightException(
                    "The heights of " + Text.quote(layer.name()) + " changed while its tile was drawn. Ask again.");
        }
    }
}
