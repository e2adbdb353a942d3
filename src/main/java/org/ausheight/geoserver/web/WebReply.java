package org.ausheight.geoserver.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;

/** A whole HTTP reply, so that a failure can never follow a status of 200. */
@SuppressWarnings("ArrayRecordComponent") // Replies are sent, and never compared.
public record WebReply(int status, Map<String, String> headers, byte[] body) {
    /** The header that lets other sites' pages read a reply. Where the container's CORS filter has set it, that stands. */
    public static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    public static WebReply of(String type, byte[] body) {
        return new WebReply(200, Map.of("Content-Type", type, "X-Content-Type-Options", "nosniff"), body);
    }

    public static WebReply text(String type, String body) {
        return of(type + ";charset=UTF-8", body.getBytes(UTF_8));
    }

    /** A refusal, in plain text that no cache keeps. */
    public static WebReply error(int status, String message) {
        return text("text/plain", message + "\n").withStatus(status).with("Cache-Control", "no-store");
    }

    public WebReply withStatus(int other) {
        return new WebReply(other, headers, body);
    }

    public WebReply with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new WebReply(status, more, body);
    }
}
