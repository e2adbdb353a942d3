package org.ausheight.format.geojson;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Extent;
import org.ausheight.format.geojson.JsonTree.Items;
import org.ausheight.format.geojson.JsonTree.Keyword;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.format.geojson.JsonTree.Numeral;
import org.ausheight.format.geojson.JsonTree.Words;
import org.ausheight.io.Text;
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

    /** How many arrays lie round a position. */
    private static final Map<String, Integer> DEPTHS =
            Map.of("point", 0, "multipoint", 1, "linestring", 1, "multilinestring", 2, "polygon", 2, "multipolygon", 3);

    private final Conversion conversion;
    private final String source;
    private final Tally tally = new Tally();
    private final Extent all = new Extent();
    private final Point point = new Point();

    private long number;
    private final List<List<JsonTree>> positions = new ArrayList<>();
    private final List<Boxed> boxed = new ArrayList<>();

    /** An object with a bbox, and the run of {@link #positions} that it holds. */
    private record Boxed(Members owner, int from, int to) {}

    GeoJsonFeatures(Conversion conversion, String source) {
        this.conversion = conversion;
        this.source = source;
    }

    static boolean isGeometry(String type) {
        return DEPTHS.containsKey(type) || type.equals("geometrycollection");
    }

    Tally tally() {
        return tally;
    }

    /** Converts a feature or a geometry in place. */
    void convert(JsonTree item) throws IOException {
        number++;
        positions.clear();
        boxed.clear();
        gather(item, true);
        String reason = convertPositions();
        if (reason != null) {
            positions.forEach(position -> position.subList(2, position.size()).clear());
            if (item instanceof Members feature && feature.type().equals("feature")) {
                addStatus(feature, reason);
            }
        } else if (positions.stream().noneMatch(position -> position.size() > 2)) {
            reason = positions.isEmpty() ? Extent.NO_GEOMETRY : Extent.NO_HEIGHTS;
        }
        tally.count(reason, "feature", number);
        for (Boxed each : boxed) {
            renewBox(each.owner(), bounds(each.from(), each.to()));
        }
    }

    /** Keeps the range of the feature just converted, for the bbox of its collection. */
    void noteBounds() {
        all.include(bounds(0, positions.size()));
    }

    void renewCollectionBox(Members collection) {
        renewBox(collection, all);
    }

    private void gather(@Nullable JsonTree item, boolean mayBeFeature) throws IOException {
        if (!(item instanceof Members object)) {
            throw fault("has something other than an object where a feature or geometry belongs");
        }
        if (object.map().get("crs") instanceof Members) {
            throw fault("has a crs of its own. Keep one crs, at the top of the file");
        }
        int from = positions.size();
        String type = object.type();
        Integer depth = DEPTHS.get(type);
        if (depth != null) {
            gatherPositions(object.map().get("coordinates"), depth, type);
        } else if (type.equals("geometrycollection") && object.map().get("geometries") instanceof Items parts) {
            for (JsonTree part : parts.list()) {
                gather(part, false);
            }
        } else if (type.equals("feature") && mayBeFeature) {
            JsonTree geometry = object.map().get("geometry");
            if (geometry != null && !(geometry instanceof Keyword)) {
                gather(geometry, false);
            }
        } else {
            throw fault("has an object of type " + Text.quote(object.text("type"))
                    + ", which is not a valid GeoJSON geometry");
        }
        if (object.map().containsKey("bbox")) {
            boxed.add(new Boxed(object, from, positions.size()));
        }
    }

    private void gatherPositions(@Nullable JsonTree coordinates, int depth, String type) throws IOException {
        if (!(coordinates instanceof Items items)) {
            throw fault("has a " + type + " whose coordinates are missing or not nested as that type's are");
        }
        List<JsonTree> list = items.list();
        if (depth > 0) {
            for (JsonTree item : list) {
                gatherPositions(item, depth - 1, type);
            }
        } else if (!list.isEmpty()) {
            if (list.size() == 3
                    && list.get(2) instanceof Keyword keyword
                    && keyword.text().equals("null")) {
                list.remove(2);
            }
            if (list.size() < 2
                    || !(list.get(0) instanceof Numeral && list.get(1) instanceof Numeral)
                    || (list.size() > 2 && !(list.get(2) instanceof Numeral))) {
                throw fault("has a " + type + " with a position that is not two or more numbers");
            }
            positions.add(list);
        }
    }

    /** Returns why a position has no value, if one has none. */
    private @Nullable String convertPositions() throws IOException {
        String reason = null;
        for (List<JsonTree> position : positions) {
            point.set(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2));
            String lost = conversion.apply(point);
            if (Double.isNaN(point.x) && conversion.moves()) {
                throw fault("cannot be moved: " + lost);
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

    private static double ordinate(List<JsonTree> position, int axis) {
        return axis < position.size() && position.get(axis) instanceof Numeral numeral ? numeral.value() : Double.NaN;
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

    private Extent bounds(int from, int to) {
        Extent bounds = new Extent();
        for (List<JsonTree> position : positions.subList(from, to)) {
            bounds.include(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2));
        }
        return bounds;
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

    private IOException fault(String what) {
        return new IOException("Feature " + number + " of " + source + " " + what + ".");
    }
}
