package org.ausheight.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.ausheight.format.FeatureLayer;
import org.ausheight.format.HeightChoice;
import org.ausheight.format.Job;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Text;
import org.sqlite.SQLiteConfig;

/** Describes a GeoPackage, or copies it whole and converts the heights in the copy. */
final class GeoPackageConversion {
    private final Path file;
    private final String name;
    private final List<String> chosen;
    private final Job job;

    private record Relabelled(int srsId, LayerConversion conversion) {}

    /** With no layer chosen, all that have heights are converted. */
    GeoPackageConversion(Job job) throws IOException {
        this.job = job;
        job.honourOnly(Flag.HEIGHT, Flag.NODATA, Flag.DECIMAL, Flag.LAYER);
        file = job.file();
        name = job.name();
        chosen = job.options().all(Flag.LAYER);
    }

    void convert() throws IOException {
        convertTo(job.newFile());
    }

    /** Whether an earlier output has the rows that converting again gives. Any layer or field may have been left out. */
    boolean wouldWrite(Path earlier) throws IOException {
        Path fresh = job.newFile();
        convertTo(fresh);
        try (Connection again = read(fresh);
                Connection old = read(earlier)) {
            return new SameTables(new Sql(again), new Sql(old)).holds();
        } catch (SQLException lacksTableOrColumn) {
            return false;
        }
    }

    private void convertTo(Path copy) throws IOException {
        // The copy is thrown away on any failure, so it needs no journal.
        SQLiteConfig writing = new SQLiteConfig();
        writing.setJournalMode(SQLiteConfig.JournalMode.OFF);
        writing.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        try {
            // Unlike a copy of the bytes, this takes in edits that are still in the write-ahead log.
            try (Connection original = read(file)) {
                layers(new Sql(original));
                new Sql(original).run("VACUUM INTO ?", copy.toUri().toString());
            }
            try (Connection connection = writing.createConnection(address(copy))) {
                connection.setAutoCommit(false);
                convert(new Sql(connection));
                connection.commit();
            }
        } catch (SQLException e) {
            throw failure("convert", name, e, ", and that the disk has room");
        }
    }

    void describe() throws IOException {
        try (Connection connection = read(file)) {
            Sql sql = new Sql(connection);
            List<GeoPackageLayer> layers = layers(sql);
            for (Map.Entry<GeoPackageLayer, HeightChoice> layer : choose(layers).entrySet()) {
                layer.getKey().describe(layer.getValue(), name, progress(layers, layer.getKey()));
            }
        } catch (SQLException e) {
            throw failure("read", name, e, "");
        }
    }

    /** Each layer counts alike. */
    private DoubleConsumer progress(List<GeoPackageLayer> layers, GeoPackageLayer layer) {
        return share -> job.progress((layers.indexOf(layer) + share) / layers.size());
    }

    private static Connection read(Path file) throws SQLException {
        SQLiteConfig reading = new SQLiteConfig();
        reading.setReadOnly(true);
        return reading.createConnection(address(file));
    }

    static IOException failure(String verb, String name, SQLException e, String more) {
        return new IOException(
                "Cannot " + verb + " the GeoPackage " + name + ": " + Text.oneLine(String.valueOf(e.getMessage()))
                        + ". Check that it opens in other software" + more + ".",
                e);
    }

    /** The layers that have heights to read, of those that {@code --layer} allows. It fails if there is none. */
    private Map<GeoPackageLayer, HeightChoice> choose(List<GeoPackageLayer> all) throws SQLException, IOException {
        List<GeoPackageLayer> layers = new ArrayList<>();
        List<FeatureLayer> surveys = new ArrayList<>();
        for (GeoPackageLayer layer : all) {
            if (!layer.isView() && (chosen.isEmpty() || chosen.stream().anyMatch(layer.table()::equalsIgnoreCase))) {
                layers.add(layer);
                surveys.add(layer.survey(title(layer), name));
            }
        }
        List<HeightChoice> choices = HeightChoice.of(job, surveys);
        Map<GeoPackageLayer, HeightChoice> wanted = new LinkedHashMap<>();
        for (int i = 0; i < layers.size(); i++) {
            HeightChoice choice = choices.get(i);
            boolean mayHaveZ = layers.get(i).flaggedWithHeights() || !chosen.isEmpty();
            if (!choice.fieldNames().isEmpty() || (!choice.isEmpty() && mayHaveZ)) {
                wanted.put(layers.get(i), choice);
            }
        }
        if (wanted.isEmpty()) {
            throw surveys.stream()
                    .max(Comparator.comparing(FeatureLayer::hasLikelyFields))
                    .map(layer -> surveys.size() == 1
                            ? layer.flat()
                            : new NoHeightsException(name + " has no layer with heights: all are 2D. "
                                    + layer.flat().getMessage()))
                    .orElseGet(() -> new NoHeightsException(
                            name + " has views, but no table of features. Convert the tables that they show."));
        }
        return wanted;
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

    private void convert(Sql sql) throws SQLException, IOException {
        List<GeoPackageLayer> layers = layers(sql);
        Map<GeoPackageLayer, HeightChoice> wanted = choose(layers);
        List<LayerConversion> done = new ArrayList<>();
        Map<Integer, Relabelled> converted = new HashMap<>();
        for (GeoPackageLayer layer : layers) {
            HeightChoice choice = wanted.get(layer);
            if (choice != null) {
                LayerConversion conversion = new LayerConversion(choice);
                int srsId = conversion.keepsCrs() ? layer.srsId() : new SrsTable(sql).register(conversion);
                layer.convert(conversion, srsId, name, progress(layers, layer));
                done.add(conversion);
                converted.put(layer.srsId(), new Relabelled(srsId, conversion));
            } else if (!layer.isView()) {
                FeatureLayer left = layer.survey(title(layer), name);
                job.note("T" + title(layer).substring(1) + (takesAll() ? " is 2D, and" : "") + " was copied unchanged."
                        + (left.hasLikelyFields() && !layer.flaggedWithHeights()
                                ? " If its heights are in an attribute, " + left.remedy()
                                : ""));
            }
        }
        for (GeoPackageLayer layer : layers) {
            Relabelled like = converted.get(layer.srsId());
            if (layer.isView()
                    && like != null
                    && like.srsId() != layer.srsId()
                    && (layer.flaggedWithHeights() || !takesAll())) {
                relabelView(layer, like);
            }
        }
        for (List<String> raster :
                sql.rows("SELECT table_name FROM gpkg_contents WHERE data_type = '2d-gridded-coverage'")) {
            job.note("The raster " + Text.quote(raster.get(0)) + " was copied with its heights unchanged.");
        }
        LayerConversion.finish(job, done);
    }

    private boolean takesAll() {
        return chosen.isEmpty() && !HeightChoice.isGiven(job);
    }

    /** A view has no geometries of its own, and those that it shows may now be converted ones. */
    private void relabelView(GeoPackageLayer view, Relabelled like) throws SQLException {
        if (takesAll()) {
            view.relabel(like.srsId(), like.conversion());
        } else {
            job.note("The view " + Text.quote(view.table()) + " keeps its old CRS. Correct that if it shows a"
                    + " layer that was converted.");
        }
    }
}
