package org.ausheight.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.io.Text;
import org.sqlite.SQLiteConfig;

/** Describes a GeoPackage, or copies it whole and converts the 3D features of the copy. */
final class GeoPackageConversion {
    private final Path file;
    private final String name;
    private final List<String> chosen;
    private final Job job;

    private record Relabelled(int srsId, Conversion conversion) {}

    /** With no layer chosen, all that have heights are converted. */
    GeoPackageConversion(Job job) throws IOException {
        this.job = job;
        file = job.file();
        name = job.name();
        chosen = job.options().all(Options.Flag.LAYER);
    }

    void convert() throws IOException {
        Path copy = job.newFile();

        // The copy is thrown away on any failure, so it needs no journal.
        SQLiteConfig writing = new SQLiteConfig();
        writing.setJournalMode(SQLiteConfig.JournalMode.OFF);
        writing.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        try {
            // Unlike a copy of the bytes, this takes in edits that are still in the write-ahead log.
            try (Connection original = read()) {
                layers(new Sql(original));
                new Sql(original).run("VACUUM INTO ?", copy.toUri().toString());
            }
            try (Connection connection = writing.createConnection(address(copy))) {
                connection.setAutoCommit(false);
                job.finish(convert(new Sql(connection)), "feature");
                connection.commit();
            }
        } catch (SQLException e) {
            throw failure("convert", e, ", and that the disk has room");
        }
    }

    void describe() throws IOException {
        try (Connection connection = read()) {
            Sql sql = new Sql(connection);
            List<GeoPackageLayer> layers = layers(sql);
            if (layers.stream().noneMatch(this::isWanted)) {
                throw new IOException(name + " has no layer with heights: all are 2D.");
            }
            for (GeoPackageLayer layer : layers) {
                if (isWanted(layer) && !layer.isView()) {
                    layer.describe(
                            job.layer(title(layer), new SrsTable(sql).declared(layer.srsId()), "position"),
                            name,
                            progress(layers, layer));
                }
            }
        } catch (SQLException e) {
            throw failure("read", e, "");
        }
    }

    /** Each layer counts alike. */
    private DoubleConsumer progress(List<GeoPackageLayer> layers, GeoPackageLayer layer) {
        return share -> job.progress((layers.indexOf(layer) + share) / layers.size());
    }

    private Connection read() throws SQLException {
        SQLiteConfig reading = new SQLiteConfig();
        reading.setReadOnly(true);
        return reading.createConnection(address(file));
    }

    private IOException failure(String verb, SQLException e, String more) {
        return new IOException(
                "Cannot " + verb + " the GeoPackage " + name + ": " + Text.oneLine(String.valueOf(e.getMessage()))
                        + ". Check that it opens in other software" + more + ".",
                e);
    }

    private boolean isWanted(GeoPackageLayer layer) {
        return chosen.isEmpty()
                ? layer.flaggedWithHeights()
                : chosen.stream().anyMatch(layer.table()::equalsIgnoreCase);
    }

    private String title(GeoPackageLayer layer) {
        return "the layer " + Text.quote(layer.table()) + " of " + name;
    }

    /** As a URI, so that nothing in a file's name is taken for an option. */
    private static String address(Path path) {
        return "jdbc:sqlite:" + path.toAbsolutePath().toUri();
    }

    /** All of them. It fails if one that is chosen is not there. */
    private List<GeoPackageLayer> layers(Sql sql) throws SQLException, IOException {
        List<GeoPackageLayer> layers = sql.hasTable("gpkg_geometry_columns") ? GeoPackageLayer.all(sql) : List.of();
        if (layers.isEmpty()) {
            throw new IOException(
                    name + " is not a GeoPackage of features. Make a GeoTIFF of a raster: gdal_translate IN OUT.tif.");
        }
        List<String> names = layers.stream().map(GeoPackageLayer::table).toList();
        for (String wanted : chosen) {
            if (names.stream().noneMatch(wanted::equalsIgnoreCase)) {
                throw new IOException(name + " has no layer " + Text.quote(wanted) + ". Its layers are "
                        + Text.oneLine(String.join(", ", names)) + ".");
            }
        }
        return layers;
    }

    private Tally convert(Sql sql) throws SQLException, IOException {
        List<GeoPackageLayer> layers = layers(sql);
        Tally tally = new Tally();
        Map<Integer, Relabelled> converted = new HashMap<>();
        for (GeoPackageLayer layer : layers) {
            String title = title(layer);
            if (layer.isView()) {
                continue;
            }
            if (isWanted(layer)) {
                Conversion conversion = job.conversion(title, new SrsTable(sql).declared(layer.srsId()));
                int srsId = new SrsTable(sql).register(conversion.target());
                tally.add(layer.convert(conversion, srsId, name, progress(layers, layer)));
                converted.put(layer.srsId(), new Relabelled(srsId, conversion));
            } else {
                job.note("T" + title.substring(1) + (chosen.isEmpty() ? " is 2D, and" : "") + " was copied unchanged.");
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
            job.note("The raster " + Text.quote(raster.get(0)) + " was copied with its heights unchanged.");
        }
        return tally;
    }

    /** A view has no geometries of its own, and those that it shows may now be converted ones. */
    private void relabelView(GeoPackageLayer view, Relabelled like) throws SQLException {
        if (chosen.isEmpty()) {
            view.relabel(like.srsId(), like.conversion());
        } else {
            job.note("The view " + Text.quote(view.table()) + " keeps its old CRS. Correct that if it shows a"
                    + " layer that was converted.");
        }
    }
}
