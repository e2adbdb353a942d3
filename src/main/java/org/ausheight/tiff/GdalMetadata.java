package org.ausheight.tiff;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The items of GDAL's metadata tag, for the file and its first band. Immutable. */
public final class GdalMetadata {
    public static final GdalMetadata EMPTY = new GdalMetadata(Map.of());

    private static final Pattern ITEM = Pattern.compile("<Item\\s([^<>]{1,400})>([^<]*)</Item>");

    /** Escaped values by their element's attributes, so that foreign items pass through untouched. */
    private final Map<String, String> items;

    private GdalMetadata(Map<String, String> items) {
        this.items = items;
    }

    public static GdalMetadata of(TiffDirectory directory) {
        Map<String, String> items = new LinkedHashMap<>();
        Matcher item = ITEM.matcher(directory.text(Tag.GDAL_METADATA));
        while (item.find()) {
            String attributes = item.group(1).strip();
            if (!attributes.contains(" sample=") || attributes.contains(" sample=\"0\"")) {
                items.put(attributes, item.group(2));
            }
        }
        return new GdalMetadata(items);
    }

    /** An item's value, by its name in any letter case. */
    public Optional<String> get(String name) {
        for (Map.Entry<String, String> item : items.entrySet()) {
            if (startsWith(item.getKey(), name + '"')) {
                // GDAL escapes the value, then the document.
                return Optional.of(unescape(unescape(item.getValue())));
            }
        }
        return Optional.empty();
    }

    public double number(String name, double fallback) throws IOException {
        Optional<String> text = get(name);
        return text.isPresent() ? number(text.get()) : fallback;
    }

    /** Parses a number as C's printf writes it. */
    public static double number(String text) throws IOException {
        try {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "nan", "-nan", "1.#qnan", "-1.#qnan", "-1.#ind" -> Double.NaN;
                case "inf", "1.#inf" -> Double.POSITIVE_INFINITY;
                case "-inf", "-1.#inf" -> Double.NEGATIVE_INFINITY;
                default -> Double.parseDouble(text.replace(',', '.'));
            };
        } catch (NumberFormatException e) {
            throw new IOException("its nodata, scale or offset is not a number", e);
        }
    }

    /** Sets an item of the file. */
    public GdalMetadata with(String name, String value) {
        return with(name, "", value);
    }

    /** Sets a property of the band: {@code description} or {@code unittype}. */
    public GdalMetadata withBand(String role, String value) {
        return with(role.toUpperCase(Locale.ROOT), " sample=\"0\" role=\"" + role + '"', value);
    }

    private GdalMetadata with(String name, String attributes, String value) {
        Map<String, String> changed = without(name + '"').items;
        changed.put("name=\"" + escape(name) + '"' + attributes, escape(escape(value)));
        return new GdalMetadata(changed);
    }

    /** Drops the items whose names start in any of these ways. */
    public GdalMetadata without(String... prefixes) {
        Map<String, String> kept = new LinkedHashMap<>(items);
        for (String prefix : prefixes) {
            kept.keySet().removeIf(attributes -> startsWith(attributes, prefix));
        }
        return new GdalMetadata(kept);
    }

    TiffField toField() {
        StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
        items.forEach((attributes, value) -> xml.append("  <Item " + attributes + ">" + value + "</Item>\n"));
        return TiffField.text(Tag.GDAL_METADATA, xml + "</GDALMetadata>");
    }

    private static boolean startsWith(String attributes, String name) {
        String start = "name=\"" + name;
        return attributes.regionMatches(true, 0, start, 0, start.length());
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    }

    private static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }
}
