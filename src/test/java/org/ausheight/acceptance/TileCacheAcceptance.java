package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tiles of a level DEM at 600 m, in a style whose red is the height, so that a tile's colour shows its datum. */
class TileCacheAcceptance extends ServerCheck {
    private static final double LONGITUDE = 146.022;
    private static final double LATITUDE = -37.046;
    private static final int ZOOM = 14;
    private static final double SPAN = 180.0 / (1 << ZOOM);
    private static final int COLUMN = (int) ((LONGITUDE + 180) / SPAN);
    private static final int ROW = (int) ((90 - LATITUDE) / SPAN);
    private static final double WEST = COLUMN * SPAN - 180;
    private static final double NORTH = 90 - ROW * SPAN;
    private static final String RAMP = """
            <RasterSymbolizer><ColorMap><ColorMapEntry color="#000000" quantity="536"/>
            <ColorMapEntry color="#ff0000" quantity="663.5"/></ColorMap></RasterSymbolizer>""";

    /** One step of the ramp, and half of one for rounding. */
    private static final Offset<Double> STEP = within(0.75);

    @BeforeEach
    void needsTheCache() {
        assumeFalse(workspace.server.get("gwc/rest/gridsets.xml").failed(), "Skipped, the server has no tile cache");
    }

    private double separation(Surface surface) {
        return workspace.reference.separation(surface, WEST + SPAN * 128.5 / 256, NORTH - SPAN * 128.5 / 256);
    }

    private String styled(String layer) {
        String name = workspace.name + ":" + layer;
        workspace
                .server
                .put(
                        "rest/layers/" + name,
                        "<layer><defaultStyle><name>%s</name></defaultStyle></layer>"
                                .formatted(workspace.style("", RAMP)))
                .ok();
        return tileByTile(name);
    }

    /** Even without the plugin, a server may leave blank one of the tiles that it cuts from a metatile at once. */
    private String tileByTile(String layer) {
        String path = "gwc/rest/layers/" + layer + ".xml";
        workspace
                .server
                .put(path, workspace.server.get(path).ok().text().replaceAll("<int>\\d+</int>", "<int>1</int>"))
                .ok();
        return layer;
    }

    /** Gives a layer a gridset like EPSG:4326, in a CRS with heights. */
    private String gridset(String layer, int code) {
        String name = workspace.name + "_" + layer.split(":")[1] + code;
        String resolutions = IntStream.rangeClosed(0, ZOOM)
                .mapToObj(zoom -> "<double>" + 180.0 / 256 / (1 << zoom) + "</double>")
                .collect(Collectors.joining());
        workspace
                .server
                .put("gwc/rest/gridsets/" + name, """
                <gridSet><name>%s</name><srs><number>%d</number></srs><extent><coords><double>-180</double><double>-90</double>
                <double>180</double><double>90</double></coords></extent><resolutions>%s</resolutions>
                <metersPerUnit>111319.49</metersPerUnit><tileHeight>256</tileHeight><tileWidth>256</tileWidth></gridSet>
                """.formatted(name, code, resolutions))
                .ok();
        workspace.onClose(() -> workspace.server.delete("gwc/rest/gridsets/" + name));
        String path = "gwc/rest/layers/" + layer + ".xml";
        String subset = "<gridSubsets><gridSubset><gridSetName>" + name + "</gridSetName></gridSubset>";
        workspace
                .server
                .put(path, workspace.server.get(path).ok().text().replace("<gridSubsets>", subset))
                .ok();
        return name;
    }

    private Reply wmts(String request, String layer, String gridset, String... more) {
        return workspace.server.get(
                "gwc/service/wmts",
                join(
                        more,
                        "service=WMTS",
                        "version=1.0.0",
                        "request=" + request,
                        "layer=" + layer,
                        "style=",
                        "format=image/png",
                        "tilematrixset=" + gridset,
                        "tilematrix=" + gridset + ":" + ZOOM,
                        "tilerow=" + ROW,
                        "tilecol=" + COLUMN));
    }

    private Reply tile(String layer, String... more) {
        return wmts("GetTile", layer, "EPSG:4326", more);
    }

    private Reply tiledMap(String path, String layer, String... more) {
        return workspace.server.get(
                path,
                join(
                        more,
                        "service=WMS",
                        "version=1.1.1",
                        "request=GetMap",
                        "layers=" + layer,
                        "styles=",
                        "srs=EPSG:4326",
                        "bbox=%s,%s,%s,%s".formatted(WEST, NORTH - SPAN, WEST + SPAN, NORTH),
                        "width=256",
                        "height=256",
                        "format=image/png",
                        "tiled=true"));
    }

    private static void assertShows(Reply tile, double height) throws IOException {
        assertThat(536 + (image(tile).getRGB(128, 128) >> 16 & 0xff) / 2.0)
                .as(tile.request())
                .isCloseTo(height, STEP);
    }

    private static String result(Reply tile) {
        return tile.header("geowebcache-cache-result");
    }

    @Test
    void everyRoadObeysTheDimension() throws IOException {
        String layer = styled(rasters.level("tiles_dimension", "AHD"));
        double ellipsoidal = 600 + separation(AHD);
        assertThat(Math.abs(ellipsoidal - 600)).isGreaterThan(2);
        assertShows(tile(layer), 600);
        assertShows(tile(layer, "DIM_VDATUM=ELLIPSOIDAL"), ellipsoidal);
        Reply again = tile(layer, "dim_vdatum=ellipsoidal");
        assertShows(again, ellipsoidal);
        assertThat(result(again)).isEqualTo("HIT");
        assertShows(tile(layer), 600);
        assertShows(tiledMap("gwc/service/wms", layer, "DIM_VDATUM=ELLIPSOIDAL"), ellipsoidal);
        assertShows(
                workspace.server.get(
                        "gwc/service/wmts/rest/%s/EPSG:4326/EPSG:4326:%d/%d/%d".formatted(layer, ZOOM, ROW, COLUMN),
                        "format=image/png",
                        "DIM_VDATUM=ELLIPSOIDAL"),
                ellipsoidal);
        assertThat(value(wmts(
                        "GetFeatureInfo",
                        layer,
                        "EPSG:4326",
                        "i=128",
                        "j=128",
                        "infoformat=application/json",
                        "DIM_VDATUM=AVWS")))
                .isCloseTo(ellipsoidal - separation(AVWS), within(0.005));
        assertThat(value(workspace.server.get(
                        "gwc/service/wms",
                        "service=WMS",
                        "version=1.1.1",
                        "request=GetFeatureInfo",
                        "layers=" + layer,
                        "query_layers=" + layer,
                        "srs=EPSG:4326",
                        "bbox=%s,%s,%s,%s".formatted(WEST, NORTH - SPAN, WEST + SPAN, NORTH),
                        "width=256",
                        "height=256",
                        "x=128",
                        "y=128",
                        "info_format=application/json",
                        "DIM_VDATUM=ELLIPSOIDAL")))
                .isCloseTo(ellipsoidal, within(0.005));

        tile(layer, "DIM_VDATUM=BOGUS").refused("Use one of AHD, AVWS");
        tile(layer, "VDATUM=ELLIPSOIDAL").refused("DIM_VDATUM");
        tile(layer, "crs=EPSG:9462").refused("gridset");
        String tms = "gwc/service/tms/1.0.0/%s@EPSG:4326@png/%d/%d/%d.png"
                .formatted(layer, ZOOM, COLUMN, (1 << ZOOM) - 1 - ROW);
        assertShows(workspace.server.get(tms), 600);
        workspace.server.get(tms, "DIM_VDATUM=ELLIPSOIDAL").refused("WMTS");
        tile(workspace.name + ":" + rasters.undeclared(), "DIM_VDATUM=AHD").refused("height_datum");
    }

    @Test
    void aVirtualServiceObeysItFirstTime() throws IOException {
        String layer = rasters.level("tiles_virtual", "AHD");
        styled(layer);
        assertShows(
                tiledMap(workspace.name + "/gwc/service/wms", layer, "DIM_VDATUM=ELLIPSOIDAL"), 600 + separation(AHD));
    }

    @Test
    void directIntegrationObeysIt() throws IOException {
        String layer = styled(rasters.level("tiles_direct", "AHD"));
        Reply plain = tiledMap("wms", layer);
        assumeFalse(result(plain).isEmpty(), "Skipped, direct integration is off");
        assertShows(plain, 600);
        for (String expected : List.of("MISS", "HIT")) {
            Reply tile = tiledMap("wms", "tiles_direct", "DIM_VDATUM=ELLIPSOIDAL");
            assertShows(tile, 600 + separation(AHD));
            assertThat(result(tile)).isEqualTo(expected);
        }
        tiledMap("wms", layer, "DIM_VDATUM=BOGUS").refused("BOGUS");
        rasters.reconfigure("tiles_direct", Workspace.keywords("ellipsoidal"));
        assertShows(tiledMap("wms", layer, "DIM_VDATUM=ELLIPSOIDAL"), 600);
    }

    @Test
    void theDemStoreListsItsDatumsAndObeysThem() throws IOException {
        String layer = workspace.name + ":" + rasters.corrected("AVWS");
        assertThat(workspace
                        .server
                        .get(workspace.name + "/corrected_AVWS/gwc/service/wmts", "request=GetCapabilities")
                        .ok()
                        .text())
                .contains("DIM_VDATUM", "<Value>ELLIPSOIDAL</Value>");
        String[] pixel = {"i=128", "j=128", "infoformat=application/json"};
        double own = value(wmts("GetFeatureInfo", layer, "EPSG:4326", pixel));
        assertThat(value(wmts("GetFeatureInfo", layer, "EPSG:4326", join(pixel, "DIM_VDATUM=ELLIPSOIDAL"))))
                .isCloseTo(own + separation(AVWS), within(0.005));
    }

    @Test
    void tilesFollowTheKeywordAndPlainOnesStay() throws IOException {
        String layer = styled(rasters.level("tiles_keyword", "AHD"));
        String gridset = gridset(layer, 9462);
        assertShows(tile(layer), 600);
        assertShows(wmts("GetTile", layer, gridset), 600 + separation(AHD) - separation(AVWS));
        assertThat(result(wmts("GetTile", layer, gridset))).isEqualTo("HIT");

        rasters.reconfigure("tiles_keyword", Workspace.keywords("ellipsoidal"));
        assertShows(wmts("GetTile", layer, gridset), 600 - separation(AVWS));
        assertThat(result(tile(layer))).isEqualTo("HIT");

        rasters.reconfigure("tiles_keyword", "<keywords><string>dem</string></keywords>");
        Reply refusal = wmts("GetTile", layer, gridset);
        refusal.refused("height_datum=AHD");
        assertThat(refusal.status()).isEqualTo(400);
    }

    @Test
    void tilesFollowAGridAndADamagedOneLeavesNone() throws Exception {
        String layer = styled(rasters.level("tiles_grid", "ellipsoidal"));
        String group = workspace.name + ":tiles_group";
        workspace
                .server
                .post(workspace.rest + "/layergroups", """
                <layerGroup><name>tiles_group</name><layers><layer>%s</layer><layer>%s</layer></layers></layerGroup>
                """.formatted(layer, vectors.withKeyword(GEOPACKAGE)))
                .ok();
        String file = "site_" + workspace.site() + ".tif";
        String datum = "DIM_VDATUM=" + workspace.site();
        for (String name : List.of(layer, tileByTile(group))) {
            workspace.withGridFile(file, workspace.siteDatum(10), () -> assertShows(tile(name, datum), 590));
            workspace.withGridFile(
                    file,
                    workspace.damagedSiteDatum(10),
                    () -> tile(name, datum).refused(file));
            workspace.withGridFile(file, workspace.siteDatum(30), () -> {
                assertShows(tile(name, datum), 570);
                workspace.withGridFile(
                        "site_" + workspace.site() + "_2.tif",
                        workspace.siteDatum(1),
                        () -> assertThat(result(tile(name, datum)))
                                .as("after another site is added")
                                .isEqualTo("HIT"));
            });
        }
    }

    @Test
    void tilesFollowASetting() throws Exception {
        Workspace.assumeWholeServer();
        String layer = styled(rasters.level("tiles_setting", "AHD"));
        tile(layer, "DIM_VDATUM=AVWS").ok();
        assertThat(result(tile(layer, "DIM_VDATUM=AVWS"))).isEqualTo("HIT");
        workspace.withGridFile(
                "ausheight.properties",
                "interpolation=bilinear".getBytes(UTF_8),
                () -> assertThat(result(tile(layer, "DIM_VDATUM=AVWS"))).isEqualTo("MISS"));
    }

    @Test
    void tilesFollowAFunctionInAStyle() throws Exception {
        String layer = vectors.marks("tiles_function", GEOPACKAGE, "EPSG:7855", "EPSG:7855", ELLIPSOID, "");
        String style = workspace.style("", """
                <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill/></Mark><Size><ogc:Function name="ausSeparation">
                <ogc:PropertyName>the_geom</ogc:PropertyName><ogc:Literal>%s</ogc:Literal></ogc:Function></Size></Graphic></PointSymbolizer>
                """.formatted(workspace.site()));
        workspace
                .server
                .put(
                        "rest/layers/" + layer,
                        "<layer><defaultStyle><name>%s</name></defaultStyle></layer>".formatted(style))
                .ok();
        for (double separation : new double[] {10, 30}) {
            workspace.withGridFile("site_" + workspace.site() + ".tif", workspace.siteDatum(separation), () -> {
                assertThat(result(tile(layer).ok())).isEqualTo("MISS");
                assertThat(result(tile(layer))).isEqualTo("HIT");
            });
        }
    }

    @Test
    void tilesFollowTheBandsUnit() throws IOException {
        String layer = styled(rasters.level("tiles_unit", "AHD"));
        assertShows(tile(layer, "DIM_VDATUM=AHD"), 600);
        rasters.reconfigure(
                "tiles_unit",
                "<dimensions><coverageDimension><name>GRAY_INDEX</name><unit>ft</unit></coverageDimension></dimensions>");
        // 183 m is below the ramp.
        assertShows(tile(layer, "DIM_VDATUM=AHD"), 536);
    }

    @Test
    void featureInfoOfUnknownHeightsIsRefused() throws IOException {
        wmts(
                        "GetFeatureInfo",
                        vectors.undeclared(),
                        "EPSG:4326",
                        "i=1",
                        "j=1",
                        "infoformat=application/json",
                        "DIM_VDATUM=AHD")
                .refused("height_datum");
    }

    @Test
    void aUserWhoMayNotReadALayerCannotGiveItAFilter() throws IOException {
        String layer = styled(rasters.level("tiles_closed", "AHD"));
        workspace.restrict("tiles_closed");
        assertThat(workspace
                        .server
                        .anonymous()
                        .get(
                                "gwc/service/wmts/rest/%s/EPSG:4326/EPSG:4326:%d/%d/%d"
                                        .formatted(layer, ZOOM, ROW, COLUMN),
                                "format=image/png",
                                "DIM_VDATUM=AVWS")
                        .failed())
                .isTrue();
        assertThat(workspace
                        .server
                        .get("gwc/rest/layers/" + layer + ".xml")
                        .ok()
                        .text())
                .doesNotContain("VDATUM");
    }

    @Test
    void aLayerThatTakesAnothersNameBringsNoStaleTiles() throws IOException {
        String first = styled(rasters.level("tiles_first", "AHD"));
        String second = styled(rasters.level("tiles_second", "ellipsoidal"));
        tile(first, "DIM_VDATUM=ELLIPSOIDAL").ok();
        assertShows(tile(second, "DIM_VDATUM=ELLIPSOIDAL"), 600);
        rasters.reconfigure("tiles_second", Workspace.keywords("AHD"));
        workspace
                .server
                .delete(workspace.rest + "/coveragestores/tiles_first?recurse=true")
                .ok();
        rasters.reconfigure(
                "tiles_second", "<name>tiles_first</name><nativeCoverageName>tiles_second</nativeCoverageName>");
        assertShows(tile(first, "DIM_VDATUM=ELLIPSOIDAL"), 600 + separation(AHD));
    }
}
