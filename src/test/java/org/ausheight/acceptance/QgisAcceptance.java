package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ausheight.testing.External;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The steps of the manual's QGIS section, through QGIS's own providers. It does not log in. */
class QgisAcceptance extends ServerCheck {
    private static final Path CLIENT = Path.of("src/test/resources/org/ausheight/acceptance/qgis_client.py");

    @BeforeEach
    void needQgis() {
        assumeTrue(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/qgis")), "Skipped, missing: python3-qgis");
    }

    @Test
    void aDemOpensAsStoredAndInEpsgsCodes() throws IOException {
        String layer = rasters.level("qgis_dem", "AHD");
        String coverage = "wcs url=" + address(layer, "wcs") + "&identifier=" + workspace.name + ":" + layer;
        String map = "wms url=" + address(layer, "wms") + "&layers=" + layer + "&styles=&format=image/png";
        List<Json> opened =
                open(coverage, coverage + "&crs=EPSG:9462", map + "&crs=EPSG:9462", coverage + "&crs=EPSG:7843");
        double[] middle = workspace.reference.project("EPSG:7855", "EPSG:7844", 413_000, 5_899_500);
        double ellipsoidal = 600 + workspace.reference.separation(AHD, middle[0], middle[1]);
        double avws = ellipsoidal - workspace.reference.separation(AVWS, middle[0], middle[1]);
        assertHolds(opened.get(0), "EPSG:7855", 600);
        assertHolds(opened.get(1), "EPSG:9462", avws);
        assertHolds(opened.get(2), "EPSG:9462", avws);
        assertHolds(opened.get(3), "EPSG:7843", ellipsoidal);
    }

    @Test
    void featuresOpenInTheirPlainCrsAndGeoJsonKeepsConvertedHeights() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        String service = address(layer.split(":")[1], "wfs");
        List<Json> opened = open(
                "WFS url='" + service + "' typename='" + layer + "'",
                "ogr " + service + "?version=2.0.0&request=GetFeature&outputFormat=json&srsName=EPSG:9462&typeNames="
                        + layer);
        assertThat(opened.get(0).get("crs").text()).isEqualTo("EPSG:7855");
        assertHolds(opened.get(1), "EPSG:9462", vectors.position(MARKS.get(0), "EPSG:7844", AVWS)[2]);
    }

    private static void assertHolds(Json layer, String crs, double height) {
        assertThat(layer.get("crs").text()).isEqualTo(crs);
        // The surfaces slope by some millimetres over the cell by which the middle may be missed.
        assertThat(layer.get("values").numbers()).containsExactly(new double[] {height}, within(0.01));
    }

    private String address(String layer, String service) {
        return workspace.server.url() + "/" + workspace.name + "/" + layer + "/" + service;
    }

    private List<Json> open(String... providersAndSources) throws IOException {
        String home = workspace.folder().toString();
        return External.run(
                        Map.of("QT_QPA_PLATFORM", "offscreen", "HOME", home, "XDG_RUNTIME_DIR", home),
                        String.join("\n", providersAndSources),
                        External.gdalPython(),
                        CLIENT)
                .lines()
                .map(Json::parse)
                .toList();
    }
}
