package org.ausheight.geoserver.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;

/**
 * One HTTP request.
 *
 * @param path below GeoServer's root, decoded, and with no leading slash
 * @param query as it was sent, or ""
 */
public record WebRequest(
        String method,
        String path,
        String query,
        Function<String, Optional<String>> headers,
        Supplier<InputStream> body) {

    public Optional<String> header(String name) {
        return headers.apply(name);
    }

    /**
     * A parameter of the query, whatever the case of its name.
     *
     * @throws HeightException if it is given twice with different values, or is badly escaped
     */
    public Optional<String> parameter(String name) {
        String found = null;
        for (String parameter : query.split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            if (decode(pair[0]).equalsIgnoreCase(name)) {
                String value = pair.length < 2 ? "" : decode(pair[1]);
                if (found != null && !found.equals(value)) {
                    throw new HeightException("The parameter " + name + " is given twice. Give it once.");
                }
                found = value;
            }
        }
        return Optional.ofNullable(found);
    }

    /** The names of the query's parameters, in lower case. */
    public List<String> parameterNames() {
        return Stream.of(query.split("&"))
                .filter(parameter -> !parameter.isEmpty())
                .map(parameter -> decode(parameter.split("=", 2)[0]).toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new HeightException(Text.quote(text) + " is badly escaped. Write a percent sign as %25.");
        }
    }
}
