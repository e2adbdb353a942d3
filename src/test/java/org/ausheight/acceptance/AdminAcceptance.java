package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Browser;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an administrator sees and saves by REST. {@link AdminPagesAcceptance} has the web interface. */
class AdminAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String SETTINGS = "rest/resource/user_projections/ausheight.properties";

    private Json status() {
        return Json.parse(workspace.server.get("rest/ausheight.json").ok().text());
    }

    private Json listed(Json status, String layer) {
        String name = layer.contains(":") ? layer : workspace.name + ":" + layer;
        return status.get("layers").items().stream()
                .filter(item -> item.get("name").text().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not listed"));
    }

    private String coverage(String layer) {
        return workspace.rest + "/coveragestores/" + layer + "/coverages/" + layer;
    }

    private String featureType(String fullName) {
        return workspace.rest + "/datastores/%1$s/featuretypes/%1$s".formatted(fullName.split(":")[1]);
    }

    private static void assertRefused(Reply reply, String... words) {
        assertThat(reply.failed()).as(reply.request()).isTrue();
        assertThat(reply.text()).contains(words);
    }

    @Test
    void isAModule() {
        assertThat(workspace.server.get("rest/about/status.html").ok().text())
                .contains("gt-ausheight", "Australian Heights", "AGQG");
    }

    @Test
    void theStatusHasTheGridsSettingsPartsAndWarnings() throws IOException {
        getFeature("2.0.0", vectors.withKeyword(GEOPACKAGE), "srsName=AUSH:7855_NOSUCHPIT")
                .refused("NOSUCHPIT");
        Json status = status();
        Json first = status.get("grids").first();
        assertThat(first.get("model").text()).isEqualTo("AGQG");
        assertThat(first.get("file").text()).contains("user_projections");
        assertThat(first.get("checks").first().text()).contains("all readable");
        assertThat(status.get("settings").get("outside").text()).isEqualTo("nodata");
        assertThat(status.get("parts").items())
                .anyMatch(part -> part.get("name").text().equals("heights in WFS")
                        && part.get("on").text().equals("true"));
        assertThat(status.get("warnings").items())
                .anyMatch(warning -> warning.get("message").text().contains("NOSUCHPIT"));
    }

    @Test
    void theStatusHasEachLayersDatumAndEvidenceThoughOneIsBroken() throws IOException {
        Map<String, List<String>> expected = Map.of(
                vectors.withKeyword(GEOPACKAGE), List.of("ellipsoidal", "keyword"),
                vectors.declared3d(GEOPACKAGE), List.of("ellipsoidal", "CRS"),
                rasters.geoTiff("keyed", "EPSG:7855+5711", "Float32", true, ""), List.of("AHD", "GeoTIFF key 4096"),
                rasters.corrected("AVWS"), List.of("AVWS", "DEM store"));
        String broken = rasters.geoTiff("vanished", MGA, "Float32", true, "AHD");
        Map<String, String> without =
                Map.of(rasters.undeclared(), "undeclared", rasters.grid("AGQG"), "other values", broken, "unusable");
        String store = workspace.rest + "/coveragestores/" + broken;
        workspace
                .server
                .put(store, "<coverageStore><enabled>true</enabled><url>file:data/absent.tif</url></coverageStore>")
                .ok();
        try {
            Json status = status();
            expected.forEach((layer, facts) -> {
                assertThat(listed(status, layer).get("datum").text()).as(layer).isEqualTo(facts.get(0));
                assertThat(listed(status, layer).get("evidence").text())
                        .as(layer)
                        .contains(facts.get(1));
            });
            without.forEach((layer, state) -> {
                assertThat(listed(status, layer).get("state").text()).as(layer).isEqualTo(state);
                assertThat(listed(status, layer).get("reason").text()).as(layer).contains(" ");
            });
            assertThat(workspace.server.get("rest/ausheight.html").ok().text()).contains(workspace.name + ":" + broken);
        } finally {
            workspace.server.delete(store + "?recurse=true").ok();
        }
    }

    @Test
    void theStatusIsForAdministratorsWhateverRestAllows() {
        String user = workspace.name;
        String password = UUID.randomUUID().toString();
        Server reader = new Server(workspace.server.url(), user + ":" + password);
        assertThat(workspace.server.anonymous().get("rest/ausheight").status()).isEqualTo(401);
        // The first rule that matches wins, and REST's own way of adding one does not keep their order.
        String rules = "rest/resource/security/rest.properties";
        String usual = workspace.server.get(rules).ok().text();
        workspace
                .server
                .post(
                        "rest/security/usergroup/users",
                        "<user><userName>%s</userName><password>%s</password><enabled>true</enabled></user>"
                                .formatted(user, password))
                .ok();
        try {
            workspace
                    .server
                    .put(rules, "/rest/ausheight*;GET=ROLE_AUTHENTICATED\n" + usual)
                    .ok();
            for (String suffix : List.of("", ".json", ".html")) {
                Reply reply = Browser.eventually(
                        "REST to let the request through",
                        () -> Optional.of(reader.get("rest/ausheight" + suffix))
                                .filter(answer -> !answer.text().matches("(?s).*(Forbidden|Access Denied).*")));
                assertThat(reply.status()).isEqualTo(403);
                assertThat(reply.text()).contains("administrators").doesNotContain("AGQG");
            }
        } finally {
            workspace.server.put(rules, usual).ok();
            workspace.server.delete("rest/security/usergroup/user/" + user).ok();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "<keywords><string>height_datum=ADH</string></keywords>, 'AHD, AVWS, ellipsoidal'",
        "<keywords><string>heigth_datum=AHD</string></keywords>, 'AHD, AVWS, ellipsoidal'",
        "<srs>AUSH:7855_AHD</srs>, Declare EPSG:7855",
        "<srs>EPSG:7855+5711</srs>, Declare EPSG:7855"
    })
    void aSlipIsRefusedAndNothingChanges(String slip, String remedy) throws IOException {
        String marks = vectors.withKeyword(GEOPACKAGE);
        Map.of(featureType(marks), "featureType", coverage(rasters.withKeyword()), "coverage")
                .forEach((path, tag) -> {
                    String before = workspace.server.get(path + ".xml").ok().text();
                    assertRefused(
                            workspace.server.put(path, "<%1$s>%2$s</%1$s>".formatted(tag, slip)),
                            workspace.name,
                            remedy);
                    assertThat(workspace.server.get(path + ".xml").text()).isEqualTo(before);
                });
        String added = "<coverage><name>second</name><nativeCoverageName>dem</nativeCoverageName><title>Second</title>"
                + slip + "</coverage>";
        assertRefused(workspace.server.post(workspace.rest + "/coveragestores/dem/coverages", added), remedy);
        assertThat(workspace
                        .server
                        .get("rest/layers/" + workspace.name + ":second")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void aLayerWhoseKeywordNoLongerHoldsIsListedServedAndMended() throws IOException {
        String site = "GONE" + workspace.name.toUpperCase(Locale.ROOT);
        String file = "rest/resource/user_projections/site_" + site + ".tif";
        Path grid =
                TestGrids.write(workspace.folder().resolve("site.tif"), new Lattice(145, -35, 1, 1, 4, 4), (x, y) -> 0);
        workspace.server.upload(file, "image/tiff", grid).ok();
        String layer = vectors.marks("orphan", GEOPACKAGE, MGA, MGA, ELLIPSOID, site);
        workspace.server.delete(file).ok();

        assertThat(listed(status(), layer).get("reason").text()).contains(site);
        getFeature("2.0.0", layer, "srsName=EPSG:9463").refused(layer, site);
        assertMarks(getFeature("2.0.0", layer), MGA, false, ELLIPSOID);
        assertMarks(getFeature("1.1.0", layer, "srsName=EPSG:7844", JSON), "EPSG:7844", false, ELLIPSOID);
        vectors.reconfigure(layer, "<title>Another title</title>");
        vectors.reconfigure(layer, Workspace.keywords("ellipsoidal"));
        assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:9463"), "EPSG:7844", false, AHD);
    }

    /** Release 1.0.0 saved such layers, so they are written straight into the data directory. */
    @Test
    void layersThatCanNoLongerBeSavedStillLoad() throws IOException {
        assumeTrue(Boolean.getBoolean("geoserver.reload"), "Skipped, no -Dgeoserver.reload");
        String declared = vectors.marks("old_aush", GEOPACKAGE, MGA, MGA, AHD, "");
        String misspelt = vectors.marks("old_slip", GEOPACKAGE, MGA, MGA, AHD, "AHD");
        rewrite(workspace, "old_aush", "featuretype", "<srs>EPSG:7855<", "<srs>AUSH:7855_AHD<");
        rewrite(workspace, "old_slip", "featuretype", "height_datum=AHD", "height_datum=ADH");
        workspace.server.post("rest/reload", "").ok();

        assertThat(listed(status(), declared).get("faults").first().text()).contains("Declare EPSG:7855");
        assertThat(listed(status(), misspelt).get("reason").text()).contains("ADH");
        vectors.reconfigure(declared, "<title>Another title</title>");
        assertMarks(getFeature("2.0.0", declared, "srsName=EPSG:7843"), "EPSG:7844", false, ELLIPSOID);
        for (String layer : List.of(declared, misspelt)) {
            vectors.reconfigure(layer, "<srs>EPSG:7855</srs>" + Workspace.keywords("AHD"));
            assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:7843"), "EPSG:7844", false, ELLIPSOID);
            assertThat(listed(status(), layer).get("faults").items()).isEmpty();
        }
        assertThat(defaultStyle(rasters.grid("AUSGeoid09")))
                .as("styling outlives a reload")
                .isEqualTo("ausheight_separation");
    }

    /** Edits the saved file of a layer that has a store of its own, past every check. */
    static void rewrite(Workspace workspace, String layer, String kind, String old, String replacement) {
        String file = "rest/resource/workspaces/%1$s/%2$s/%2$s/%3$s.xml".formatted(workspace.name, layer, kind);
        String saved = workspace.server.get(file).ok().text();
        assertThat(saved).contains(old);
        workspace.server.put(file, saved.replace(old, replacement)).ok();
    }

    private String defaultStyle(String layer) {
        Reply reply = workspace.server.get("rest/layers/" + workspace.name + ":" + layer + ".json");
        return Json.parse(reply.ok().text())
                .get("layer")
                .get("defaultStyle")
                .get("name")
                .text();
    }

    @ParameterizedTest
    @CsvSource({"AGQG, ausheight_separation", "AVWS_to_AHD, ausheight_difference"})
    void aGridsFirstPreviewIsInColour(String grid, String style) throws IOException {
        assertThat(defaultStyle(rasters.grid(grid))).isEqualTo(style);
        BufferedImage map = image(wms(
                "1.1.1",
                "GetMap",
                grid,
                "EPSG:4326",
                "130,-35,150,-20",
                "width=200",
                "height=150",
                "format=image/png"));
        long colours = Arrays.stream(map.getRGB(0, 0, 200, 150, null, 0, 200))
                .filter(rgb -> (rgb & 0xff) != (rgb >> 16 & 0xff))
                .distinct()
                .count();
        assertThat(colours).isGreaterThan(10);
        assertThat(defaultStyle(rasters.corrected("AHD"))).isEqualTo("raster");
        workspace.server.get("rest/styles/ausheight_contours.sld").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interpolation=cubic", "interpolashun=bicubic"})
    void aWrongSettingLeavesTheLayersInTheCapabilities(String line) throws IOException {
        assumeTrue(workspace.server.get(SETTINGS).status() == 404, "Skipped, the server has a file of settings");
        String layer = rasters.corrected("AVWS");
        rasters.grid("AGQG");
        workspace
                .server
                .send("PUT", SETTINGS, "text/plain", line.getBytes(StandardCharsets.UTF_8))
                .ok();
        try {
            // So that the stores are opened afresh.
            for (String store : List.of("corrected", "grids")) {
                workspace
                        .server
                        .post(workspace.rest + "/coveragestores/" + store + "/reset", "")
                        .ok();
            }
            assertThat(workspace
                            .ows("service=WMS", "version=1.3.0", "request=GetCapabilities")
                            .ok()
                            .text())
                    .contains(layer + "</Name>", "AGQG</Name>", "name=\"VDATUM\"");
            getCoverage(layer).refused("cubic");
            assertThat(status().get("settings").get("fault").text()).contains("cubic");
        } finally {
            workspace.server.delete(SETTINGS).ok();
        }
        getCoverage(layer).ok();
    }
}
