package org.ausheight.geoserver.web;

import java.io.IOException;
import java.util.logging.Level;
import org.ausheight.geoserver.Member;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.geotools.util.logging.Logging;

/** Answers the requests for some paths. */
@FunctionalInterface
public interface Endpoint {
    /**
     * The reply to one request.
     *
     * @throws HeightException to refuse with status 400
     */
    WebReply answer(WebRequest request) throws IOException;

    /** The reply to send, refusals included. */
    default WebReply reply(WebRequest request) {
        try {
            return answer(request);
        } catch (HeightException e) {
            return WebReply.error(400, String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException e) {
            if (e instanceof RuntimeException denial && Member.isDenial(denial)) {
                // GeoServer's own filters turn this into a challenge to log in.
                throw denial;
            }
            // The container's own error page would show the message, and any path in it.
            Logging.getLogger(Endpoint.class).log(Level.WARNING, Text.quote(request.path()) + " failed.", e);
            return WebReply.error(500, "The server could not answer. Its log has the reason.");
        }
    }

    /** For everything under {@code heights/}, which one setting turns off. */
    default Endpoint unlessTurnedOff() {
        return request -> Settings.current().offersWeb()
                ? answer(request)
                : WebReply.error(404, "This server's administrator has turned off its height calculator and terrain.");
    }
}
