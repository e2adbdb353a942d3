package org.ausheight.format.geojson;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.format.geojson.JsonTree.Items;
import org.ausheight.format.geojson.JsonTree.Members;
import org.ausheight.io.TextInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A GeoJSON feature that is an area, in degrees. A ring that steps across the antimeridian is made continuous, so its
 * longitudes may pass 180.
 *
 * @param properties those that are text or numbers, with the feature's id
 */
public record GeoJsonArea(Map<String, String> properties, List<Polygon> polygons) {
    private static final long MOST_BYTES = 100L << 20;

    /** In degrees. A hemisphere's box has long edges too, but hardly any real one is this long. */
    private static final double LONGEST_EDGE = 270;

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    /** Every feature of a file, all of which must be polygons. */
    public static List<GeoJsonArea> read(Path file, @Nullable Charset encoding) throws IOException {
        String name = file.toString();
        if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
            throw new IOException(name
                    + (Files.isRegularFile(file)
                            ? " is over 100 MB, the limit for areas. Simplify them."
                            : " is not a file. Give a GeoJSON file of polygons."));
        }
        List<JsonTree> features = new ArrayList<>();
        JsonText.parse(new TextInput(Files.newInputStream(file), name, encoding), name, in -> {
            if (in.nextToken() != null && JsonTree.read(in) instanceof Members top) {
                features.addAll(top.map().get("features") instanceof Items items ? items.list() : List.of(top));
            }
            if (features.isEmpty() || in.nextToken() != null) {
                throw new IOException(name + " is not one GeoJSON object with features. Give a FeatureCollection.");
            }
        });
        List<GeoJsonArea> areas = new ArrayList<>();
        for (JsonTree feature : features) {
            FeaturePositions checked = new FeaturePositions(feature, areas.size() + 1, name);
            List<Polygon> polygons = new ArrayList<>();
            gather(feature, checked, polygons);
            if (polygons.isEmpty()) {
                throw checked.fault("has no polygon. Give each area as a Polygon or MultiPolygon");
            }
            areas.add(new GeoJsonArea(propertiesOf((Members) feature), polygons));
        }
        return areas;
    }

    private static Map<String, String> propertiesOf(Members feature) {
        Map<String, JsonTree> all =
                new LinkedHashMap<>(feature.object("properties").map());
        if (feature.map().containsKey("id")) {
            all.putIfAbsent("id", feature.map().get("id"));
        }
        Map<String, String> texts = new LinkedHashMap<>();
        all.forEach((key, value) -> {
            String text = new Members(all).plain(key);
            if (!text.isBlank()) {
                texts.put(key, text.strip());
            }
        });
        return texts;
    }

    private static void gather(@Nullable JsonTree item, FeaturePositions feature, List<Polygon> polygons)
            throws IOException {
        if (item instanceof Members object) {
            List<JsonTree> coordinates = listIn(object.map().get("coordinates"));
            List<JsonTree> parts = object.type().equals("polygon")
                    ? List.of(new Items(coordinates))
                    : object.type().equals("multipolygon") ? coordinates : List.of();
            for (JsonTree part : parts) {
                if (!listIn(part).isEmpty()) {
                    polygons.add(polygon(listIn(part), feature));
                }
            }
            if (object.type().equals("feature")) {
                gather(object.map().get("geometry"), feature, polygons);
            } else if (object.type().equals("geometrycollection")) {
                for (JsonTree part : listIn(object.map().get("geometries"))) {
                    gather(part, feature, polygons);
                }
            }
        }
    }

    private static Polygon polygon(List<JsonTree> rings, FeaturePositions feature) throws IOException {
        LinearRing shell = ring(listIn(rings.get(0)), feature);
        LinearRing[] holes = new LinearRing[rings.size() - 1];
        for (int i = 0; i < holes.length; i++) {
            LinearRing hole = ring(listIn(rings.get(i + 1)), feature);
            double turns = Math.rint((shell.getEnvelopeInternal().centre().x
                            - hole.getEnvelopeInternal().centre().x)
                    / 360);
            holes[i] = (LinearRing)
                    AffineTransformation.translationInstance(360 * turns, 0).transform(hole);
        }
        return GEOMETRY.createPolygon(shell, holes);
    }

    private static LinearRing ring(List<JsonTree> positions, FeaturePositions feature) throws IOException {
        CoordinateList ring = new CoordinateList();
        double turn = 0;
        double before = Double.NaN;
        // The first position comes again at the end, which closes a ring that was left open.
        for (int i = 0; i <= positions.size() && !positions.isEmpty(); i++) {
            List<JsonTree> position = listIn(positions.get(i % positions.size()));
            double x = FeaturePositions.ordinate(position, 0);
            double y = FeaturePositions.ordinate(position, 1);
            if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90)) {
                throw feature.fault("has a position that is not a longitude and then a latitude, in degrees. Convert"
                        + " the file, as with ogr2ogr -t_srs EPSG:4326");
            }
            double step = Math.abs(x - before);
            turn -= step > LONGEST_EDGE && step < 360 ? Math.copySign(360, x - before) : 0;
            before = x;
            ring.add(new Coordinate(x + turn, y), false);
        }
        if (turn != 0) {
            throw feature.fault("has a ring that goes right round the Earth. Cut it at 180 degrees");
        } else if (ring.size() < 4) {
            throw feature.fault("has a ring with fewer than 3 corners");
        }
        return GEOMETRY.createLinearRing(ring.toCoordinateArray());
    }

    private static List<JsonTree> listIn(@Nullable JsonTree tree) {
        return tree instanceof Items items ? items.list() : List.of();
    }
}
