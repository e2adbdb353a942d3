package org.ausheight.cli.feature;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.ausheight.model.Text;
import org.sqlite.SQLiteConfig;

/** Copies a GeoPackage whole, and converts the 3D features of the copy. */
final class GeoPackageConversion {
    private static final int FIRST_OWN_SRS_ID = 100_000;

    private final Path file;
    private final String name;
    private final List<String> chosen;
    private final Request request;

    private record Relabelled(int srsId, PointOperation operation) {}

    /** With no layers {@code chosen}, all that have heights are converted. */
    GeoPackageConversion(Path file, String name, List<String> chosen, Request request) {
        this.file = file;
        this.name = name;
        this.chosen = chosen;
        this.request = request;
    }

    /** {@code copy} must be an empty file. */
    Tally writeTo(Path copy) throws IOException {
        SQLiteConfig reading = new SQLiteConfig();
        reading.setReadOnly(true);
        // The copy is thrown away on any failure, so it needs no journal.
        SQLiteConfig writing = new SQLiteConfig();
        writing.setJournalMode(SQLiteConfig.JournalMode.OFF);
        writing.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        try {
            // Unlike a copy of the bytes, this takes in edits that are still in the write-ahead log.
            try (Connection original = reading.createConnection(address(file))) {
                if (!new Sql(original).hasTable("gpkg_geometry_columns")) {
                    throw new IOException(name + " is not a GeoPackage of features. Export a raster as GeoTIFF first.");
                }
                new Sql(original).run("VACUUM INTO ?", copy.toUri().toString());
            }
            try (Connection connection = writing.createConnection(address(copy))) {
                connection.setAutoCommit(false);
                Tally tally = convert(new Sql(connection));
                connection.commit();
                return tally;
            }
        } catch (SQLException e) {
            throw new IOException(
                    "Cannot convert the GeoPackage " + name + ": " + Text.oneLine(String.valueOf(e.getMessage()))
                            + ". Check that it opens in other software, and that the disk has room.",
                    e);
        }
    }

    /** As a URI, so that nothing in a file's name is taken for an option. */
    private static String address(Path path) {
        return "jdbc:sqlite:" + path.toAbsolutePath().toUri();
    }

    private Tally convert(Sql sql) throws SQLException, IOException {
        List<GeoPackageLayer> layers = GeoPackageLayer.all(sql);
        List<String> names = layers.stream().map(GeoPackageLayer::table).toList();
        for (String wanted : chosen) {
            if (names.stream().noneMatch(wanted::equalsIgnoreCase)) {
                throw new IOException(name + " has no layer " + Text.quote(wanted) + ". Its layers are "
                        + Text.oneLine(String.join(", ", names)) + ".");
            }
        }
        Tally tally = new Tally();
        Map<Integer, Relabelled> converted = new HashMap<>();
        for (GeoPackageLayer layer : layers) {
            String title = "layer " + Text.quote(layer.table()) + " of " + name;
            if (layer.isView()) {
                continue;
            }
            if (chosen.isEmpty()
                    ? layer.flaggedWithHeights()
                    : chosen.stream().anyMatch(layer.table()::equalsIgnoreCase)) {
                PointOperation operation = request.forFeatures(declared(sql, layer.srsId(), title), null, title);
                int srsId = register(sql, operation.target());
                tally.add(layer.convert(operation, srsId, name));
                converted.put(layer.srsId(), new Relabelled(srsId, operation));
            } else {
                request.note("The " + title + (chosen.isEmpty() ? " is 2D, and" : "") + " was copied unchanged.");
            }
        }
        for (GeoPackageLayer layer : layers) {
            Relabelled like = converted.get(layer.srsId());
            if (layer.isView() && layer.flaggedWithHeights() && like != null) {
                relabelView(layer, like);
            }
        }
        for (List<String> raster :
                sql.rows("SELECT table_name FROM gpkg_contents WHERE data_type = '2d-gridded-coverage'")) {
            request.note("The raster " + Text.quote(raster.get(0)) + " was copied with its heights unchanged.");
        }
        return tally;
    }

    /** A view has no geometries of its own, and those that it shows may now be converted ones. */
    private void relabelView(GeoPackageLayer view, Relabelled like) throws SQLException {
        if (chosen.isEmpty()) {
            view.relabel(like.srsId(), like.operation());
        } else {
            request.note("The view " + Text.quote(view.table()) + " keeps its old CRS. Correct that if it shows a"
                    + " layer that was converted.");
        }
    }

    private Reference declared(Sql sql, int srsId, String title) throws SQLException, IOException {
        List<List<String>> found = sql.rows(
                "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                srsId);
        if (found.isEmpty() || srsId == 0 || srsId == -1) {
            return Reference.UNKNOWN;
        }
        List<String> srs = found.get(0);
        return request.declared(srs.get(0).equalsIgnoreCase("EPSG") ? "EPSG:" + srs.get(1) : srs.get(2), title);
    }

    /** Finds or adds the target's row of gpkg_spatial_ref_sys. */
    private static int register(Sql sql, End target) throws SQLException {
        OptionalInt code = target.epsgCode();
        String wkt = target.wkt();
        List<List<String>> present = code.isPresent()
                ? sql.rows(
                        "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE upper(organization) = 'EPSG' AND organization_coordsys_id = ?",
                        code.getAsInt())
                : sql.rows("SELECT srs_id FROM gpkg_spatial_ref_sys WHERE definition = ?", wkt);
        if (!present.isEmpty() && present.get(0).get(0).matches("\\d{1,9}")) {
            return Integer.parseInt(present.get(0).get(0));
        }
        int srsId = code.orElse(FIRST_OWN_SRS_ID);
        while (!sql.rows("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", srsId)
                .isEmpty()) {
            srsId = Math.max(FIRST_OWN_SRS_ID, srsId + 1);
        }
        boolean hasWkt2 = !sql.rows(
                        "SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'")
                .isEmpty();
        sql.run(
                "INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
                        + (hasWkt2
                                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                                : ") VALUES (?, ?, ?, ?, ?)"),
                target.toString(),
                srsId,
                code.isPresent() ? "EPSG" : "NONE",
                code.orElse(srsId),
                wkt);
        return srsId;
    }
}
