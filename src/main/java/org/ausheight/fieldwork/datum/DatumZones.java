package org.ausheight.fieldwork.datum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.fieldwork.Survey;
import org.ausheight.format.geojson.GeoJsonArea;
import org.ausheight.format.table.RowNames;
import org.ausheight.io.Text;
import org.ausheight.survey.Report;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** The ground on which each height datum is used. Zones of one name are one datum's. Thread-safe. */
final class DatumZones {
    private static final List<String> USUAL_PROPERTIES = List.of("datum", "group", "name", "zone");

    /** In degrees. A place on a border belongs to the zone to its east, or else to its north. */
    private static final double NUDGE_EAST = 1e-8;

    private static final double NUDGE_NORTH = 1e-10;

    private final String property;
    private final List<String> names;
    private final STRtree parts = new STRtree();

    /** A polygon, once for each turn of the globe in which it may be looked for. */
    private record Part(int order, String name, double turn, IndexedPointInAreaLocator locator) {}

    private DatumZones(List<GeoJsonArea> areas, String property) {
        this.property = property;
        List<String> all = areas.stream()
                .map(area -> RowNames.normal(valueOf(area, property).orElseThrow()))
                .toList();
        names = all.stream().distinct().toList();
        for (int i = 0; i < areas.size(); i++) {
            for (Polygon polygon : areas.get(i).polygons()) {
                IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
                for (double turn : new double[] {-360, 0, 360}) {
                    Envelope bounds = new Envelope(polygon.getEnvelopeInternal());
                    bounds.translate(-turn, 0);
                    parts.insert(bounds, new Part(i, all.get(i), turn, locator));
                }
            }
        }
        parts.build();
    }

    /** {@code choice} is the property that names them, if it was picked. */
    static DatumZones read(Survey survey, Path file, @Nullable String choice) throws IOException {
        List<GeoJsonArea> areas = GeoJsonArea.read(file, survey.options().encoding());
        List<String> present = areas.stream()
                .flatMap(area -> area.properties().keySet().stream())
                .distinct()
                .toList();
        List<String> others = present.stream()
                .filter(key -> present.size() == 1 || !key.equalsIgnoreCase("id"))
                .toList();
        String property = (choice != null
                        ? Stream.of(choice)
                        : Stream.concat(
                                USUAL_PROPERTIES.stream(), others.size() == 1 ? others.stream() : Stream.empty()))
                .filter(key -> present.stream().anyMatch(key::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(
                        () -> new IOException(file + " has no property " + Text.quote(choice != null ? choice : "datum")
                                + " to name its zones by. "
                                + (present.isEmpty()
                                        ? "Give each feature one."
                                        : "Pick one of " + Report.names(present) + " with --zone-property.")));
        for (int i = 0; i < areas.size(); i++) {
            if (valueOf(areas.get(i), property).isEmpty()) {
                throw new IOException("Feature " + (i + 1) + " of " + file + " has no " + Text.quote(property)
                        + ". Give it its datum's name.");
            }
        }
        return new DatumZones(areas, property);
    }

    private static Optional<String> valueOf(GeoJsonArea area, String property) {
        return area.properties().entrySet().stream()
                .filter(item -> item.getKey().equalsIgnoreCase(property))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    String property() {
        return property;
    }

    /** In the file's order. */
    List<String> names() {
        return names;
    }

    /** The datums whose zones hold a position in degrees, in the file's order. */
    List<String> at(double longitude, double latitude) {
        double x = Math.IEEEremainder(longitude + NUDGE_EAST, 360);
        double y = latitude + NUDGE_NORTH;
        List<Part> found = new ArrayList<>(1);
        parts.query(new Envelope(x, x, y, y), item -> {
            if (item instanceof Part part
                    && part.locator.locate(new Coordinate(x + part.turn, y)) != Location.EXTERIOR) {
                found.add(part);
            }
        });
        return found.size() == 1
                ? List.of(found.get(0).name)
                : found.stream()
                        .sorted(Comparator.comparingInt(Part::order))
                        .map(Part::name)
                        .distinct()
                        .toList();
    }
}
