package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.TerrainTile.MESH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.ausheight.testing.Globes;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TerrainTile.Post;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TerrainAcceptance extends TerrainCheck {
    /** In metres. Terrain-RGB is allowed half of its step more. */
    private static final double PROMISED = 0.05;

    private static final String TILE = TerrainTile.at(MESH, 13, 146.03, -37.04).path();

    /** Of {@link RasterLayers}' ramp: two cells with heights, one on each side of the mosaic's seam, and one in the hole. */
    private static final int[][] CELLS = {{10, 80}, {110, 15}, {59, 50}, {60, 50}, {35, 35}};

    /** The longitude, latitude and ellipsoidal height of those, by PROJ. The hole is at sea level. */
    private double[] expected(String heights) throws IOException {
        double[] points = new double[3 * CELLS.length];
        for (int i = 0; i < CELLS.length; i++) {
            boolean hole = i == CELLS.length - 1;
            points[3 * i] = RasterLayers.WEST + 25 + 50 * CELLS[i][0];
            points[3 * i + 1] = RasterLayers.NORTH - 25 - 50 * CELLS[i][1];
            points[3 * i + 2] = hole ? 0 : RasterLayers.height(CELLS[i][0], CELLS[i][1]);
        }
        String degrees = "+step +inv +proj=utm +zone=55 +south +ellps=GRS80";
        Surface zero = heights.equals("AVWS") ? Surface.AVWS : Surface.AHD;
        double[] lifted = Proj.cct(
                degrees + " +step +proj=vgridshift +multiplier=1 +grids=" + workspace.reference.file(zero), points);
        for (int i = 0; i < CELLS.length - 1 && heights.equals("ellipsoidal"); i++) {
            lifted[3 * i + 2] = points[3 * i + 2];
        }
        return lifted;
    }

    @Test
    void cesiumAndMapLibreReadBackEachKindOfLayer() throws IOException {
        Map<String, String> datums = Map.of(
                rasters.geoTiff("terrain_keyword", "EPSG:7855", "Float32", true, "AHD"), "AHD",
                rasters.geoTiff("terrain_keys", "EPSG:7855+9458", "Float32", true, ""), "AVWS",
                rasters.corrected("AHD"), "AHD",
                rasters.mosaic(), "ellipsoidal");
        try (Globes globes = new Globes()) {
            for (Map.Entry<String, String> layer : datums.entrySet()) {
                double[] points = expected(layer.getValue());
                double[][] places = Globes.places(points);
                double[] heights = Globes.heights(points);
                String url = workspace.server.url() + "/" + address(layer.getKey());
                assertArrayEquals(heights, globes.cesium(url, places), PROMISED, url);
                // At level 12 a pixel is 31 m, and a cell is 50 m.
                assertArrayEquals(heights, globes.mapLibre(url, "terrarium", 12, places), PROMISED, url);
                assertArrayEquals(heights, globes.mapLibre(url, "terrain-rgb", 12, places), PROMISED + 0.05, url);
            }
            double[] points = expected("AHD");
            String url = workspace.server.url() + "/" + address("terrain_keyword");
            assertEquals(points[2], globes.drawnByCesium(url, Globes.places(points)[0], points[2] + 50), PROMISED);
        }
    }

    private Post postAt(String layer, int level, double easting, double northing, String... parameters) {
        double[] place = workspace.reference.project("EPSG:7855", "EPSG:7844", easting, northing);
        TerrainTile tile = TerrainTile.at(MESH, level, place[0], place[1]);
        return tile.nearest(terrain(layer, tile.path(), parameters).ok().body(), place[0], place[1]);
    }

    private double zeroOfAhd(Post post) {
        return workspace.reference.separation(Surface.AHD, post.longitude(), post.latitude());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMosaicHasTheSameHeightsAsItsSourceAndNoCracks(boolean withOverviews) throws IOException {
        Path dem = hills(1500);
        String whole = rasters.publish("terrain_whole_" + withOverviews, dem, "");
        String mosaic = mosaicOf("terrain_mosaic_" + withOverviews, dem, 1500, withOverviews);
        assertNoCracks(mosaic, 1500);

        // It lies across the seam of the two northern tiles.
        double[] seam = workspace.reference.project(
                "EPSG:7855", "EPSG:7844", RasterLayers.WEST + 1500, RasterLayers.NORTH - 700);
        TerrainTile tile = TerrainTile.at("terrarium", 16, seam[0], seam[1]);
        assertArrayEquals(heights(tile, whole), heights(tile, mosaic), 0.004);

        for (int level : new int[] {11, 14, 18}) {
            Post gap = postAt(mosaic, level, RasterLayers.WEST + 2300, RasterLayers.NORTH - 2300);
            assertThat(gap.height()).isCloseTo(zeroOfAhd(gap), within(gap.rounding() + Reference.TOLERANCE));
            assertThat(postAt(mosaic, level, RasterLayers.WEST + 700, RasterLayers.NORTH - 700)
                            .height())
                    .isGreaterThan(350);
        }
    }

    private void assertNoCracks(String layer, int side) {
        for (TerrainTile tile : tilesOver(side, MESH, 11, 18, 32)) {
            byte[] own = terrain(layer, tile.path()).ok().body();
            for (TerrainTile next : List.of(tile.plus(1, 0), tile.plus(0, 1))) {
                tile.assertMeets(own, next, terrain(layer, next.path()).ok().body());
            }
        }
    }

    /** Surveys that are put together seldom share a lattice. */
    @ParameterizedTest
    @CsvSource({"2, true", "3, true", "2, false"})
    void norHasAMosaicOfUnlikeTiles(int cell, boolean withOverviews) throws IOException {
        Path dem = hills(600);
        Path tiles = workspace.folder();
        double west = RasterLayers.WEST + 600.7;
        double north = RasterLayers.NORTH - 0.6;
        External.run("gdal_translate", "-srcwin", 0, 0, 304, 600, dem, tiles.resolve("0.tif"));
        External.run(
                "gdal_translate",
                "-srcwin",
                300,
                0,
                300,
                600,
                "-outsize",
                600 / cell,
                1200 / cell,
                "-a_ullr",
                west,
                north,
                west + 600,
                north - 1200,
                dem,
                tiles.resolve("1.tif"));
        addOverviews(tiles.resolve("0.tif"));
        if (withOverviews) {
            addOverviews(tiles.resolve("1.tif"));
        }
        assertNoCracks(
                rasters.upload(
                        "terrain_unlike_" + cell + withOverviews,
                        "imagemosaic",
                        "application/zip",
                        workspace.zip(tiles),
                        ""),
                600);
    }

    private double[] heights(TerrainTile tile, String layer) {
        return tile.posts(terrain(layer, tile.path()).ok().body()).stream()
                .mapToDouble(Post::height)
                .toArray();
    }

    @Test
    void aMosaicsTagFollowsItsTiles() throws IOException {
        String layer = mosaicOf("terrain_replaced", hills(200), 200, false);
        double[] place = workspace.reference.project(
                "EPSG:7855", "EPSG:7844", RasterLayers.WEST + 100, RasterLayers.NORTH - 100);
        String path =
                address(layer) + TerrainTile.at(MESH, 16, place[0], place[1]).path();
        String tag = workspace.server.get(path).ok().header("ETag");
        assertEquals(
                304, workspace.server.getWithHeader(path, "If-None-Match", tag).status());

        String tile = "rest/resource/data/" + workspace.name + "/" + layer + "/0.tif";
        workspace.server.upload(tile, "image/tiff", level(5711)).ok();
        assertEquals(
                200, workspace.server.getWithHeader(path, "If-None-Match", tag).status());
        assertEquals(
                7,
                postAt(layer, 16, RasterLayers.WEST + 100, RasterLayers.NORTH - 100, "datum=AHD")
                        .height(),
                0.02);

        workspace.server.upload(tile, "image/tiff", level(9458)).ok();
        assertRefused(workspace.server.get(path), 400, "differ");
    }

    /** The north-western tile of that mosaic, at 7 m. */
    private Path level(int vertical) throws IOException {
        return TestGrids.writeDem(
                workspace.folder().resolve("0.tif"),
                7855,
                vertical,
                new Placement(RasterLayers.WEST, RasterLayers.NORTH, 2, 0, 0, -2, false),
                100,
                100,
                (column, row) -> 7);
    }

    @Test
    void tilesFollowTheLayersConfiguration() throws IOException {
        String layer = rasters.geoTiff("terrain_edited", "EPSG:7855", "Float32", true, "AHD");
        Reply first = terrain(layer, TILE).ok();
        assertEquals("public, no-cache", first.header("Cache-Control"));
        assertEquals("*", first.header("Access-Control-Allow-Origin"));
        Reply again = workspace
                .server
                .anonymous()
                .getWithHeader(address(layer) + TILE, "If-None-Match", first.header("ETag"));
        assertEquals(304, again.status());
        Post asAhd = postAt(layer, 13, 413_000, 5_899_000);

        rasters.reconfigure(layer, Workspace.keywords("ellipsoidal"));
        Reply second = terrain(layer, TILE).ok();
        assertThat(second.header("ETag")).isNotEqualTo(first.header("ETag"));
        assertEquals(
                asAhd.height() - zeroOfAhd(asAhd),
                postAt(layer, 13, 413_000, 5_899_000).height(),
                0.01);

        rasters.reconfigure(
                layer,
                "<dimensions><coverageDimension><name>GRAY_INDEX</name><unit>ft</unit></coverageDimension></dimensions>");
        assertThat(terrain(layer, TILE).ok().header("ETag")).isNotEqualTo(second.header("ETag"));
        assertEquals(
                0.3048 * (asAhd.height() - zeroOfAhd(asAhd)),
                postAt(layer, 13, 413_000, 5_899_000).height(),
                0.01);

        rasters.reconfigure(
                layer,
                "<metadata>" + Workspace.entries(Map.of("cachingEnabled", "true", "cacheAgeMax", "600"))
                        + "</metadata>");
        assertEquals("public, max-age=600", terrain(layer, TILE).ok().header("Cache-Control"));

        workspace
                .server
                .put(
                        workspace.rest + "/coveragestores/" + layer + "/coverages/" + layer,
                        "<coverage><enabled>false</enabled></coverage>")
                .ok();
        assertRefused(terrain(layer, TILE), 404, "no layer");
    }

    private String closed(String name) throws IOException {
        String layer = rasters.geoTiff(name, "EPSG:7855", "Float32", true, "AHD");
        workspace.restrict(layer);
        return layer;
    }

    private void assertClosed(String layer, Integer... statuses) {
        for (String path :
                List.of("layer.json", TILE, "0/0/0.terrain", "terrarium/12/3709/2502.png", "terrain-rgb/0/0/0.png")) {
            Reply own = workspace.server.get(address(layer) + path).ok();
            assertEquals("private, no-cache", own.header("Cache-Control"));
            assertThat(terrain(layer, path).status()).as(path).isIn((Object[]) statuses);
            Reply held = workspace
                    .server
                    .anonymous()
                    .getWithHeader(address(layer) + path, "If-None-Match", own.header("ETag"));
            assertThat(held.status()).as(path).isIn((Object[]) statuses);
        }
    }

    @Test
    void aSecuredLayerIsForItsReadersAlone() throws IOException {
        assertClosed(closed("terrain_closed"), 401, 404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CHALLENGE", "MIXED"})
    void theOtherCatalogModesAskForALogin(String mode) throws IOException {
        assumeTrue(
                Boolean.getBoolean("geoserver.reload"),
                "Skipped, since it changes the whole server: no -Dgeoserver.reload");
        String layer = closed("terrain_" + mode);
        String before =
                workspace.server.get("rest/security/acl/catalog.xml").ok().text();
        workspace
                .server
                .put("rest/security/acl/catalog", "<catalog><mode>" + mode + "</mode></catalog>")
                .ok();
        try {
            assertClosed(layer, 401);
        } finally {
            workspace.server.put("rest/security/acl/catalog", before).ok();
        }
    }

    private static void assertRefused(Reply reply, int status, String words) {
        assertThat(reply.text())
                .as(reply.request())
                .contains(words)
                .doesNotContain("user_projections")
                .doesNotContainPattern("(^|[ '(:])/\\w");
        assertEquals(status, reply.status());
        assertEquals("no-store", reply.header("Cache-Control"));
    }

    @Test
    void refusalsAreClearAndAreNotKept() throws IOException {
        String marks = vectors.marks(
                "terrain_marks",
                VectorLayers.Store.GEOPACKAGE,
                "EPSG:7855",
                "EPSG:7855",
                Surface.ELLIPSOID,
                "ellipsoidal");
        for (String path : List.of("layer.json", TILE, "terrarium/0/0/0.png")) {
            assertRefused(terrain(rasters.undeclared(), path), 400, "height_datum=AHD");
            assertRefused(terrain(rasters.withKeyword(), path, "datum=NOWHERE"), 400, "site_NOWHERE.tif");
            assertRefused(terrain(rasters.grid("AGQG"), path), 400, "holds no heights");
            assertRefused(terrain(marks.replaceFirst(".*:", ""), path), 400, "not a raster");
            assertRefused(terrain("absent", path), 404, "no layer");
        }
        assertRefused(terrain(rasters.withKeyword(), "3/16/0.terrain"), 404, "X runs from 0 to 15");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "mosaic"})
    void aDamagedOrLostDemIsNoSea(String kind) throws IOException {
        Path dem = hills(200);
        boolean isFile = kind.equals("file");
        String layer = isFile
                ? rasters.publish("terrain_damaged", dem, "AHD")
                : mosaicOf("terrain_damaged_mosaic", dem, 200, false);
        String stored =
                "rest/resource/data/" + workspace.name + "/" + layer + "/" + (isFile ? layer + ".geotiff" : "0.tif");
        double[] place = workspace.reference.project(
                "EPSG:7855", "EPSG:7844", RasterLayers.WEST + 100, RasterLayers.NORTH - 100);
        String path = TerrainTile.at(MESH, 16, place[0], place[1]).path();
        terrain(layer, path).ok();

        byte[] bytes = workspace.server.get(stored).ok().body();
        Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) 0x55);
        workspace.server.send("PUT", stored, "image/tiff", bytes).ok();
        assertRefused(terrain(layer, path), 500, "cannot be read");

        workspace.server.delete(stored).ok();
        Reply lost = terrain(layer, path);
        assertRefused(lost, lost.status() == 400 ? 400 : 500, layer);
    }

    @Test
    void eightClientsGetWhatOneDoes() throws Exception {
        Path dem = hills(1000);
        String[] layers = {rasters.publish("terrain_busy", dem, ""), mosaicOf("terrain_busy_mosaic", dem, 1000, false)};
        assertThat(load(8, Duration.ofSeconds(5), sameAsAlone(1000, 9, layers))).isPositive();
    }
}
