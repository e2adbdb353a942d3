package org.ausheight.geoserver.globe;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.terrain.Terrain;
import org.ausheight.terrain.TerrainSource;
import org.ausheight.terrain.TileFormat;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;

/** Everything under {@code heights/terrain/LAYER/}. */
final class TerrainEndpoint implements Endpoint {
    private static final String ROOT = "heights/terrain/";

    /** A workspace named heights keeps {@code heights/terrain/wms}. */
    static final String PATHS = "(?s)" + ROOT + "[^/]+/.*";

    private static final Logger LOGGER = Logging.getLogger("org.geoserver.ausheight");
    private static final Pattern GZIP = Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(?![.0]*[1-9]))");

    private final Function<String, Optional<TerrainLayer>> layers;

    TerrainEndpoint(Function<String, Optional<TerrainLayer>> layers) {
        this.layers = layers;
    }

    @Override
    public WebReply answer(WebRequest request) {
        if (!List.of("GET", "HEAD").contains(request.method())) {
            return WebReply.error(405, "Terrain is read with GET.").with("Allow", "GET, HEAD");
        }
        String[] layerAndRest = request.path().substring(ROOT.length()).split("/", 2);
        String name = layerAndRest[0];
        TileAddress tile = TileAddress.parse(layerAndRest[1]).orElse(null);
        if (tile == null && !layerAndRest[1].equals("layer.json")) {
            return WebReply.error(
                    404,
                    "After the layer's name comes layer.json, Z/X/Y.terrain, terrarium/Z/X/Y.png or terrain-rgb/Z/X/Y.png.");
        }
        if (tile != null && !tile.exists()) {
            return WebReply.error(404, tile.fault());
        }
        try {
            TerrainLayer layer = layers.apply(name).orElse(null);
            return layer == null
                    ? WebReply.error(
                            404,
                            "There is no layer " + Text.quote(name)
                                    + " that you may read. Write it as workspace:name, and log in if it is secured.")
                    : serve(request, layer, tile);
        } catch (IOException | RuntimeException e) {
            return failure(name, e);
        }
    }

    private static WebReply serve(WebRequest request, TerrainLayer layer, @Nullable TileAddress tile)
            throws IOException {
        HeightDatum datum = request.parameter("datum").map(HeightDatum::of).orElse(HeightDatum.ELLIPSOIDAL);
        Settings settings = Settings.current();
        TileCaching caching = new TileCaching(request, layer, settings);
        TerrainSource source = layer.source();
        Terrain terrain = new Terrain(source, datum, settings);
        WebReply reply = caching.reply(
                source.heights() + " " + terrain.shift(),
                () -> tile == null
                        ? WebReply.text("application/json", terrain.manifest())
                        : WebReply.of(
                                tile.format().mediaType(),
                                terrain.tile(tile.format(), tile.level(), tile.x(), tile.y())));
        boolean compresses = tile != null
                && tile.format() == TileFormat.QUANTIZED_MESH
                && reply.status() == 200
                && GZIP.matcher(request.header("Accept-Encoding").orElse("")).find();
        return compresses
                ? new WebReply(200, reply.headers(), gzip(reply.body())).with("Content-Encoding", "gzip")
                : reply;
    }

    private static byte[] gzip(byte[] body) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, 16_384) {
            {
                def.setLevel(Deflater.BEST_SPEED);
            }
        }) {
            out.write(body);
        }
        return packed.toByteArray();
    }

    /** The imaging library wraps what is thrown while it computes cells, and any reader's message may hold a path. */
    private static WebReply failure(String layer, Exception fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof HeightException refusal) {
                throw refusal;
            }
            if (cause instanceof RuntimeException denial && Member.isDenial(denial)) {
                throw denial;
            }
        }
        String message =
                "The terrain of " + Text.quote(layer) + " cannot be made, because its DEM or a grid cannot be read.";
        LOGGER.log(Level.WARNING, message, fault);
        return WebReply.error(500, message + " The server's log has the cause.");
    }
}
