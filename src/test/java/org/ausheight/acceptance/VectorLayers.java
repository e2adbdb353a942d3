package org.ausheight.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.testing.External;

/** Generates vector layers and publishes each on first use. */
final class VectorLayers {
    /** GDA2020 degrees and ellipsoidal metres. */
    record Mark(String name, double longitude, double latitude, double height) {}

    static final List<Mark> MARKS = List.of(
            new Mark("a", 146.013, -37.021, 250.125),
            new Mark("b", 146.052, -37.043, 0),
            new Mark("c", 146.307, -36.791, 1804.5),
            new Mark("d", 147.611, -35.507, -12.75));

    enum Store {
        GEOPACKAGE,
        SHAPEFILE,
        POSTGIS
    }

    private final Workspace workspace;
    private final Set<String> published = new HashSet<>();

    VectorLayers(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The marks in MGA zone 55, declared 2D, with a keyword that says their heights are ellipsoidal. */
    String withKeyword(Store store) throws IOException {
        return marks("keyword_" + store, store, "EPSG:7855", "EPSG:7855", Surface.ELLIPSOID, "ellipsoidal");
    }

    /** The marks in a layer declared EPSG:7843. */
    String declared3d(Store store) throws IOException {
        return marks("declared_" + store, store, "EPSG:7843", "EPSG:7844", Surface.ELLIPSOID, "");
    }

    String undeclared() throws IOException {
        return marks("undeclared", Store.GEOPACKAGE, "EPSG:7855", "EPSG:7855", Surface.ELLIPSOID, "");
    }

    String marks(String layer, Store store, String crs, String horizontal, Surface above, String keyword)
            throws IOException {
        if (published.contains(layer)) {
            return workspace.name + ":" + layer;
        }
        StringBuilder rows = new StringBuilder();
        for (Mark mark : MARKS) {
            double[] at = position(mark, horizontal, above);
            rows.append("%s,POINT Z (%s %s %s)\n".formatted(mark.name, at[0], at[1], at[2]));
        }
        return publish(layer, store, crs, "POINTZ", rows.toString(), keyword);
    }

    /** Where a mark is: easting or longitude, northing or latitude, and height. */
    double[] position(Mark mark, String horizontal, Surface above) {
        double[] xy = workspace.reference.project("EPSG:7844", horizontal, mark.longitude, mark.latitude);
        double separation = workspace.reference.separation(above, mark.longitude, mark.latitude);
        return new double[] {xy[0], xy[1], mark.height - separation};
    }

    /** Publishes CSV rows of a name and WKT, and returns the layer's full name. */
    String publish(String layer, Store store, String crs, String type, String rows, String keyword) throws IOException {
        if (!published.contains(layer)) {
            Path csv = Files.writeString(workspace.folder().resolve("rows.csv"), "label,WKT\n" + rows);
            String table = load(layer, store, crs, type, csv);
            String box = "<minx>%s</minx><maxx>%s</maxx><miny>%s</miny><maxy>%s</maxy><crs>%s</crs>";
            String description = """
                    <featureType><name>%s</name><nativeName>%s</nativeName><srs>%s</srs>%s
                    <projectionPolicy>FORCE_DECLARED</projectionPolicy>
                    <nativeBoundingBox>%s</nativeBoundingBox><latLonBoundingBox>%s</latLonBoundingBox></featureType>
                    """.formatted(
                            layer,
                            table,
                            crs,
                            Workspace.keywords(keyword),
                            crs.endsWith("55")
                                    ? box.formatted(300000, 700000, 5800000, 6200000, crs)
                                    : box.formatted(145, 149, -38, -34, "EPSG:7844"),
                            box.formatted(145, 149, -38, -34, "EPSG:4326"));
            workspace
                    .server
                    .post(stores() + "/" + layer + "/featuretypes", description)
                    .ok();
            published.add(layer);
        }
        return workspace.name + ":" + layer;
    }

    void reconfigure(String fullName, String settings) {
        String layer = fullName.split(":")[1];
        workspace
                .server
                .put(stores() + "/" + layer + "/featuretypes/" + layer, "<featureType>" + settings + "</featureType>")
                .ok();
    }

    private String load(String layer, Store store, String crs, String type, Path csv) throws IOException {
        Path folder = workspace.folder();
        String upload = stores() + "/" + layer + "/file.";
        String table = (workspace.name + "_" + layer).toLowerCase(Locale.ROOT);
        Object destination =
                switch (store) {
                    case GEOPACKAGE -> folder.resolve(layer + ".gpkg");
                    case SHAPEFILE -> folder.resolve(table + ".shp");
                    case POSTGIS -> "PG:" + Workspace.postgis();
                };
        String geometryName = store == Store.SHAPEFILE ? "ENCODING=UTF-8" : "GEOMETRY_NAME=the_geom";
        External.run(
                "ogr2ogr",
                destination,
                csv,
                "-nln",
                table,
                "-nlt",
                type,
                "-a_srs",
                crs,
                "-select",
                "label",
                "-lco",
                geometryName);
        switch (store) {
            case GEOPACKAGE ->
                workspace
                        .server
                        .upload(upload + "gpkg?configure=none", "application/octet-stream", (Path) destination)
                        .ok();
            case SHAPEFILE ->
                workspace
                        .server
                        .upload(upload + "shp?configure=none", "application/zip", workspace.zip(folder))
                        .ok();
            case POSTGIS -> {
                workspace.onClose(() -> External.run("ogrinfo", destination, "-sql", "DROP TABLE " + table));
                connect(layer);
            }
        }
        return table;
    }

    private void connect(String store) {
        Map<String, String> parameters = new HashMap<>(Map.of("dbtype", "postgis", "port", "5432"));
        for (String setting : Workspace.postgis().trim().split("\\s+")) {
            String[] pair = setting.split("=", 2);
            parameters.put(Map.of("dbname", "database", "password", "passwd").getOrDefault(pair[0], pair[0]), pair[1]);
        }
        String description = "<dataStore><name>%s</name><connectionParameters>%s</connectionParameters></dataStore>";
        workspace
                .server
                .post(stores(), description.formatted(store, Workspace.entries(parameters)))
                .ok();
    }

    private String stores() {
        return workspace.rest + "/datastores";
    }
}
