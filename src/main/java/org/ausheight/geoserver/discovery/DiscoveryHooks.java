package org.ausheight.geoserver.discovery;

import java.io.OutputStream;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.web.ServletApi;
import org.ausheight.io.Text;
import org.ausheight.model.Warnings;
import org.jspecify.annotations.Nullable;

/** Sends capabilities and descriptions through a {@link DocumentEditor}. */
public final class DiscoveryHooks {
    private static final Pattern DESCRIBES_LAYERS =
            Pattern.compile("(?i)w[fmc]s (GetCapabilities|DescribeFeatureType|DescribeCoverage)");

    private DiscoveryHooks() {}

    public static List<Hook> all() {
        return List.of(
                Hook.needing("datums in capabilities", CatalogApi.values(), DiscoveryApi.values(), ServletApi.values())
                        .withBeans(DiscoveryHooks::beans));
    }

    private static Map<String, Object> beans() {
        KnownLayers known = new KnownLayers(InstantSource.system());
        Proxies.Body forget = Proxies.doing(call -> known.forget());
        return Map.of(
                "ausheightDiscoveryCallback",
                Proxies.implement(
                        Map.of(DispatcherApi.ON_RESPONSE, call -> encoder(known, call[0], call[1], call[2], call[3]))),
                "ausheightDiscoveryReset",
                Proxies.implement(Map.of(DiscoveryApi.ON_RESET, forget, DiscoveryApi.ON_RELOAD, forget)));
    }

    /** Null leaves GeoServer's own encoder. */
    private static @Nullable Object encoder(
            KnownLayers known, Object request, Object operation, Object result, Object chosen) {
        try {
            Object service = DispatcherApi.SERVICE_ID.get(DispatcherApi.OPERATION_SERVICE.get(operation));
            boolean isWmts = service.equals("gwc") && isWmtsCapabilities(chosen, result, operation);
            if (!isWmts
                    && !DESCRIBES_LAYERS
                            .matcher(service + " " + DispatcherApi.OPERATION_NAME.call(request))
                            .matches()) {
                return null;
            }
            if (isWmts) {
                // The tile cache has already given the length of its own text.
                ServletApi.SET_LENGTH.call(ServletApi.HTTP_RESPONSE.get(request), -1);
            }
            ServletApi.ADD_HEADER.call(ServletApi.HTTP_RESPONSE.get(request), "Vary", "User-Agent");
            Object agent = ServletApi.HEADER.call(ServletApi.HTTP_REQUEST.get(request), "User-Agent");
            var editor = new DocumentEditor(known, String.valueOf(agent).contains("QGIS"));
            return Proxies.beforeCall(
                    chosen,
                    DiscoveryApi.ANY_WRITE,
                    call -> call[1] = new EntryStream((OutputStream) call[1], editor::edit));
        } catch (RuntimeException | LinkageError e) {
            Warnings.report("A document does not say what heights its layers hold: " + Text.oneLine(e.toString()));
            return null;
        }
    }

    /** To the dispatcher, all the tile cache's operations are one. The name of the file tells this one, by KVP or REST. */
    private static boolean isWmtsCapabilities(Object encoder, Object result, Object operation) {
        return DiscoveryApi.REPLY_HEADERS.call(encoder, result, operation) instanceof String[][] headers
                && Arrays.stream(headers)
                        .anyMatch(header -> String.valueOf(header[1]).endsWith("wmts-getcapabilities.xml"));
    }
}
