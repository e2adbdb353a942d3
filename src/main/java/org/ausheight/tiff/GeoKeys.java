package org.ausheight.tiff;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The GeoTIFF key directory. Immutable. */
public final class GeoKeys {
    public static final int MODEL_TYPE = 1024;
    public static final int RASTER_TYPE = 1025;
    public static final int CITATION = 1026;
    public static final int GEOGRAPHIC_CRS = 2048;
    public static final int GEOGRAPHIC_CITATION = 2049;
    public static final int PROJECTED_CRS = 3072;
    public static final int PROJECTED_CITATION = 3073;
    public static final int PROJECTED_UNITS = 3076;

    public static final int VERTICAL_CRS = 4096;
    public static final int VERTICAL_CITATION = 4097;
    public static final int VERTICAL_DATUM = 4098;
    public static final int VERTICAL_UNITS = 4099;

    /** GDAL's, from 3.4. */
    public static final int COORDINATE_EPOCH = 5120;

    public static final int MODEL_PROJECTED = 1;
    public static final int MODEL_GEOGRAPHIC = 2;
    public static final int PIXEL_IS_AREA = 1;
    public static final int PIXEL_IS_POINT = 2;
    public static final int USER_DEFINED = 32767;

    public static final GeoKeys EMPTY = new GeoKeys(new TreeMap<>(), 1);

    /** The 3D CRSs of GDA2020, GDA94, WGS 84, and the realisations of the ITRF and of WGS 84. */
    private static final Set<Integer> GEOGRAPHIC_3D =
            Set.of(7843, 4939, 4979, 7909, 7910, 7911, 7912, 9989, 9308, 7661, 7663, 7665, 9754, 10_605);

    private static final Set<Integer> UNIT_KEYS = Set.of(2052, 2053, 2054, 2055, 2060, PROJECTED_UNITS, 3077);

    /** Each value is an Integer, a String or a double[]. */
    private final SortedMap<Integer, Object> values;

    private final int minorRevision;

    private GeoKeys(SortedMap<Integer, Object> values, int minorRevision) {
        this.values = values;
        this.minorRevision = minorRevision;
    }

    static GeoKeys of(TiffDirectory directory) {
        return of(directory.reals(Tag.GEO_KEYS), directory.reals(Tag.GEO_DOUBLES), directory.field(Tag.GEO_TEXT));
    }

    /** From the values of the three tags, by their numbers and little-endian, as a LAS file holds them. */
    public static GeoKeys of(IntFunction<byte[]> tags) {
        return of(
                TiffField.littleEndian(TiffField.SHORT, tags.apply(Tag.GEO_KEYS))
                        .reals(),
                TiffField.littleEndian(TiffField.DOUBLE, tags.apply(Tag.GEO_DOUBLES))
                        .reals(),
                TiffField.littleEndian(TiffField.ASCII, tags.apply(Tag.GEO_TEXT)));
    }

    private static GeoKeys of(double[] keys, double[] doubles, @Nullable TiffField text) {
        SortedMap<Integer, Object> values = new TreeMap<>();
        for (int at = 4; at + 3 < keys.length && at < 1024; at += 4) {
            int key = (int) keys[at];
            int location = (int) keys[at + 1];
            int count = (int) keys[at + 2] & 0xffff;
            int start = (int) keys[at + 3] & 0xffff;
            if (location == 0 && key != 0) {
                values.put(key, start);
            } else if (location == Tag.GEO_DOUBLES && start + count <= doubles.length) {
                values.put(key, Arrays.copyOfRange(doubles, start, start + count));
            } else if (location == Tag.GEO_TEXT && text != null && start < text.count()) {
                String value = text.text(start, Math.min(count, text.count() - start));
                values.put(key, value.replace("\0", "").replaceFirst("\\|$", ""));
            }
        }
        return new GeoKeys(values, keys.length > 2 ? (int) keys[2] : 0);
    }

    /** A key's code, or 0. */
    public int code(int key) {
        return values.get(key) instanceof Integer code ? code : 0;
    }

    /** A key's text, or the empty string. */
    public String text(int key) {
        return values.get(key) instanceof String text ? text : "";
    }

    /** A key's real number, if it has one. */
    public OptionalDouble real(int key) {
        return values.get(key) instanceof double[] reals && reals.length == 1
                ? OptionalDouble.of(reals[0])
                : OptionalDouble.empty();
    }

    /** Whether any key names or defines a horizontal CRS. Some writers give only its kind and its units. */
    public boolean hasHorizontal() {
        return !text(CITATION).isBlank()
                || values.subMap(GEOGRAPHIC_CRS, VERTICAL_CRS).keySet().stream()
                        .anyMatch(key -> !UNIT_KEYS.contains(key));
    }

    boolean hasVertical() {
        return !values.subMap(VERTICAL_CRS, VERTICAL_UNITS + 1).isEmpty();
    }

    /** GDAL needs GeoTIFF 1.1, more than a citation, and a vertical CRS that is not a frame's 3D one. */
    boolean isCompoundToGdal() {
        int crs = code(VERTICAL_CRS);
        return minorRevision > 0
                && crs + code(VERTICAL_DATUM) + code(VERTICAL_UNITS) != 0
                && !GEOGRAPHIC_3D.contains(crs);
    }

    public GeoKeys with(int key, int code) {
        return put(key, code);
    }

    public GeoKeys with(int key, String text) {
        return put(key, text);
    }

    /** The same with one real number set. */
    public GeoKeys withReal(int key, double value) {
        return put(key, new double[] {value});
    }

    private GeoKeys put(int key, Object value) {
        SortedMap<Integer, Object> changed = new TreeMap<>(values);
        changed.put(key, value);
        return new GeoKeys(changed, minorRevision);
    }

    /** Drops the vertical keys, the epoch, and the citation, which may name them. */
    public GeoKeys horizontalOnly() {
        SortedMap<Integer, Object> kept = new TreeMap<>(values.headMap(VERTICAL_CRS));
        kept.remove(CITATION);
        return new GeoKeys(kept, minorRevision);
    }

    /** The tags that it needs, as a LAS file holds them. That standard asks for minor revision 0. */
    @SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array.
    public SortedMap<Integer, byte[]> toTags() {
        SortedMap<Integer, byte[]> tags = new TreeMap<>();
        toFields(0).forEach(field -> tags.put(field.tag, field.values.array()));
        return tags;
    }

    /** GDAL heeds the vertical keys only under minor revision 1, that is GeoTIFF 1.1. */
    List<TiffField> toFields() {
        return toFields(1);
    }

    private List<TiffField> toFields(int revision) {
        IntStream.Builder keys = IntStream.builder().add(1).add(1).add(revision).add(values.size());
        List<Double> doubles = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        values.forEach((key, value) -> {
            keys.add(key);
            if (value instanceof double[] reals) {
                keys.add(Tag.GEO_DOUBLES).add(reals.length).add(doubles.size());
                Arrays.stream(reals).forEach(doubles::add);
            } else if (value instanceof String string) {
                keys.add(Tag.GEO_TEXT).add(byteLength(string) + 1).add(byteLength(text.toString()));
                text.append(string).append('|');
            } else {
                keys.add(0).add(1).add((Integer) value);
            }
        });
        List<TiffField> fields = new ArrayList<>();
        fields.add(TiffField.shorts(Tag.GEO_KEYS, keys.build().toArray()));
        if (!doubles.isEmpty()) {
            fields.add(TiffField.doubles(
                    Tag.GEO_DOUBLES, doubles.stream().mapToDouble(d -> d).toArray()));
        }
        if (!text.isEmpty()) {
            fields.add(TiffField.text(Tag.GEO_TEXT, text.toString()));
        }
        return fields;
    }

    private static int byteLength(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
