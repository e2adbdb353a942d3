package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Store;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers in EGM96, against PROJ. The server needs that grid, which a Debian host with PROJ has. */
class WorldGeoidAcceptance extends TerrainCheck {
    private static final double CELL = 1 / 1200.0;
    private static final int SIDE = 120;

    private static double egm96(double longitude, double latitude) {
        String pipeline = "+step +proj=vgridshift +multiplier=1 +grids=" + External.systemGrid("egm96_15.gtx");
        return Proj.cct(pipeline, new double[] {longitude, latitude, 0})[2];
    }

    /** Level at 600 m, and a tenth of a degree across. Without the vertical key it has the keyword. */
    private String srtm(String name, double longitude, double latitude, boolean hasKey) throws IOException {
        Placement corner = new Placement(longitude - 60.5 * CELL, latitude + 60.5 * CELL, CELL, 0, 0, -CELL, false);
        Path file = TestGrids.writeDem(
                workspace.folder().resolve("srtm.tif"), 4326, hasKey ? 5773 : 0, corner, SIDE, SIDE, (x, y) -> 600);
        return rasters.publish(
                name + "_" + hasKey + "_" + Math.round(Math.abs(longitude)), file, hasKey ? "" : "egm96");
    }

    private double middle(Reply coverage) throws IOException {
        return raster(coverage).cells()[60 * SIDE + 60];
    }

    @ParameterizedTest
    @CsvSource({"146.1, -37.1, true", "146.1, -37.1, false", "-3.2, 55.9, true", "179.9, -16.8, false"})
    void aDemIsEllipsoidalInEveryServiceThatIsAskedForThat(double longitude, double latitude, boolean hasKey)
            throws IOException {
        String layer = srtm("srtm", longitude, latitude, hasKey);
        double expected = 600 + egm96(longitude, latitude);
        double[] centre = {longitude, latitude};
        String box = (longitude - 60.5 * CELL) + "," + (latitude - 59.5 * CELL) + "," + (longitude + 59.5 * CELL) + ","
                + (latitude + 60.5 * CELL);
        assertThat(new double[] {
                    middle(getCoverage(layer, "outputCrs=EPSG:4979")),
                    middle(getCoverage1(layer, "crs=EPSG:4979", "bbox=" + box, "width=" + SIDE, "height=" + SIDE)),
                    value(featureInfo("1.3.0", layer, "EPSG:4979", around(centre, true))),
                    value(featureInfo(
                            "1.1.1",
                            layer,
                            "EPSG:4326",
                            around(centre, false),
                            "application/json",
                            "DIM_VDATUM=ellipsoidal"))
                })
                .containsExactly(new double[] {expected, expected, expected, expected}, within(0.001));
        assertThat(middle(getCoverage(layer))).isEqualTo(600);
        assertThat(raster(getCoverage(layer, "outputCrs=EPSG:9707")).wkt()).contains("EGM96 height");
        for (String kind : TerrainTile.KINDS) {
            TerrainTile tile = TerrainTile.at(kind, 14, longitude, latitude);
            TerrainTile.Post post =
                    tile.nearest(terrain(layer, tile.path()).ok().body(), longitude, latitude);
            assertThat(post.height())
                    .isCloseTo(600 + egm96(post.longitude(), post.latitude()), within(0.01 + post.rounding()));
        }
        assertThat(workspace
                        .ows(
                                "service=WCS",
                                "version=2.0.1",
                                "request=DescribeCoverage",
                                "coverageId=" + workspace.name + "__" + layer)
                        .ok()
                        .text())
                .contains("height_datum=EGM96", "height_crs=EPSG:4979", "height_crs=AUSH:4326_EGM96");
    }

    @Test
    void anSrtmTileIsServedInAhdAndIsOnTheStatusPage() throws IOException {
        String layer = srtm("ahd", 146.1, -37.1, true);
        double ahd = 600 + egm96(146.1, -37.1) - workspace.reference.separation(Surface.AHD, 146.1, -37.1);
        assertThat(middle(getCoverage(layer, "outputCrs=AUSH:4326_AHD"))).isCloseTo(ahd, within(0.001));
        assertThat(workspace.server.get("rest/ausheight.json").ok().text().replaceAll("\\s", ""))
                .contains("\"model\":\"EGM96\"", "\"datum\":\"EGM96\"");
    }

    @ParameterizedTest
    @CsvSource({
        "1.3.0, EPSG:9707, true",
        "1.1.1, EPSG:9707, false",
        "1.1.1, AUSH:4326_EGM96, false",
        "1.3.0, EPSG:7844+5773, true"
    })
    void anAustralianDemIsServedInEgm96(String version, String code, boolean northFirst) throws IOException {
        double[] centre = workspace.reference.project("EPSG:7855", "EPSG:7844", 413_525, 5_899_475);
        assertThat(value(featureInfo(
                        version, rasters.level("level_h", "ellipsoidal"), code, around(centre, northFirst))))
                .isCloseTo(600 - egm96(centre[0], centre[1]), within(0.001));
    }

    @Test
    void theTileCacheKeepsEgm96Apart() throws IOException {
        assumeFalse(workspace.server.get("gwc/rest/gridsets.xml").failed(), "Skipped, the server has no tile cache");
        String layer = workspace.name + ":" + rasters.level("level_tiles", "ellipsoidal");
        double span = 180.0 / (1 << 14);
        int column = (int) ((146.022 + 180) / span);
        int row = (int) ((90 + 37.046) / span);
        Reply info = workspace.server.get(
                "gwc/service/wmts",
                "service=WMTS",
                "version=1.0.0",
                "request=GetFeatureInfo",
                "layer=" + layer,
                "style=",
                "format=image/png",
                "tilematrixset=EPSG:4326",
                "tilematrix=EPSG:4326:14",
                "tilerow=" + row,
                "tilecol=" + column,
                "i=128",
                "j=128",
                "infoformat=application/json",
                "DIM_VDATUM=egm96");
        assertThat(value(info))
                .isCloseTo(600 - egm96((column + 0.5) * span - 180, 90 - (row + 0.5) * span), within(0.005));
    }

    @Test
    void featuresWithTheKeywordAreConvertedToAnyCrs() throws IOException {
        String layer = vectors.publish(
                "drone", Store.GEOPACKAGE, "EPSG:4326", "POINTZ", "a,POINT Z (146.1 -37.1 100)\n", "EGM96");
        double ellipsoidal = 100 + egm96(146.1, -37.1);
        for (String code : List.of("EPSG:4979", "EPSG:7843")) {
            assertPosition(
                    features(getFeature("2.0.0", layer, JSON, "srsName=" + code))
                            .get("a"),
                    new double[] {146.1, -37.1, ellipsoidal},
                    code);
        }
        assertPosition(
                features(getFeature("2.0.0", layer, JSON, "srsName=EPSG:9707")).get("a"),
                new double[] {146.1, -37.1, 100},
                "own");
        assertThat(features(getFeature("1.0.0", layer, "srsName=EPSG:9707")).get("a"))
                .containsExactly(146.1, -37.1, 100);
        assertThat(features(getFeature("2.0.0", layer, "srsName=EPSG:9707")).get("a"))
                .containsExactly(-37.1, 146.1, 100);
    }

    @Test
    void aLayerThatIsDeclaredIn9707IsNeverServedSwappedOrUnconverted() throws IOException {
        String layer = vectors.publish(
                "bare9707", Store.SHAPEFILE, "EPSG:9707", "POINTZ", "a,POINT Z (146.1 -37.1 100)\n", "");
        Reply stock = getFeature("2.0.0", layer, JSON, "srsName=EPSG:4979");
        assertThat(stock.failed()).as(stock.text()).isTrue();
        getFeature("2.0.0", layer, JSON, "srsName=EPSG:7843").refused("swaps", "height_datum=EGM96");
        vectors.reconfigure(layer, "<srs>EPSG:4326</srs>" + Workspace.keywords("EGM96"));
        assertPosition(
                features(getFeature("2.0.0", layer, JSON, "srsName=EPSG:4979")).get("a"),
                new double[] {146.1, -37.1, 100 + egm96(146.1, -37.1)},
                "mended");
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:9707, 9707",
        "AUSH:4326_EGM96, 'urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773'",
        "EPSG:7844+5773, 'crs:EPSG::7844,crs:EPSG::5773'"
    })
    void australianFeaturesAreServedInEgm96(String code, String label) throws IOException {
        VectorLayers.Mark mark = VectorLayers.MARKS.get(0);
        Reply reply = getFeature("2.0.0", vectors.withKeyword(Store.GEOPACKAGE), JSON, "srsName=" + code);
        assertPosition(
                features(reply).get("a"),
                new double[] {
                    mark.longitude(), mark.latitude(), mark.height() - egm96(mark.longitude(), mark.latitude())
                },
                code);
        assertThat(reply.text()).contains(label);
    }

    @Test
    void theCalculatorTakesAndGivesEgm96() {
        assertThat(workspace
                        .server
                        .anonymous()
                        .get("heights/point", "lat=-23.6701", "lon=133.8855", "height=603.244", "to=EGM96")
                        .ok()
                        .text())
                .contains("587.8659");
        for (String table : List.of("-23.6701, 133.8855, 603.244", "lat,lon,h\n-23.6701,133.8855,603.244")) {
            assertThat(workspace
                            .server
                            .anonymous()
                            .send(
                                    "POST",
                                    "heights/table.csv?from=ellipsoidal&to=EGM96",
                                    "text/csv",
                                    table.getBytes(StandardCharsets.UTF_8))
                            .ok()
                            .text())
                    .contains("egm96_height", "587.8659");
        }
    }
}
