package org.ausheight.io;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to write, with its members in order. No one JSON library is in every GeoServer.
 *
 * <p>A value is null, a boolean, a number, text, an enum, another object, a map, a collection or an array. NaN and the
 * infinities are written as null. The text is ASCII, so that no console's encoding can spoil it.
 */
public final class JsonObject {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    public JsonObject put(String name, @Nullable Object value) {
        members.put(name, value);
        return this;
    }

    /** A number to four decimals, or null for NaN. */
    public JsonObject putFixed(String name, double value) {
        return put(name, Double.isFinite(value) ? new BigDecimal(Text.fixed(value, 4)) : null);
    }

    /** Indented, with no final line break. */
    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(out, this, 0);
        return out.toString();
    }

    private static void write(StringBuilder out, @Nullable Object value, int depth) {
        if (value == null || value instanceof Boolean) {
            out.append(value);
        } else if (value instanceof Number number) {
            out.append(number instanceof BigDecimal || Double.isFinite(number.doubleValue()) ? number : null);
        } else if (value instanceof CharSequence || value instanceof Enum) {
            quote(out, value.toString());
        } else if (value instanceof JsonObject object) {
            writeMembers(out, object.members, depth);
        } else if (value instanceof Map<?, ?> map) {
            writeMembers(out, map, depth);
        } else if (value instanceof Collection<?> items) {
            writeItems(out, items, depth);
        } else if (value.getClass().isArray()) {
            IntStream places = IntStream.range(0, Array.getLength(value));
            writeItems(out, places.mapToObj(i -> Array.get(value, i)).toList(), depth);
        } else {
            throw new IllegalArgumentException("JSON has no form for a " + value.getClass());
        }
    }

    private static void writeMembers(StringBuilder out, Map<?, ?> members, int depth) {
        String before = "\n";
        out.append('{');
        for (Map.Entry<?, ?> member : members.entrySet()) {
            quote(out.append(before).append("  ".repeat(depth + 1)), String.valueOf(member.getKey()));
            write(out.append(" : "), member.getValue(), depth + 1);
            before = ",\n";
        }
        out.append(members.isEmpty() ? " " : "\n" + "  ".repeat(depth)).append('}');
    }

    private static void writeItems(StringBuilder out, Collection<?> items, int depth) {
        String before = " ";
        out.append('[');
        for (Object item : items) {
            write(out.append(before), item, depth);
            before = ", ";
        }
        out.append(" ]");
    }

    private static void quote(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            int escape = "\"\\\b\f\n\r\t".indexOf(letter);
            if (escape >= 0) {
                out.append('\\').append("\"\\bfnrt".charAt(escape));
            } else if (letter < ' ' || letter > 127) {
                out.append(String.format("\\u%04X", (int) letter));
            } else {
                out.append(letter);
            }
        }
        out.append('"');
    }
}
