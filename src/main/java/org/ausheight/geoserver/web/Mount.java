package org.ausheight.geoserver.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ausheight.geoserver.Proxies;

/** Puts an {@link Endpoint} under GeoServer's root, behind its security filters. It needs {@link ServletApi}. */
public final class Mount {
    private static final int BEFORE_GEOSERVERS_OWN = -1;

    private Mount() {}

    /**
     * The bean to add.
     *
     * @param paths matches a whole {@link WebRequest#path}. Keep it narrow: a workspace may have the same name.
     */
    public static Object at(String paths, Endpoint endpoint) {
        Pattern pattern = Pattern.compile(paths);
        Object controller = Proxies.implement(Map.of(ServletApi.HANDLE, call -> {
            send(endpoint.reply(request(call[0])), call[1]);
            return null;
        }));
        return Proxies.implement(Map.of(
                ServletApi.ORDER,
                call -> BEFORE_GEOSERVERS_OWN,
                ServletApi.FIND_HANDLER,
                call -> claims(pattern, rawPath(call[0])) ? ServletApi.NEW_CHAIN.get(null, controller) : null));
    }

    private static boolean claims(Pattern pattern, String rawPath) {
        try {
            return pattern.matcher(Http.decoded(rawPath)).matches();
        } catch (IllegalArgumentException badlyEscaped) {
            return false;
        }
    }

    private static String rawPath(Object request) {
        String uri = (String) ServletApi.REQUEST_URI.get(request);
        int root = ((String) ServletApi.CONTEXT_PATH.get(request)).length() + 1;
        return uri.substring(Math.min(root, uri.length()));
    }

    private static WebRequest request(Object servlet) {
        return new WebRequest(
                (String) ServletApi.METHOD.get(servlet),
                Http.decoded(rawPath(servlet)),
                Objects.toString(ServletApi.QUERY_STRING.call(servlet), ""),
                name -> Optional.ofNullable((String) ServletApi.HEADER.call(servlet, name)),
                () -> (InputStream) ServletApi.INPUT.get(servlet));
    }

    /** For HEAD, the container counts the body and drops it. */
    private static void send(WebReply reply, Object response) throws IOException {
        ServletApi.SET_STATUS.call(response, reply.status());
        reply.headers().forEach((name, value) -> {
            if (!name.equals(WebReply.ALLOW_ORIGIN) || !(Boolean) ServletApi.HAS_HEADER.get(response, name)) {
                ServletApi.SET_HEADER.call(response, name, value);
            }
        });
        if (reply.body().length > 0) {
            ((OutputStream) ServletApi.OUTPUT.get(response)).write(reply.body());
        }
    }
}
