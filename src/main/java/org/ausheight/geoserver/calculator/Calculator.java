package org.ausheight.geoserver.calculator;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;

/** The calculator's routes. */
final class Calculator implements Endpoint {
    /** No service has one of these names, so a workspace called heights keeps all of its own. */
    static final String PATHS =
            "heights(/(|calculator\\.css|(calculator|dom|map|results)\\.js|point|table|table\\.csv|map))?";

    private final SeparationMaps maps = new SeparationMaps();

    private Calculator() {}

    static Endpoint endpoint() {
        return new Calculator().unlessTurnedOff();
    }

    @Override
    public WebReply answer(WebRequest request) throws IOException {
        String route = request.path().substring("heights".length());
        String allowed = route.startsWith("/table") ? "POST" : "GET, HEAD";
        if (!List.of(allowed.split(", ")).contains(request.method())) {
            return WebReply.error(405, request.path() + " takes only " + allowed + ".")
                    .with("Allow", allowed);
        }
        WebReply reply =
                switch (route) {
                    // A relative address is right behind any proxy.
                    case "" -> new WebReply(302, Map.of("Location", "heights/"), new byte[0]);
                    case "/" -> PageFiles.page();
                    case "/point" -> PointRoute.answer(request);
                    case "/table", "/table.csv" -> TableRoute.answer(request);
                    case "/map" -> maps.answer(request);
                    default -> PageFiles.part(route.substring(1));
                };
        return reply.with("Cache-Control", "no-store");
    }
}
