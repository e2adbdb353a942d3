package org.ausheight.format.geojson;

import static org.ausheight.format.geojson.FeaturePositions.ordinate;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.Extent;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.FieldConversion;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.geojson.JsonTree.Items;
import org.ausheight.format.geojson.JsonTree.Keyword;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.format.geojson.JsonTree.Numeral;
import org.ausheight.format.geojson.JsonTree.Words;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/**
 * Converts GeoJSON features and geometries in memory, one at a time.
 *
 * <p>JSON has no NaN, and GDAL reads a missing height among present ones as 0. So a feature with a position that has no
 * value loses all its heights, and gains a property that says why.
 */
final class GeoJsonFeatures {
    private static final String STATUS = "height_status";

    private final LayerConversion conversion;
    private final Extent all = new Extent();
    private final Point point = new Point();

    GeoJsonFeatures(LayerConversion conversion) {
        this.conversion = conversion;
    }

    /** Converts a feature or a geometry in place. */
    void convert(FeaturePositions found, FeatureOutline outline) throws IOException {
        for (FieldConversion field : conversion.fields()) {
            convertProperty(found, field, outline);
        }
        List<List<JsonTree>> positions = found.all;
        String reason = convertPositions(found);
        if (reason != null) {
            positions.forEach(position -> position.subList(2, position.size()).clear());
            if (found.item instanceof Members feature && feature.type().equals("feature")) {
                addStatus(feature, reason);
            }
        }
        conversion.count(outline, reason, "feature", found.number);
        for (FeaturePositions.Boxed each : found.boxed) {
            renewBox(each.owner(), found.bounds(each.from(), each.to()));
        }
    }

    /** Text stays text. */
    private static void convertProperty(FeaturePositions found, FieldConversion field, FeatureOutline outline) {
        Members properties = found.properties();
        boolean isText = properties.map().get(field.name()) instanceof Words;
        String value = field.convert(
                found.value(field.name()),
                isText ? FieldConversion.TEXT_DECIMALS : Conversion.HEIGHT_DECIMALS,
                outline,
                found.number);
        if (value != null) {
            properties.with(
                    field.name(),
                    value.isEmpty() ? new Keyword("null") : isText ? new Words(value) : new Numeral(value));
        }
        if (!field.newName().equals(field.name())) {
            properties.rename(field.name(), field.newName());
        }
    }

    /** Keeps the range of a converted feature, for the bbox of its collection. */
    void noteBounds(FeaturePositions found) {
        all.include(found.bounds(0, found.all.size()));
    }

    void renewCollectionBox(Members collection) {
        renewBox(collection, all);
    }

    /** Returns why a position has no value, if one has none. */
    private @Nullable String convertPositions(FeaturePositions found) throws IOException {
        String reason = null;
        for (List<JsonTree> position : found.all) {
            String lost;
            try {
                lost = conversion.apply(FeaturePositions.read(position, point));
            } catch (IOException e) {
                throw found.fault(String.valueOf(e.getMessage()));
            }
            if (conversion.moves()) {
                position.set(0, Numeral.of(point.x, conversion.horizontalDecimals()));
                position.set(1, Numeral.of(point.y, conversion.horizontalDecimals()));
            }
            if (position.size() > 2 && conversion.ofGeometry().isPresent() && !Double.isFinite(point.z)) {
                reason = reason != null
                        ? reason
                        : Double.isNaN(ordinate(position, 2)) ? "a height is not a number" : lost;
            } else if (position.size() > 2 && conversion.changesZ()) {
                position.set(2, Numeral.of(point.z, Conversion.HEIGHT_DECIMALS));
            }
        }
        return reason;
    }

    private static void addStatus(Members feature, String reason) {
        Members properties = feature.object("properties");
        String name = STATUS;
        for (int n = 2; properties.map().containsKey(name); n++) {
            name = STATUS + "_" + n;
        }
        // Properties that are not an object are not ours to replace.
        JsonTree present = feature.map().get("properties");
        if (present == null || present instanceof Keyword || present instanceof Members) {
            feature.with("properties", properties.with(name, new Words(reason)));
        }
    }

    private void renewBox(Members owner, Extent bounds) {
        boolean solid =
                owner.map().get("bbox") instanceof Items box && box.list().size() > 4;
        if (!owner.map().containsKey("bbox")
                || !(conversion.moves() || (solid && conversion.ofGeometry().isPresent()))) {
            return;
        }
        List<JsonTree> limits = new ArrayList<>();
        for (double[] corner : List.of(bounds.low, bounds.high)) {
            for (int axis = 0; axis < (solid && bounds.hasHeights() ? 3 : 2) && Double.isFinite(corner[axis]); axis++) {
                limits.add(new Numeral(BigDecimal.valueOf(corner[axis]).toString()));
            }
        }
        if (limits.size() < 4) {
            owner.map().remove("bbox");
        } else {
            owner.with("bbox", new Items(limits));
        }
    }
}
