package org.ausheight.acceptance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON value to pick from. */
record Json(Object value) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    static Json parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            return read(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(text, e);
        }
    }

    private static Json read(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Json> members = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                members.put(name, read(parser));
            }
            return new Json(members);
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Json> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return new Json(items);
        }
        return new Json(parser.getText());
    }

    /** A member, or null. */
    Json get(String name) {
        return value instanceof Map<?, ?> members ? (Json) members.get(name) : null;
    }

    /** The items of an array, or the members of an object. */
    List<Json> items() {
        var items = value instanceof Map<?, ?> members ? members.values() : (List<?>) value;
        return items.stream().map(Json.class::cast).toList();
    }

    Json first() {
        return items().get(0);
    }

    String text() {
        return (String) value;
    }

    /** Every number within, in order. */
    double[] numbers() {
        return value instanceof String text
                ? new double[] {text.equals("null") ? Double.NaN : Double.parseDouble(text)}
                : items().stream()
                        .flatMapToDouble(item -> Arrays.stream(item.numbers()))
                        .toArray();
    }
}
