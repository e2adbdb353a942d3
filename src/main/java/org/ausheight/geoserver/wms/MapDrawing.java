package org.ausheight.geoserver.wms;

import java.awt.image.RenderedImage;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Consumer;
import org.ausheight.geoserver.Proxies;
import org.ausheight.model.Watch;

/** Turns a map with a failed conversion into a refusal. The renderer only logs the failure, and draws the rest. */
public final class MapDrawing {
    private MapDrawing() {}

    /** The bean that does so for every map, the tile cache's too. */
    public static Object guard() {
        return callback(request -> {}, MapDrawing::check);
    }

    /**
     * A {@code GetMapCallback}.
     *
     * @param before is given the request
     * @param after is given the map, and may refuse it before any cache has it
     */
    public static Object callback(Consumer<Object> before, Consumer<Object> after) {
        return Proxies.implement(Map.of(
                WmsApi.ON_MAP_REQUEST,
                Proxies.refusing(call -> {
                    before.accept(call[0]);
                    return call[0];
                }),
                WmsApi.ON_MAP_LAYER,
                call -> call[1],
                WmsApi.ON_MAP_CONTENT,
                call -> call[0],
                WmsApi.ON_MAP_DRAWN,
                Proxies.refusing(call -> {
                    after.accept(call[0]);
                    return call[0];
                }),
                // What GeoServer has caught is often only a consequence, such as a null tile.
                WmsApi.ON_MAP_FAILED,
                Proxies.refusing(Proxies.doing(call -> Watch.current().check()))));
    }

    private static void check(Object map) {
        Watch watch = Watch.current();
        if (watch.hasDeferred()
                && WmsApi.MAP_IMAGE.isOn(map)
                && WmsApi.MAP_IMAGE.call(map) instanceof RenderedImage image) {
            // A lone raster is otherwise drawn as it is encoded, after the reply has begun.
            for (int row = 0; row < image.getNumYTiles(); row++) {
                for (int column = 0; column < image.getNumXTiles(); column++) {
                    image.getTile(image.getMinTileX() + column, image.getMinTileY() + row);
                }
            }
        }
        watch.check();
    }

    /** For the formats that are drawn as they are written, such as PDF and KMZ. It fails at the first write after a failure. */
    static OutputStream guarded(OutputStream out) {
        Watch watch = Watch.current();
        return new FilterOutputStream(out) {
            @Override
            public void write(int value) throws IOException {
                watch.check();
                out.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                watch.check();
                out.write(bytes, offset, length);
            }
        };
    }
}
