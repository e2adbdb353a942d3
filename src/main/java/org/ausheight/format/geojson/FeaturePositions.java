package org.ausheight.format.geojson;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ausheight.format.Extent;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.geojson.JsonTree.Items;
import org.ausheight.format.geojson.JsonTree.Keyword;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.format.geojson.JsonTree.Numeral;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/** The positions of one GeoJSON feature or geometry, checked against its type. They are the tree's own lists. */
final class FeaturePositions {
    /** How many arrays lie round a position. */
    private static final Map<String, Integer> DEPTHS =
            Map.of("point", 0, "multipoint", 1, "linestring", 1, "multilinestring", 2, "polygon", 2, "multipolygon", 3);

    final List<List<JsonTree>> all = new ArrayList<>();
    final List<Boxed> boxed = new ArrayList<>();
    final JsonTree item;
    /** Its place in the file, from 1. */
    final long number;

    private final String source;

    /** An object with a bbox, and the run of {@link #all} that it holds. */
    record Boxed(Members owner, int from, int to) {}

    FeaturePositions(JsonTree item, long number, String source) throws IOException {
        this.item = item;
        this.number = number;
        this.source = source;
        gather(item, true);
    }

    /** Of a file that is one feature or geometry, whose crs is then the file's. */
    static FeaturePositions alone(Members top, String source) throws IOException {
        JsonTree crs = top.map().replace("crs", new Keyword("null"));
        FeaturePositions found = new FeaturePositions(top, 1, source);
        if (crs != null) {
            top.with("crs", crs);
        }
        return found;
    }

    /** Empty for a bare geometry. */
    Members properties() {
        return item instanceof Members object ? object.object("properties") : new Members();
    }

    /** A property as text, which is empty for null. An array or an object is not one number, whatever it holds. */
    String value(String field) {
        JsonTree value = properties().map().get(field);
        return value instanceof Items || value instanceof Members
                ? "[0]"
                : properties().plain(field);
    }

    /** Starts an outline again, with this feature's positions. */
    void trace(FeatureOutline outline) {
        outline.clear();
        all.forEach(position -> outline.add(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2)));
    }

    static Point read(List<JsonTree> position, Point point) {
        return point.set(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2));
    }

    private void gather(@Nullable JsonTree item, boolean mayBeFeature) throws IOException {
        if (!(item instanceof Members object)) {
            throw fault("has something other than an object where a feature or geometry belongs");
        }
        if (object.map().get("crs") instanceof Members) {
            throw fault("has a crs of its own. Keep one crs, at the top of the file");
        }
        int from = all.size();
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
            boxed.add(new Boxed(object, from, all.size()));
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
            all.add(list);
        }
    }

    static double ordinate(List<JsonTree> position, int axis) {
        return axis < position.size() && position.get(axis) instanceof Numeral numeral ? numeral.value() : Double.NaN;
    }

    IOException fault(String what) {
        return new IOException("Feature " + number + " of " + source + " " + what + ".");
    }

    static boolean isGeometry(String type) {
        return DEPTHS.containsKey(type) || type.equals("geometrycollection");
    }

    Extent bounds(int from, int to) {
        Extent bounds = new Extent();
        for (List<JsonTree> position : all.subList(from, to)) {
            bounds.include(ordinate(position, 0), ordinate(position, 1), ordinate(position, 2));
        }
        return bounds;
    }
}
