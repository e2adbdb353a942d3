package org.ausheight.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A JSON value in memory. Numbers keep their text, so whatever is not converted is written back digit for digit. */
sealed interface JsonTree {
    int MAX_VALUES = 20_000_000;

    void write(JsonGenerator out) throws IOException;

    /** Reads the value at which the parser stands. */
    static JsonTree read(JsonParser in) throws IOException {
        return read(in, new int[] {MAX_VALUES});
    }

    private static JsonTree read(JsonParser in, int[] allowance) throws IOException {
        if (--allowance[0] < 0) {
            throw new JsonParseException(in, "One feature has over " + MAX_VALUES + " values, which is the limit");
        }
        JsonToken token = in.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, JsonTree> members = new LinkedHashMap<>();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                if (members.put(name, read(in, allowance)) != null) {
                    throw new JsonParseException(in, "Two members of one object have the same name");
                }
            }
            return new Members(members);
        }
        if (token == JsonToken.START_ARRAY) {
            List<JsonTree> items = new ArrayList<>(3);
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(in, allowance));
            }
            return new Items(items);
        }
        if (token == JsonToken.VALUE_STRING) {
            return new Words(in.getText());
        }
        return token.isNumeric() ? new Numeral(in.getText()) : new Keyword(in.getText());
    }

    /** An object. */
    record Members(Map<String, JsonTree> map) implements JsonTree {
        Members() {
            this(new LinkedHashMap<>());
        }

        Members with(String name, JsonTree value) {
            map.put(name, value);
            return this;
        }

        /** The member if it is a string, or else "". */
        String text(String name) {
            return map.get(name) instanceof Words words ? words.text() : "";
        }

        /** The member if it is a string or a number, or else "". */
        String plain(String name) {
            return map.get(name) instanceof Numeral numeral ? numeral.text() : text(name);
        }

        /** Gives a member another name, in the same place among the others. */
        void rename(String name, String newName) {
            Map<String, JsonTree> before = new LinkedHashMap<>(map);
            map.clear();
            before.forEach((key, value) -> map.put(key.equals(name) ? newName : key, value));
        }

        /** The GeoJSON type, in lower case. */
        String type() {
            return text("type").toLowerCase(Locale.ROOT);
        }

        /** The member if it is an object, or else an empty one. */
        Members object(String name) {
            return map.get(name) instanceof Members members ? members : new Members();
        }

        @Override
        public void write(JsonGenerator out) throws IOException {
            out.writeStartObject();
            writeMembers(out);
            out.writeEndObject();
        }

        void writeMembers(JsonGenerator out) throws IOException {
            for (Map.Entry<String, JsonTree> member : map.entrySet()) {
                out.writeFieldName(member.getKey());
                member.getValue().write(out);
            }
        }
    }

    /** An array. */
    record Items(List<JsonTree> list) implements JsonTree {
        @Override
        public void write(JsonGenerator out) throws IOException {
            out.writeStartArray();
            for (JsonTree item : list) {
                item.write(out);
            }
            out.writeEndArray();
        }
    }

    /** A string. */
    record Words(String text) implements JsonTree {
        @Override
        public void write(JsonGenerator out) throws IOException {
            out.writeString(text);
        }
    }

    /** A number. */
    record Numeral(String text) implements JsonTree {
        static Numeral of(double value, int decimals) {
            long units = Math.round(value * Math.pow(10, decimals));
            return new Numeral(
                    Math.abs(units) < 1e15
                            ? BigDecimal.valueOf(units, decimals).toPlainString()
                            : Double.toString(value));
        }

        /** NaN for anything that is not finite. */
        double value() {
            double value = text.endsWith("INF") ? Double.NaN : Double.parseDouble(text);
            return Double.isFinite(value) ? value : Double.NaN;
        }

        @Override
        public void write(JsonGenerator out) throws IOException {
            out.writeNumber(text);
        }
    }

    /** True, false or null. */
    record Keyword(String text) implements JsonTree {
        @Override
        public void write(JsonGenerator out) throws IOException {
            out.writeRawValue(text);
        }
    }
}
