package org.ausheight.geoserver.web;

import java.io.IOException;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;

/** Answers the requests for some paths. */
@FunctionalInterface
public interface Endpoint {
    /** @throws HeightException to refuse with status 400 */
    WebReply answer(WebRequest request) throws IOException;

    /** The reply to send, refusals included. */
    default WebReply reply(WebRequest request) throws IOException {
        try {
            return answer(request);
        } catch (HeightException e) {
            return WebReply.error(400, String.valueOf(e.getMessage()));
        }
    }

    /** For everything under {@code heights/}, which one setting turns off. */
    default Endpoint unlessTurnedOff() {
        return request -> Settings.current().offersWeb()
                ? answer(request)
                : WebReply.error(404, "This server's administrator has turned off its height calculator and terrain.");
    }
}
