package org.ausheight.conversion;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ausheight.model.HeightShift;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.GdalMetadata;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** The items that a converted DEM carries, as coverage properties and as GeoTIFF metadata. */
public final class Provenance {
    public static final String PREFIX = "AUSHEIGHT_";

    /** GDAL has no keys for a projection with ellipsoidal heights, so a copy that it makes may have only this. */
    public static final String CRS = PREFIX + "CRS";

    private Provenance() {}

    /** The model, its interpolation, the steps and any warning. A shift that does nothing has none. */
    public static Map<String, String> of(HeightShift shift) {
        Map<String, String> items = new TreeMap<>();
        if (!shift.surfaces().isEmpty()) {
            items.put(PREFIX + "MODEL", shift.modelNames());
            items.put(
                    PREFIX + "INTERPOLATION",
                    shift.surfaces().stream()
                            .map(surface -> surface.interpolation().toString())
                            .distinct()
                            .collect(Collectors.joining("+")));
        }
        if (!shift.isIdentity()) {
            items.put(PREFIX + "CONVERSION", shift.toString());
        }
        if (!shift.warnings().isEmpty()) {
            items.put(PREFIX + "WARNING", String.join(" ", shift.warnings()));
        }
        return items;
    }

    /** Replaces the items of an earlier conversion, but keeps its warning: what was approximate stays so. */
    public static Map<String, String> after(Map<String, String> earlier, HeightShift shift) {
        if (shift.isIdentity()) {
            return earlier;
        }
        Map<String, String> items = of(shift);
        String warning = earlier.get(PREFIX + "WARNING");
        if (warning != null) {
            items.merge(
                    PREFIX + "WARNING", warning, (now, before) -> before.contains(now) ? before : before + " " + now);
        }
        return items;
    }

    /** Whether two sets tell of one conversion. A warning's words change between releases, and with the date. */
    public static boolean areSame(Map<String, String> one, Map<String, String> other) {
        return one.keySet().equals(other.keySet())
                && one.keySet().stream()
                        .allMatch(name ->
                                name.equals(PREFIX + "WARNING") || Objects.equals(one.get(name), other.get(name)));
    }

    /** Those that a file or a coverage has already. */
    public static Map<String, String> collect(Function<String, @Nullable String> lookup) {
        Map<String, String> items = new TreeMap<>();
        for (String name : List.of("MODEL", "INTERPOLATION", "CONVERSION", "WARNING")) {
            String value = lookup.apply(PREFIX + name);
            if (value != null) {
                items.put(PREFIX + name, value);
            }
        }
        return items;
    }

    /** Metadata for a DEM of these heights, without what described the cells as they were. */
    public static GdalMetadata stamp(GdalMetadata metadata, HeightCrs heights, Map<String, String> items) {
        GdalMetadata stamped = metadata.forNewValues(PREFIX).withBand("unittype", Units.name(heights.metresPerUnit()));
        HorizontalCrs place = heights.place().identified();
        if (heights.datum().isEllipsoidal()
                && heights.metresPerUnit() == 1
                && place.isProjected()
                && place.code() != 0) {
            stamped = stamped.with(CRS, "AUSH:" + place.code() + "_ELLIPSOIDAL");
        }
        for (Map.Entry<String, String> item : items.entrySet()) {
            stamped = stamped.with(item.getKey(), item.getValue());
        }
        return stamped;
    }
}
