package org.ausheight.geoserver.globe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.ausheight.geoserver.globe.TerrainLayer.Audience;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Settings;

/** Tells caches who may be given a reply and for how long, and answers them when they ask whether it has changed. */
final class TileCaching {
    /** Raise this when the same DEM would give other tiles. */
    private static final int EDITION = 1;

    /** Makes a reply. */
    @FunctionalInterface
    interface Work {
        WebReply run() throws IOException;
    }

    private final WebRequest request;
    private final TerrainLayer layer;
    private final String stamp;
    private final Optional<String> cells;

    /** Make it before reading anything, so that a change during the request cannot give old heights a new tag. */
    TileCaching(WebRequest request, TerrainLayer layer, Settings settings) {
        this.request = request;
        this.layer = layer;
        stamp = String.join(
                "\n",
                String.valueOf(EDITION),
                request.path(),
                layer.declarationStamp(),
                new GridCatalog(settings).stamp());
        cells = layer.cellStamp();
    }

    /**
     * Where the layer's cells have no stamp, as in a mosaic, the reply is made and stands for them itself.
     *
     * @param conversion text that changes with the heights at either end
     */
    WebReply reply(String conversion, Work work) throws IOException {
        WebReply made = cells.isPresent() ? null : work.run();
        String data = made == null ? cells.orElseThrow() : digest(made.body());
        String tag = '"' + digest(String.join("\n", stamp, conversion, data).getBytes(UTF_8)) + '"';
        WebReply reply = isHeld(tag) ? new WebReply(304, Map.of(), new byte[0]) : made == null ? work.run() : made;
        long seconds = layer.lifetime().toSeconds();
        boolean open = layer.audience() == Audience.EVERYONE;
        // Weak, because the body may be compressed or not. Origin is there for a container's CORS filter.
        reply = reply.with("ETag", "W/" + tag)
                .with(
                        "Cache-Control",
                        (open ? "public, " : "private, ") + (seconds == 0 ? "no-cache" : "max-age=" + seconds))
                .with("Vary", "Accept-Encoding, Origin");
        return open ? reply.with(WebReply.ALLOW_ORIGIN, "*") : reply;
    }

    private boolean isHeld(String tag) {
        String held = request.header("If-None-Match").orElse("").strip();
        return held.equals("*") || held.contains(tag);
    }

    private static String digest(byte[] content) {
        return UUID.nameUUIDFromBytes(content).toString();
    }
}
