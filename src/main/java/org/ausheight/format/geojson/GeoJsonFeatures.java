package org.ausheight.format.geojson;

import static org.ausheight.format.geojson.FeaturePositions.ordinate;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Extent;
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

    private final Conversion conversion;

    private final Tally tally = new Tally();
    private final Extent all = new Extent();
    private final Point point = new Point();

    GeoJsonFeatures(Conversion conversion) {
        this.conversion = conversion;
    }

    Tally tally() {
        return tally;
    }

    /** Converts a feature or a geometry in place. */
    void convert(FeaturePositions found) throws IOException {
        List<List<JsonTree>> positions = found.all;
        String reason = convertPositions(found);
        if (reason != null) {
            positions.forEach(position -> position.subList(2, position.size()).clear());
            if (found.item instanceof Members feature && feature.type().equals("feature")) {
                addStatus(feature, reason);
            }
        } else if (positions.stream().noneMatch(position -> position.size() > 2)) {
            reason = positions.isEmpty() ? Extent.NO_GEOMETRY : Extent.NO_HEIGHTS;
        }
        tally.count(reason, "feature", found.number);
        for (FeaturePositions.Boxed each : found.boxed) {
            renewBox(each.owner(), found.bounds(each.from(), each.to()));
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
            point.set(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2));
            String lost = conversion.apply(point);
            if (Double.isNaN(point.x) && conversion.moves()) {
                throw found.fault("cannot be moved: " + lost);
            }
            if (conversion.moves()) {
                position.set(0, Numeral.of(point.x, conversion.horizontalDecimals()));
                position.set(1, Numeral.of(point.y, conversion.horizontalDecimals()));
            }
            if (position.size() > 2 && !Double.isFinite(point.z)) {
                reason = reason != null
                        ? reason
                        : Double.isNaN(ordinate(position, 2)) ? "a height is not a number" : lost;
            } else if (position.size() > 2 && !conversion.keepsHeights()) {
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
        if (!owner.map().containsKey("bbox") || (!solid && !conversion.moves())) {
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
