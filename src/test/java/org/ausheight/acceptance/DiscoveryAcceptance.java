package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ausheight.acceptance.LayerListing.Entry;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Mark;
import org.ausheight.testing.External;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What capabilities and descriptions tell a client. It has a workspace to itself, free of others' broken layers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DiscoveryAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";

    /** The AHD height of every cell of the layer "level". */
    private static final double LEVEL = 600;

    /** The datum of each layer, or "" where there are no heights. */
    private final Map<String, String> vectorDatums = new LinkedHashMap<>();

    private final Map<String, String> rasterDatums = new LinkedHashMap<>();

    @BeforeAll
    void publish() throws IOException, InterruptedException {
        super.use(new Workspace());
        vectors.marks("gnss", GEOPACKAGE, MGA, MGA, ELLIPSOID, "Ellipsoidal");
        vectors.marks("solid", GEOPACKAGE, "EPSG:9463", "EPSG:7844", AHD, "");
        vectors.undeclared();
        vectorDatums.putAll(Map.of("gnss", "ellipsoidal", "solid", "AHD", "undeclared", ""));

        Path level = workspace.folder().resolve("level.tif");
        Path ramp = rasters.file(MGA + "+5711", "Float32", false);
        External.run("gdal_translate", "-scale", 0, 1, LEVEL, LEVEL, ramp, level);
        rasterDatums.put(rasters.publish("level", level, ""), "AHD");
        rasterDatums.put(rasters.geoTiff("overruled", MGA + "+5711", "Float32", true, "avws"), "AVWS");
        rasterDatums.put(rasters.corrected("ELLIPSOIDAL"), "ellipsoidal");
        rasterDatums.put(rasters.corrected("AVWS"), "AVWS");
        rasterDatums.put(rasters.undeclared(), "");
        rasterDatums.put(rasters.grid("AGQG"), "");
        rasterDatums.put(rasters.mosaic("tiles", rasters.tiles(ramp, 60, MGA + "+5711", MGA + "+5711"), ""), "AHD");

        // On a busy machine, the first documents may be sent before every store has been opened.
        for (int tries = 0; tries < 60 && !isSettled(); tries++) {
            Thread.sleep(500);
        }
    }

    private boolean isSettled() {
        Reply reply = fetch(LayerListing.WMS_1_3, "");
        return layersIn(LayerListing.WMS_1_3).entrySet().stream()
                .allMatch(layer -> layer.getValue().isEmpty()
                        || !LayerListing.WMS_1_3
                                .entry(reply, workspace.name, layer.getKey())
                                .crssWithHeights()
                                .isEmpty());
    }

    /** Not a {@code @BeforeEach}, so the shared workspace does not replace this one. */
    @Override
    void use(Workspace shared) {}

    @AfterAll
    void remove() throws IOException {
        workspace.close();
    }

    @ParameterizedTest
    @EnumSource
    void eachDocumentSaysWhatEachLayerHolds(LayerListing listing) {
        layersIn(listing).forEach((layer, datum) -> {
            Entry entry = entry(listing, layer);
            if (datum.isEmpty()) {
                assertThat(entry.xml().element().getTextContent())
                        .as(layer)
                        .doesNotContainPattern("height_(datum|crs)");
                assertThat(entry.crssWithHeights()).as(layer).isEmpty();
            } else {
                assertThat(entry.said("height_datum")).as(layer).containsExactly(datum);
                assertThat(entry.said("height_frame"))
                        .as(layer)
                        .isEqualTo(datum.equals("ellipsoidal") ? List.of("GDA2020") : List.of());
                assertThat(entry.listed()).as(layer).doesNotHaveDuplicates();
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void theWholeServerAndOneLayersServiceSayTheSame(LayerListing listing) {
        String layer = listing.listsRasters() ? "level" : "solid";
        Entry expected = entry(listing, layer);
        for (String scope : List.of("", workspace.name + "/" + layer + "/")) {
            Reply reply = listing.fetch(workspace.server, scope, workspace.name, layer);
            Entry found = listing.entry(reply, workspace.name, layer);
            assertThat(found.said("height_datum")).as(reply.request()).containsExactly("AHD");
            assertThat(found.crssWithHeights()).as(reply.request()).isEqualTo(expected.crssWithHeights());
        }
    }

    /** GeoServer serves no schema for WMTS. */
    @ParameterizedTest
    @EnumSource(mode = EXCLUDE, names = "WMTS")
    void documentsStayValid(LayerListing listing) {
        // GeoServer has faults of its own, such as a format's name that WCS 1.0 does not allow.
        List<String> stock = violations(validated(listing, listing.listsVectors() ? "undeclared" : "undeclared_dem"));
        for (String layer : listing.listsVectors() ? List.of("gnss", "solid") : List.of("level", "overruled")) {
            assertThat(violations(validated(listing, layer))).as(layer).isEqualTo(stock);
        }
        Reply sound = validated(listing, listing.listsVectors() ? "gnss" : "level");
        byte[] spoilt = sound.text()
                .replaceAll("(?i)(?<=[:</])(keyword|label|uom\\b)", "wrong$1")
                .getBytes(UTF_8);
        assertThat(violations(new Reply("", 200, spoilt))).as("a spoilt copy").hasSizeGreaterThan(stock.size());
    }

    /** A feature type's schema is checked by validating its features with it. */
    private Reply validated(LayerListing listing, String layer) {
        return listing.service.equals("WFS") && !listing.isCapabilities()
                ? getFeature(listing.version, workspace.name + ":" + layer)
                : listing.fetch(workspace.server, workspace.name + "/" + layer + "/", workspace.name, layer);
    }

    private List<String> violations(Reply reply) {
        return ServiceXml.violations(reply, workspace.server);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"WCS_1_1", "COVERAGE_1_1", "WMTS"})
    void everyCrsThatIsListedGivesItsHeights(LayerListing listing) throws IOException {
        for (String layer : List.of("gnss", "level")) {
            if (!layersIn(listing).containsKey(layer)) {
                continue;
            }
            Entry entry = entry(listing, layer);
            entry.listed().stream()
                    .findFirst()
                    .ifPresent(first -> assertThat(first).endsWith(":7855"));
            assertThat(entry.crssWithHeights()).hasSizeGreaterThanOrEqualTo(8);
            for (String crs : entry.crssWithHeights()) {
                if (layer.equals("gnss")) {
                    checkMark(listing, crs);
                } else {
                    checkLevel(listing, crs);
                }
            }
        }
    }

    private void checkMark(LayerListing listing, String crs) throws IOException {
        double[] expected = position(MARKS.get(0), crs);
        if (listing.service.equals("WMS")) {
            String box = around(expected, isNorthFirst(listing, expected));
            image(wms(listing.version, "GetMap", "gnss", crs, box, "width=9", "height=9", "format=image/png"));
            assertPosition(
                    features(featureInfo(listing.version, "gnss", crs, box)).get("a"), expected, crs);
            return;
        }
        String layer = workspace.name + ":gnss";
        assertPosition(
                features(getFeature(listing.version, layer, "srsName=" + crs, JSON))
                        .get("a"),
                expected,
                crs);
        boolean northFirst = crs.startsWith("urn:") && expected[0] <= 180;
        double[] gml =
                features(getFeature(listing.version, layer, "srsName=" + crs)).get("a");
        assertPosition(northFirst ? new double[] {gml[1], gml[0], gml[2]} : gml, expected, crs);
    }

    private void checkLevel(LayerListing listing, String crs) throws IOException {
        double[] middle = workspace.reference.project(MGA, "EPSG:7844", 413_000, 5_899_500);
        double ellipsoidal = LEVEL + workspace.reference.separation(AHD, middle[0], middle[1]);
        double[] expected = position(new Mark("", middle[0], middle[1], ellipsoidal), crs);
        String box = around(expected, isNorthFirst(listing, expected));
        double found;
        if (listing.service.equals("WMS")) {
            image(wms(listing.version, "GetMap", "level", crs, box, "width=9", "height=9", "format=image/png"));
            found = value(featureInfo(listing.version, "level", crs, box));
        } else {
            Raster cells = raster(
                    listing.version.equals("2.0.1")
                            ? getCoverage("level", "outputCrs=" + crs)
                            : workspace.ows(
                                    "service=WCS",
                                    "version=1.0.0",
                                    "request=GetCoverage",
                                    "format=GeoTIFF",
                                    "coverage=" + workspace.name + ":level",
                                    "crs=" + crs,
                                    "bbox=" + box,
                                    "width=9",
                                    "height=9"));
            found = cells.cells()[cells.height() / 2 * cells.width() + cells.width() / 2];
        }
        // The surfaces slope by some millimetres over the cell by which the middle may be missed.
        assertThat(found).as(crs).isCloseTo(expected[2], within(0.01));
    }

    private static boolean isNorthFirst(LayerListing listing, double[] position) {
        return listing == LayerListing.WMS_1_3 && position[0] <= 180;
    }

    /** By GDAL, longitude or easting first. */
    private double[] position(Mark mark, String crs) {
        return switch (crs.replaceAll(".*:", "")) {
            case "7855_ELLIPSOIDAL" -> vectors.position(mark, MGA, ELLIPSOID);
            case "7855_AHD" -> vectors.position(mark, MGA, AHD);
            case "7855_AVWS" -> vectors.position(mark, MGA, AVWS);
            case "7843" -> vectors.position(mark, "EPSG:7844", ELLIPSOID);
            case "9463" -> vectors.position(mark, "EPSG:7844", AHD);
            case "9462" -> vectors.position(mark, "EPSG:7844", AVWS);
            case "9464" -> vectors.position(mark, "EPSG:4283", AHD);
            case "4939" ->
                Stream.of(External.run(
                                        Map.of(),
                                        mark.longitude() + " " + mark.latitude() + " " + mark.height() + "\n",
                                        "gdaltransform",
                                        "-s_srs",
                                        "EPSG:7843",
                                        "-t_srs",
                                        "EPSG:4939")
                                .strip()
                                .split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
            default -> throw new AssertionError(crs + " is listed for a layer that no site datum of the suite reaches");
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"WCS_1_1", "COVERAGE_1_1", "WMTS"})
    void aServiceThatWouldRefuseThemListsNoCrsWithHeights(LayerListing listing) {
        assertThat(entry(listing, "level").crssWithHeights()).isEmpty();
    }

    @Test
    void aStockDemIsInMetres() {
        assertThat(unitOf("level")).isEqualTo("m");
        assertThat(unitOf("undeclared_dem")).isEqualTo("W.m-2.Sr-1");
    }

    @Test
    void theBandsUnitIsTold() throws IOException {
        String layer = rasters.geoTiff("feet", MGA, "Float32", true, "AHD");
        assertThat(entry(LayerListing.WMS_1_3, layer).said("height_scale")).isEmpty();
        rasters.reconfigure(
                layer, "<dimensions><coverageDimension><name>z</name><unit>ft</unit></coverageDimension></dimensions>");
        assertThat(entry(LayerListing.WMS_1_3, layer).said("height_scale")).containsExactly("0.3048");
        assertThat(unitOf(layer)).isEqualTo("[ft_i]");
    }

    private String unitOf(String layer) {
        return entry(LayerListing.COVERAGE_2_0, layer)
                .xml()
                .all("uom")
                .findFirst()
                .orElseThrow()
                .element()
                .getAttribute("code");
    }

    @Test
    void documentsFollowAnEditAtOnce() throws IOException {
        String layer = rasters.geoTiff("edited", MGA, "Float32", true, "AHD");
        assertThat(entry(LayerListing.WMTS, layer).said("height_datum")).containsExactly("AHD");
        rasters.reconfigure(layer, Workspace.keywords("AVWS"));
        assertThat(entry(LayerListing.WMTS, layer).said("height_datum")).containsExactly("AVWS");
        rasters.reconfigure(layer, Workspace.keywords("none"));
        assertThat(entry(LayerListing.WMS_1_3, layer).crssWithHeights()).isEmpty();
    }

    @Test
    void aSiteDatumIsListedWhileItIsInstalled() throws Exception {
        String code = "AUSH:7855_" + workspace.site();
        workspace.withGridFile("site_" + workspace.site() + ".tif", workspace.siteDatum(-1000), () -> {
            assertThat(entry(LayerListing.COVERAGE_2_0, "level").crssWithHeights())
                    .contains(code);
            double ellipsoidal = raster(getCoverage("level", "outputCrs=AUSH:7855_ELLIPSOIDAL"))
                    .cells()[0];
            assertThat((double)
                            raster(getCoverage("level", "outputCrs=" + code)).cells()[0])
                    .isCloseTo(ellipsoidal + 1000, within(Reference.TOLERANCE));
        });
        assertThat(entry(LayerListing.COVERAGE_2_0, "level").crssWithHeights()).doesNotContain(code);
    }

    @Test
    void aMistypedSettingLeavesTheDatumAndNoCrsWithHeights() throws Exception {
        Workspace.assumeWholeServer();
        workspace.withGridFile("ausheight.properties", "interpolation=cubist".getBytes(UTF_8), () -> {
            for (LayerListing listing : LayerListing.values()) {
                Entry entry = entry(listing, listing.listsRasters() ? "level" : "gnss");
                assertThat(entry.said("height_datum")).as(listing.name()).hasSize(1);
                assertThat(entry.crssWithHeights()).as(listing.name()).isEmpty();
            }
        });
    }

    @Test
    void layersThatCannotBeConvertedAreOfferedNothingAndSpoilNoOther() throws IOException {
        Path ramp = rasters.file(MGA + "+5711", "Float32", false);
        String mixed = rasters.mosaic("mixed", rasters.tiles(ramp, 60, MGA + "+5711", MGA + "+9458"), "");
        String damaged = rasters.publish("damaged", ramp, "");
        assertThat(entry(LayerListing.WMS_1_3, damaged).crssWithHeights()).isNotEmpty();
        String file = "rest/resource/data/" + workspace.name + "/damaged/damaged.geotiff";
        workspace.server.send("PUT", file, "image/tiff", new byte[100]).ok();
        try {
            for (String layer : List.of(mixed, damaged)) {
                assertThat(entry(LayerListing.WMS_1_3, layer).crssWithHeights())
                        .as(layer)
                        .isEmpty();
                assertThat(entry(LayerListing.WMTS, layer).said("height_datum"))
                        .as(layer)
                        .isEmpty();
            }
            assertThat(entry(LayerListing.WMS_1_3, "level").crssWithHeights()).contains("EPSG:9462");
        } finally {
            // GeoServer's own WCS may fail on it.
            workspace.server.upload(file, "image/tiff", ramp).ok();
        }
    }

    @Test
    void qgisIsGivenNoListFromWhichItWouldPickADatum() {
        String path =
                workspace.name + "/wcs?version=1.0.0&request=DescribeCoverage&coverage=" + workspace.name + ":level";
        Reply reply = workspace.server.getWithHeader(path, "User-Agent", "Mozilla/5.0 QGIS/32216/Debian");
        Entry entry = LayerListing.COVERAGE_1_0.entry(reply, workspace.name, "level");
        assertThat(entry.listed()).containsExactly(MGA);
        assertThat(entry.said("height_crs")).contains("EPSG:9462");
        assertThat(reply.header("Vary")).contains("User-Agent");
    }

    @Test
    void aClosedLayersDatumIsNotTold() throws IOException {
        String layer = rasters.geoTiff("closed", MGA + "+9458", "Float32", true, "");
        workspace.restrict(layer);
        for (LayerListing listing : LayerListing.values()) {
            if (listing.listsRasters()) {
                // The administrator asks first, so that the answer is remembered.
                assertThat(entry(listing, layer).said("height_datum")).containsExactly("AVWS");
                Reply reply = listing.fetch(workspace.server.anonymous(), workspace.name + "/", workspace.name, layer);
                if (listing == LayerListing.WMTS && reply.text().contains("closed<")) {
                    // The tile cache lists every layer, unless its own security is on.
                    assertThat(listing.entry(reply, workspace.name, layer).said("height_datum"))
                            .isEmpty();
                } else if (listing.isCapabilities()) {
                    assertThat(reply.ok().text()).doesNotContain("closed<").contains("height_datum=AHD");
                } else {
                    assertThat(reply.failed()).as(reply.request()).isTrue();
                    assertThat(reply.text()).doesNotContain("AVWS");
                }
            }
        }
    }

    private Map<String, String> layersIn(LayerListing listing) {
        Map<String, String> layers = new LinkedHashMap<>(listing.listsVectors() ? vectorDatums : Map.of());
        layers.putAll(listing.listsRasters() ? rasterDatums : Map.of());
        return layers;
    }

    private Reply fetch(LayerListing listing, String layer) {
        Reply reply = listing.fetch(workspace.server, workspace.name + "/", workspace.name, layer);
        assumeFalse(listing == LayerListing.WMTS && reply.status() == 404, "Skipped, the server has no tile cache");
        return reply;
    }

    private Entry entry(LayerListing listing, String layer) {
        return listing.entry(fetch(listing, layer), workspace.name, layer);
    }
}
