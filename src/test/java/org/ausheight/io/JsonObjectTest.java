package org.ausheight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonObjectTest {
    private final Random random = new Random(11);

    @Test
    void writesWhatJacksonWrites() throws IOException {
        var jackson = new ObjectMapper().writerWithDefaultPrettyPrinter().with(JsonWriteFeature.ESCAPE_NON_ASCII);
        for (int i = 0; i < 500; i++) {
            Map<String, Object> members = members(3);
            JsonObject object = new JsonObject();
            members.forEach(object::put);
            assertThat(object.toString()).isEqualToNormalizingNewlines(jackson.writeValueAsString(members));
        }
    }

    @Test
    void whatIsNotFiniteIsNull() {
        JsonObject object = new JsonObject()
                .put("a", Double.NaN)
                .putFixed("b", Double.NEGATIVE_INFINITY)
                .putFixed("c", 0.5)
                .putFixed("d", 1e-9);
        assertThat(object.toString()).isEqualToIgnoringWhitespace("{\"a\":null,\"b\":null,\"c\":0.5000,\"d\":0.0000}");
    }

    @Test
    void anUnknownTypeIsNotWrittenAsText() {
        assertThatThrownBy(new JsonObject().put("file", Path.of("a"))::toString).hasMessageContaining("no form");
    }

    private Map<String, Object> members(int depth) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int left = random.nextInt(4); left > 0; left--) {
            members.put(text(), value(depth - 1));
        }
        return members;
    }

    private Object value(int depth) {
        return switch (random.nextInt(depth == 0 ? 6 : 8)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextLong();
            case 3 -> random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
            case 4 -> text();
            case 5 -> random.doubles(random.nextInt(3)).toArray();
            case 6 -> members(depth);
            default ->
                Stream.generate(() -> value(depth - 1)).limit(random.nextInt(3)).toList();
        };
    }

    private String text() {
        int[] letters = random.ints(random.nextInt(8), 0, random.nextBoolean() ? 130 : 0x20000)
                .toArray();
        return new String(letters, 0, letters.length);
    }
}
