package org.ausheight.geoserver.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.Member;

/** The HTTP side of one of the dispatcher's requests. It needs {@link ServletApi}. */
public final class Http {
    private Http() {}

    public static boolean fits() {
        return Member.missing(List.of(ServletApi.values())).isEmpty();
    }

    /** As they were sent, before any service changed them. */
    public static Map<String, Object> parameters(Object request) {
        return ServletApi.PARAMETERS.map(ServletApi.HTTP_REQUEST.get(request));
    }

    /** From the host's root, still escaped. */
    public static String path(Object request) {
        return (String) ServletApi.REQUEST_URI.get(ServletApi.HTTP_REQUEST.get(request));
    }

    /** A path, or part of one. Unlike in a query, a plus sign is itself. */
    public static String decoded(String rawPath) {
        return URLDecoder.decode(rawPath.replace("+", "%2B"), UTF_8);
    }

    public static void setHeader(Object request, String name, String value) {
        Object response = ServletApi.HTTP_RESPONSE.call(request);
        if (response != null) {
            ServletApi.SET_HEADER.call(response, name, value);
        }
    }

    /** Readies the reply for a refusal, in place of any that has been prepared. */
    public static void prepareRefusal(Object request) {
        Object response = ServletApi.HTTP_RESPONSE.get(request);
        ServletApi.SET_STATUS.call(response, 400);
        ServletApi.SET_LENGTH.call(response, -1);
        ServletApi.SET_HEADER.call(response, "Cache-Control", "no-store");
    }
}
