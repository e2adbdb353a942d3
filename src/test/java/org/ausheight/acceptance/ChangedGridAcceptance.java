package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AHD_FROM_GDA94;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

/** Grids and settings that change, or go wrong, while the server runs. */
class ChangedGridAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String BOX = "410000,5897000,416000,5902000";

    private Reply map(String layers, String crs, String format, String... more) {
        return wms(
                "1.3.0",
                "GetMap",
                layers,
                crs,
                BOX,
                join(more, "styles=", "width=120", "height=100", "format=" + format));
    }

    @Test
    void aDamagedGridIsNamedAndNeverDrawnBlank() throws Exception {
        String file = "site_" + workspace.site() + ".tif";
        String code = "AUSH:7855_" + workspace.site();
        String dem = rasters.withKeyword();
        String marks = vectors.withKeyword(GEOPACKAGE);
        String offered = workspace.ows("service=WMS", "request=GetCapabilities").text();
        List<String> formats = Stream.of(
                        "image/png",
                        "image/jpeg",
                        "image/geotiff",
                        "application/pdf",
                        "image/svg+xml",
                        "application/vnd.google-earth.kmz")
                .filter(offered::contains)
                .toList();
        List<String> maps = List.of(dem, marks, dem + "," + marks, dem + "," + rasters.mosaic());
        String store = rasters.corrected("AVWS");
        workspace.withGridFile(file, workspace.damagedSiteDatum(10), () -> {
            for (String layers : maps) {
                formats.forEach(format -> map(layers, code, format).refused(file));
            }
            map(store, MGA, "image/png", "DIM_VDATUM=" + workspace.site()).refused(file);
            map(store + "," + vectors.undeclared(), MGA, "image/png", "DIM_VDATUM=" + workspace.site())
                    .refused(file);
            getCoverage(dem, "outputCrs=" + code).refused(file);
        });
        workspace.withGridFile(
                file,
                workspace.siteDatum(10),
                () -> maps.forEach(layers ->
                        formats.forEach(format -> map(layers, code, format).ok())));
    }

    @Test
    void aStyleWhoseGridFailsRefusesTheMap() throws Exception {
        String file = "site_" + workspace.site() + ".tif";
        String label = workspace.style("", """
                <TextSymbolizer><Label><ogc:Function name="ausSeparation"><ogc:PropertyName>the_geom</ogc:PropertyName>
                <ogc:Literal>%s</ogc:Literal></ogc:Function></Label></TextSymbolizer>""".formatted(workspace.site()));
        String process = workspace.style("""
                <Transformation><ogc:Function name="ausheight:ConvertCoverage">
                <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
                <ogc:Function name="parameter"><ogc:Literal>from</ogc:Literal><ogc:Literal>ellipsoidal</ogc:Literal></ogc:Function>
                <ogc:Function name="parameter"><ogc:Literal>to</ogc:Literal><ogc:Literal>%s</ogc:Literal></ogc:Function>
                </ogc:Function></Transformation>""".formatted(workspace.site()), "<RasterSymbolizer/>");
        String layers = rasters.withKeyword() + "," + vectors.withKeyword(GEOPACKAGE);
        Supplier<Stream<Reply>> maps = () -> Stream.of("," + label, process + ",")
                .map(styles -> wms(
                        "1.3.0",
                        "GetMap",
                        layers,
                        MGA,
                        "410000,5897000,416000,5904000",
                        "styles=" + styles,
                        "width=120",
                        "height=140",
                        "format=image/png"));
        maps.get().forEach(map -> map.refused(file));
        workspace.withGridFile(
                file, workspace.damagedSiteDatum(10), () -> maps.get().forEach(map -> map.refused(file)));
        workspace.withGridFile(file, workspace.siteDatum(10), () -> maps.get().forEach(Reply::ok));
    }

    /** Mark a's height by WFS and feature info, and one cell's by WCS and feature info, less what is stored. */
    private double[] changes() throws IOException {
        String marks = vectors.withKeyword(GEOPACKAGE);
        double[] mark = vectors.position(MARKS.get(0), MGA, ELLIPSOID);
        int column = (int) (mark[0] - RasterLayers.WEST) / 50;
        int row = (int) (RasterLayers.NORTH - mark[1]) / 50;
        String level = rasters.level("level_ellipsoidal", "ellipsoidal");
        return new double[] {
            features(getFeature("2.0.0", marks, JSON, "srsName=AUSH:7855_AHD")).get("a")[2] - mark[2],
            features(featureInfo("1.3.0", marks, "AUSH:7855_AHD", around(mark, false)))
                            .get("a")[2]
                    - mark[2],
            raster(getCoverage(level, "outputCrs=AUSH:7855_AHD")).cells()[120 * Math.max(0, row) + column] - 600,
            value(featureInfo(
                            "1.3.0",
                            level,
                            "AUSH:7855_AHD",
                            around(new double[] {mark[0], Math.min(mark[1], RasterLayers.NORTH - 25)}, false)))
                    - 600
        };
    }

    @Test
    void everyServiceFollowsASettingAtOnce() throws Exception {
        Workspace.assumeWholeServer();
        double usual = -workspace.reference.separation(
                AHD, MARKS.get(0).longitude(), MARKS.get(0).latitude());
        double older = -workspace.reference.separation(
                        AHD_FROM_GDA94, MARKS.get(0).longitude(), MARKS.get(0).latitude())
                - 0.3;
        Path raised = workspace.folder().resolve("raised.tif");
        External.run("gdal_translate", "-scale", 0, 1, 0.3, 1.3, workspace.reference.file(AHD_FROM_GDA94), raised);
        workspace.withGridFile("au_ga_AUSGeoid98.tif", Files.readAllBytes(raised), () -> {
            assertThat(changes()).containsExactly(new double[] {usual, usual, usual, usual}, within(0.005));
            workspace.withGridFile("ausheight.properties", "model=AUSGeoid98\n".getBytes(UTF_8), () -> {
                double[] changes = changes();
                // AUSGeoid98 takes heights above GDA94's ellipsoid, which are about 9 cm more.
                assertThat(changes[0]).isCloseTo(older + 0.09, within(0.02));
                assertThat(changes)
                        .containsExactly(new double[] {changes[0], changes[0], changes[0], changes[0]}, within(0.005));
            });
        });
        assertThat(changes()).containsExactly(new double[] {usual, usual, usual, usual}, within(0.005));
    }

    @Test
    void aGridUnderAnothersNameIsRefused() throws Exception {
        Workspace.assumeWholeServer();
        String agqg = workspace.reference.file(AVWS).getFileName().toString();
        workspace.withGridFile(agqg, Files.readAllBytes(workspace.reference.file(AHD)), () -> {
            getFeature("2.0.0", vectors.withKeyword(GEOPACKAGE), "srsName=EPSG:9462")
                    .refused(agqg);
            getCoverage(rasters.withKeyword(), "outputCrs=EPSG:9462").refused(agqg);
        });
    }

    @Test
    void clientsAreShownNoFolders() throws Exception {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String dem = rasters.withKeyword();
        String code = "AUSH:7855_" + workspace.site();
        Workspace.Check check = () -> {
            for (Reply reply : List.of(
                    getFeature("2.0.0", marks, "srsName=" + code),
                    getFeature("1.0.0", marks, "cql_filter=ausHeight(the_geom,'AHD','" + workspace.site() + "') > 0"),
                    getCoverage(dem, "outputCrs=" + code),
                    map(dem + "," + marks, code, "image/png"),
                    featureInfo("1.1.1", dem, code, BOX))) {
                assertThat(reply.text())
                        .as(reply.request())
                        .contains(workspace.site())
                        .contains("Exception")
                        .doesNotContain("user_projections", "/ausheight,", "/ausheight ", ".local");
            }
        };
        check.run();
        workspace.withGridFile("site_" + workspace.site() + ".tif", "not a grid".getBytes(UTF_8), check);
        workspace.withGridFile("site_" + workspace.site() + ".tif", workspace.damagedSiteDatum(10), check);
    }
}
