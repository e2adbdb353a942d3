package org.ausheight.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.ausheight.testing.External;

/** Generates DEMs and publishes each on first use. All are 120 by 100 cells of 50 m in MGA zone 55. */
final class RasterLayers {
    static final int WEST = 410_000;
    static final int SOUTH = 5_897_000;
    static final int EAST = 416_000;
    static final int NORTH = 5_902_000;

    private final Workspace workspace;
    private final Set<String> published = new HashSet<>();

    RasterLayers(Workspace workspace) {
        this.workspace = workspace;
    }

    /** A ramp that rises eastwards, 1 m a cell from 200 m, and southwards by a quarter of that. */
    static double height(int column, int row) {
        return 200 + column + row / 4.0;
    }

    /** Floating point with a hole of nodata, and a keyword that says its heights are ellipsoidal. */
    String withKeyword() throws IOException {
        return geoTiff("dem", "EPSG:7855", "Float32", true, "ellipsoidal");
    }

    String undeclared() throws IOException {
        return geoTiff("undeclared_dem", "EPSG:7855", "Float32", true, "");
    }

    String geoTiff(String layer, String crs, String type, boolean nodata, String keyword) throws IOException {
        return published.contains(layer) ? layer : publish(layer, file(crs, type, nodata), keyword);
    }

    String publish(String layer, Path geoTiff, String keyword) throws IOException {
        return upload(layer, "geotiff", "image/tiff", geoTiff, keyword);
    }

    /** The DEM of {@link #withKeyword} as two tiles. */
    String mosaic() throws IOException {
        if (published.contains("mosaic")) {
            return "mosaic";
        }
        return mosaic("mosaic", tiles(file("EPSG:7855", "Float32", true), 60, "EPSG:7855", "EPSG:7855"), "ellipsoidal");
    }

    String mosaic(String layer, Path tiles, String keyword) throws IOException {
        return upload(layer, "imagemosaic", "application/zip", workspace.zip(tiles), keyword);
    }

    /** A folder with a DEM's western and eastern columns as two tiles, each labelled with a CRS. */
    Path tiles(Path whole, int columns, String western, String eastern) throws IOException {
        Path tiles = workspace.folder();
        External.run(
                "gdal_translate", "-a_srs", western, "-srcwin", 0, 0, columns, 100, whole, tiles.resolve("west.tif"));
        External.run(
                "gdal_translate",
                "-a_srs",
                eastern,
                "-srcwin",
                120 - columns,
                0,
                columns,
                100,
                whole,
                tiles.resolve("east.tif"));
        return tiles;
    }

    /** Level at 600 m. */
    String level(String layer, String keyword) throws IOException {
        Path level = workspace.folder().resolve("level.tif");
        External.run("gdal_translate", "-scale", 0, 1, 600, 600, file("EPSG:7855", "Float32", false), level);
        return published.contains(layer) ? layer : publish(layer, level, keyword);
    }

    /** A coverage of the grids store. */
    String grid(String name) {
        String stores = workspace.rest + "/coveragestores";
        if (published.add("grids")) {
            workspace.server.post(stores, """
                    <coverageStore><name>grids</name><workspace>%s</workspace><enabled>true</enabled>
                    <type>Australian height grids</type><url>file:user_projections</url></coverageStore>
                    """.formatted(workspace.name)).ok();
        }
        if (published.add(name)) {
            String coverage = "<coverage><name>%1$s</name><nativeCoverageName>%1$s</nativeCoverageName></coverage>";
            workspace
                    .server
                    .post(stores + "/grids/coverages", coverage.formatted(name))
                    .ok();
        }
        return name;
    }

    /** A coverage of a height-corrected DEM whose source is in AHD. That for AVWS has the dimension, and a keyword. */
    String corrected(String suffix) throws IOException {
        if (published.add("corrected")) {
            Path folder = workspace.folder();
            Files.copy(file("EPSG:7855", "Float32", true), folder.resolve("source.tif"));
            Files.writeString(
                    folder.resolve("corrected.ausheight"),
                    "descriptor_format = 1\nsource = source.tif\nheight_datum = AHD\n");
            String store = workspace.rest + "/coveragestores/corrected";
            workspace
                    .server
                    .upload(store + "/file.height-corrected%20dem", "application/zip", workspace.zip(folder))
                    .ok();
            workspace
                    .server
                    .put(store + "/coverages/corrected_AVWS", """
                    <coverage><enabled>true</enabled>%s<metadata><entry key="custom_dimension_VDATUM"><dimensionInfo>
                    <enabled>true</enabled><presentation>LIST</presentation></dimensionInfo></entry></metadata></coverage>
                    """.formatted(Workspace.keywords("AVWS")))
                    .ok();
        }
        return "corrected_" + suffix;
    }

    Path file(String crs, String type, boolean nodata) throws IOException {
        StringBuilder text = new StringBuilder(
                "ncols 120\nnrows 100\nxllcorner " + WEST + "\nyllcorner " + SOUTH + "\ncellsize 50\n");
        for (int row = 0; row < 100; row++) {
            for (int column = 0; column < 120; column++) {
                boolean hole = nodata && column / 10 == 3 && row / 10 == 3;
                text.append(hole ? -9999 : height(column, row)).append(column == 119 ? '\n' : ' ');
            }
        }
        Path folder = workspace.folder();
        Path grid = Files.writeString(folder.resolve("dem.asc"), text);
        Path tiff = folder.resolve("dem.tif");
        External.run("gdal_translate", "-a_srs", crs, "-ot", type, "-a_nodata", nodata ? -9999 : "none", grid, tiff);
        return tiff;
    }

    void reconfigure(String layer, String settings) {
        String path = workspace.rest + "/coveragestores/" + layer + "/coverages/" + layer;
        workspace
                .server
                .put(path, "<coverage><enabled>true</enabled>" + settings + "</coverage>")
                .ok();
    }

    String upload(String layer, String format, String type, Path file, String keyword) throws IOException {
        String store = workspace.rest + "/coveragestores/" + layer;
        workspace
                .server
                .upload(store + "/file." + format + "?coverageName=" + layer, type, file)
                .ok();
        if (!keyword.isEmpty()) {
            reconfigure(layer, Workspace.keywords(keyword));
        }
        published.add(layer);
        return layer;
    }
}
