package org.ausheight.geoserver.calculator;

import java.util.List;
import java.util.Optional;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;

/** A query that has only the parameters that its route takes: a misspelt {@code from} would give wrong heights. */
final class Parameters {
    /** Those that GeoServer's logins and clients' cache-busting add to any request. */
    private static final List<String> OTHERS = List.of("_", "authkey", "access_token");

    private final WebRequest request;

    Parameters(WebRequest request, List<String> known) {
        this.request = request;
        for (String name : request.parameterNames()) {
            if (!known.contains(name) && !OTHERS.contains(name)) {
                throw new HeightException(
                        Text.quote(name) + " is not a parameter here. Use " + String.join(", ", known) + ".");
            }
        }
    }

    /** A blank one is absent, as in a form. */
    Optional<String> find(String name) {
        return request.parameter(name)
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                // The plus sign of EPSG:7855+5711 arrives as a space unless it is escaped.
                .map(value -> value.replaceFirst("(?i)^(EPSG:\\d+) ((?:EPSG:)?\\d+)$", "$1+$2"));
    }
}
