package org.ausheight.geoserver.admin;

import java.util.List;
import java.util.Locale;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.io.JsonObject;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * One layer's line in the status.
 *
 * @param detail the evidence for its datum, or why it has none
 * @param faults what an administrator should mend in its settings
 */
record LayerStatus(String name, State state, @Nullable HeightCrs heights, String detail, List<String> faults) {
    /** In the order of the listing. */
    enum State {
        UNUSABLE,
        UNKNOWN,
        HEIGHTS,
        OTHER_VALUES,
        UNDECLARED,
        DISABLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    static LayerStatus of(String name, Holding holding, List<String> faults) {
        if (holding instanceof Holding.Heights heights) {
            return new LayerStatus(name, State.HEIGHTS, heights.crs(), heights.evidence(), faults);
        } else if (holding instanceof Holding.OtherValues other) {
            return new LayerStatus(
                    name,
                    State.OTHER_VALUES,
                    null,
                    "It holds no heights, according to " + other.evidence() + ".",
                    faults);
        } else if (holding instanceof Holding.Unusable unusable) {
            List<String> further = faults.stream()
                    .filter(fault -> !fault.equals(unusable.reason()))
                    .toList();
            return new LayerStatus(name, State.UNUSABLE, null, unusable.reason(), further);
        }
        return new LayerStatus(
                name,
                State.UNDECLARED,
                null,
                "It has no height_datum keyword, 3D CRS or GeoTIFF vertical keys.",
                faults);
    }

    static LayerStatus without(String name, State state, String reason) {
        return new LayerStatus(name, state, null, reason, List.of());
    }

    boolean needsAttention() {
        return state == State.UNUSABLE || state == State.UNKNOWN || !faults.isEmpty();
    }

    /** Spelled as in the keyword, or null. */
    @Nullable
    String datum() {
        return heights == null ? null : LayerHeights.keywordValue(heights.datum());
    }

    JsonObject json() {
        return new JsonObject()
                .put("name", name)
                .put("state", state)
                .put("datum", datum())
                .put("crs", heights == null ? null : heights.toString())
                .put("evidence", heights == null ? null : detail)
                .put("reason", heights == null ? detail : null)
                .put("faults", faults);
    }
}
