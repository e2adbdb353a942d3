package org.ausheight.terrain;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.grid.Box;
import org.ausheight.io.JsonObject;
import org.ausheight.io.Secrecy;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;

/** The {@code layer.json} that tells Cesium which tiles to ask for. It makes those below them from their parents. */
final class MeshManifest {
    /** The sea's own shape is all there by this level, whose posts are closer than any grid's nodes. */
    private static final int SEA_LEVELS = 9;

    /** Posts do not fall on cells, so they must be closer than cells for a mesh to follow a DEM into its creases. */
    private static final int POSTS_TO_A_CELL = 16;

    private MeshManifest() {}

    static String of(String name, DemOutline dem, HeightShift shift) {
        int deepest = SEA_LEVELS;
        while (deepest < TileFormat.DEEPEST_LEVEL
                && QuantizedMesh.span(deepest) / QuantizedMesh.CELLS > dem.cellDegrees() / POSTS_TO_A_CELL) {
            deepest++;
        }
        List<List<JsonObject>> available = new ArrayList<>(List.of(List.of(tiles(0, new Box(-180, -90, 180, 90)))));
        for (int level = 1; level <= deepest; level++) {
            // With a ring of tiles around it, no coarser copy of the DEM spills past its edge.
            JsonObject near = tiles(level, dem.degrees().grown(QuantizedMesh.span(level)));
            available.add(level <= SEA_LEVELS ? List.of(near, tiles(level, Box.AUSTRALIA)) : List.of(near));
        }
        HeightDatum datum = shift.route().to();
        return new JsonObject()
                .put("tilejson", "2.1.0")
                .put("name", name)
                .put("description", shift.toString())
                .put("version", "1.0.0")
                .put("format", "quantized-mesh-1.0")
                .put("scheme", "tms")
                .put("projection", "EPSG:4326")
                .put(
                        "tiles",
                        List.of("{z}/{x}/{y}.terrain"
                                + (datum.isEllipsoidal() ? "" : "?datum=" + datum.spelling(shift::settings))))
                .put("bounds", List.of(-180, -90, 180, 90))
                .put("minzoom", 0)
                .put("maxzoom", deepest)
                .put("datum", datum.toString())
                .put("model", shift.modelNames().isEmpty() ? null : shift.modelNames())
                .put(
                        "warnings",
                        shift.warnings().stream().map(Secrecy::forClient).toList())
                .put("available", available)
                .toString();
    }

    private static JsonObject tiles(int level, Box area) {
        int columns = TileFormat.QUANTIZED_MESH.columns(level);
        int rows = TileFormat.QUANTIZED_MESH.rows(level);
        return new JsonObject()
                .put("startX", index(area.west() + 180, level, columns))
                .put("startY", index(area.south() + 90, level, rows))
                .put("endX", index(area.east() + 180, level, columns))
                .put("endY", index(area.north() + 90, level, rows));
    }

    private static int index(double degrees, int level, int count) {
        return Math.max(0, Math.min(count - 1, (int) (degrees / QuantizedMesh.span(level))));
    }
}
