package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Store;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WmsAcceptance extends ServerCheck {
    /** Red below 270 m and blue above, so that the place of the boundary shows which heights were styled. */
    private static final String TWO_COLOURS = """
            <RasterSymbolizer><ColorMap type="intervals"><ColorMapEntry color="#ff0000" quantity="270"/>
            <ColorMapEntry color="#0000ff" quantity="9000"/></ColorMap></RasterSymbolizer>""";

    private static final String RED_SQUARE = """
            <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName>
            <Fill><CssParameter name="fill">#ff0000</CssParameter></Fill></Mark><Size>9</Size></Graphic>
            </PointSymbolizer>""";

    private static final int RED = 0xffff0000;
    private static final int BLUE = 0xff0000ff;

    @ParameterizedTest
    @CsvSource({
        "1.1.1, EPSG:7855+5711, EPSG:7855, false, AHD",
        "1.3.0, AUSH:7855_AVWS, EPSG:7855, false, AVWS",
        "1.1.1, EPSG:9463, EPSG:7844, false, AHD",
        "1.3.0, EPSG:9463, EPSG:7844, true, AHD",
        "1.3.0, EPSG:7843, EPSG:7844, true, ELLIPSOID",
        "1.3.0, AUSH:3857_AHD, EPSG:3857, false, AHD"
    })
    void featureInfoGivesConvertedValues(
            String version, String code, String horizontal, boolean northFirst, Surface above) throws IOException {
        double[] centre = workspace.reference.project("EPSG:7855", horizontal, 413_525, 5_899_475);
        for (String layer : List.of(rasters.withKeyword(), rasters.mosaic())) {
            assertThat(value(featureInfo(version, layer, code, around(centre, northFirst))))
                    .isCloseTo(cell(70, 50, above), within(Reference.TOLERANCE));
        }
        double[] mark = vectors.position(MARKS.get(0), horizontal, above);
        for (String layer : List.of(vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE))) {
            assertPosition(
                    features(featureInfo(version, layer, code, around(mark, northFirst)))
                            .get("a"),
                    mark,
                    layer);
        }
    }

    @ParameterizedTest
    @EnumSource
    void featureInfoConvertsEveryStore(Store store) throws IOException {
        double[] mark = vectors.position(MARKS.get(2), "EPSG:7855", AVWS);
        for (String layer : List.of(vectors.withKeyword(store), vectors.declared3d(store))) {
            assertPosition(
                    features(featureInfo("1.3.0", layer, "AUSH:7855_AVWS", around(mark, false)))
                            .get("c"),
                    mark,
                    layer);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/vnd.ogc.gml", "application/vnd.ogc.gml/3.1.1"})
    void featureInfoConvertsInGml(String format) throws IOException {
        double[] mark = vectors.position(MARKS.get(2), "EPSG:7855", AHD);
        Reply reply =
                featureInfo("1.1.1", vectors.withKeyword(GEOPACKAGE), "AUSH:7855_AHD", around(mark, false), format);
        assertPosition(features(reply).get("c"), mark, format);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1.1", "1.3.0"})
    void mapStylesConvertedValues(String version) throws IOException {
        String style = workspace.style("", TWO_COLOURS);
        for (String layer : List.of(rasters.withKeyword(), rasters.mosaic())) {
            assertColours(image(wholeDem(version, layer, style, "AUSH:7855_AHD")), AHD);
            assertColours(image(wholeDem(version, layer, style, "EPSG:7855")), ELLIPSOID);
            // Several layers take another path through the renderer than one does.
            String marks = vectors.undeclared();
            assertColours(image(wholeDem(version, marks + "," + layer, "," + style, "AUSH:7855_AVWS")), AVWS);
        }
    }

    @ParameterizedTest
    @EnumSource
    void mapStylesTheConvertedHeightsOfFeatures(Store store) throws IOException {
        double[] mark = vectors.position(MARKS.get(2), "EPSG:7855", AHD);
        String converted = redAtHeight(mark[2]);
        String stored = redAtHeight(MARKS.get(2).height());
        String reprojected =
                vectors.marks("reprojected_" + store, store, "EPSG:7855", "EPSG:7855", ELLIPSOID, "ellipsoidal");
        vectors.reconfigure(
                reprojected, "<srs>EPSG:7844</srs><projectionPolicy>REPROJECT_TO_DECLARED</projectionPolicy>");
        for (String layer : List.of(vectors.withKeyword(store), vectors.declared3d(store), reprojected)) {
            assertThat(near(mark, "1.3.0", layer, converted, "AUSH:7855_AHD").getRGB(50, 50))
                    .as(layer)
                    .isEqualTo(RED);
            assertThat(near(mark, "1.3.0", layer, stored, "AUSH:7855_AHD").getRGB(50, 50))
                    .as(layer)
                    .isNotEqualTo(RED);
            for (double height : new double[] {mark[2], MARKS.get(2).height()}) {
                String filter = "cql_filter=ausHeight(the_geom,'','AHD') BETWEEN %s AND %s"
                        .formatted(height - Reference.TOLERANCE, height + Reference.TOLERANCE);
                assertThat(features(featureInfo(
                                "1.3.0", layer, "AUSH:7855_AHD", around(mark, false), "application/json", filter)))
                        .as(layer + " " + filter)
                        .hasSize(height == mark[2] ? 1 : 0);
            }
        }
    }

    /** From AHD to AHD, the function gives z as it reaches the style. */
    private String redAtHeight(double z) {
        String filter = """
                <ogc:Filter><ogc:PropertyIsBetween><ogc:Function name="ausHeight">
                <ogc:PropertyName>the_geom</ogc:PropertyName><ogc:Literal>AHD</ogc:Literal><ogc:Literal>AHD</ogc:Literal>
                </ogc:Function><ogc:LowerBoundary><ogc:Literal>%s</ogc:Literal></ogc:LowerBoundary>
                <ogc:UpperBoundary><ogc:Literal>%s</ogc:Literal></ogc:UpperBoundary></ogc:PropertyIsBetween></ogc:Filter>
                """;
        return workspace.style("", filter.formatted(z - Reference.TOLERANCE, z + Reference.TOLERANCE) + RED_SQUARE);
    }

    @Test
    void convertsTheLayersOfAGroup() throws IOException {
        workspace
                .server
                .post(workspace.rest + "/layergroups", """
                <layerGroup><name>group</name><layers><layer>%s:%s</layer></layers><styles><style>%s</style></styles>
                </layerGroup>""".formatted(
                                workspace.name, rasters.withKeyword(), workspace.style("", TWO_COLOURS)))
                .ok();
        assertColours(image(wholeDem("1.3.0", "group", "", "AUSH:7855_AHD")), AHD);
        assertThat(value(featureInfo(
                        "1.3.0", "group", "AUSH:7855_AHD", around(new double[] {413_525, 5_899_475}, false))))
                .isCloseTo(cell(70, 50, AHD), within(Reference.TOLERANCE));
    }

    @Test
    void postedMapStylesConvertedValues() throws IOException {
        assertColours(image(workspace.post("""
                <ogc:GetMap service="WMS" version="1.1.1" xmlns:ogc="http://www.opengis.net/ows"
                    xmlns:gml="http://www.opengis.net/gml"><StyledLayerDescriptor version="1.0.0"><NamedLayer>
                <Name>%s:%s</Name><UserStyle><FeatureTypeStyle><Rule>%s</Rule></FeatureTypeStyle></UserStyle>
                </NamedLayer></StyledLayerDescriptor><BoundingBox srsName="http://www.opengis.net/gml/srs/epsg.xml#7855+5711">
                <gml:coord><gml:X>410000</gml:X><gml:Y>5897000</gml:Y></gml:coord>
                <gml:coord><gml:X>416000</gml:X><gml:Y>5902000</gml:Y></gml:coord></BoundingBox>
                <Output><Format>image/png</Format><Size><Width>120</Width><Height>100</Height></Size></Output>
                </ogc:GetMap>
                """.formatted(workspace.name, rasters.withKeyword(), TWO_COLOURS))), AHD);
    }

    @ParameterizedTest
    @EnumSource
    void layersDeclared3dDrawAndAnswerInWebMercator(Store store) throws IOException {
        String layer = vectors.declared3d(store);
        String style = workspace.style("", RED_SQUARE);
        double[] mark = vectors.position(MARKS.get(2), "EPSG:3857", ELLIPSOID);
        for (String version : List.of("1.1.1", "1.3.0")) {
            BufferedImage map = near(mark, version, layer, style, "EPSG:3857");
            assertThat(map.getRGB(50, 50)).isEqualTo(RED);
            assertThat(map.getRGB(40, 50)).isNotEqualTo(RED);
            assertPosition(
                    features(featureInfo(version, layer, "EPSG:3857", around(mark, false)))
                            .get("c"),
                    mark,
                    layer);
        }
    }

    @Test
    void picturesAndLayersWithoutHeightsDrawInAnyCrs() throws IOException {
        Path picture = workspace.folder().resolve("picture.tif");
        External.run(
                "gdal_translate",
                "-b",
                1,
                "-b",
                1,
                "-b",
                1,
                "-ot",
                "Byte",
                "-scale",
                "-co",
                "PHOTOMETRIC=RGB",
                rasters.file("EPSG:7855", "Float32", false),
                picture);
        for (String layer : List.of(
                rasters.publish("picture", picture, ""),
                rasters.geoTiff("rain", "EPSG:7855", "Float32", true, "none"))) {
            assertThat(wholeDem("1.3.0", layer, "", "AUSH:7855_AHD").ok().body())
                    .isEqualTo(wholeDem("1.3.0", layer, "", "EPSG:7855").ok().body());
        }
    }

    @Test
    void refusesUndeclaredHeights() throws IOException {
        String box = around(vectors.position(MARKS.get(0), "EPSG:7855", AHD), false);
        for (String version : List.of("1.1.1", "1.3.0")) {
            wholeDem(version, rasters.withKeyword(), "", "AUSH:7855_NOSUCHSITE").refused("NOSUCHSITE is not known");
            wholeDem(version, rasters.undeclared(), "", "AUSH:7855_AHD").refused("height_datum=AHD");
            wholeDem(version, rasters.undeclared() + "," + rasters.withKeyword(), ",", "AUSH:7855_AHD")
                    .refused("height_datum=AHD");
            featureInfo(version, rasters.undeclared(), "AUSH:7855_AHD", "411000,5898000,412000,5899000")
                    .refused("height_datum=AHD");
            featureInfo(version, vectors.undeclared(), "AUSH:7855_AHD", box).refused("height_datum=AHD");
        }
    }

    private double cell(int column, int row, Surface above) {
        double[] at = workspace.reference.project(
                "EPSG:7855", "EPSG:7844", RasterLayers.WEST + 25 + 50 * column, RasterLayers.NORTH - 25 - 50 * row);
        return RasterLayers.height(column, row) - workspace.reference.separation(above, at[0], at[1]);
    }

    private void assertColours(BufferedImage map, Surface above) throws IOException {
        Raster heights = moved(Raster.read(rasters.file("EPSG:7855", "Float32", true)), "EPSG:7855", ELLIPSOID, above);
        for (int i = 0; i < heights.cells().length; i++) {
            float height = heights.cells()[i];
            int colour = map.getRGB(i % 120, i / 120);
            if (Float.isNaN(height)) {
                assertThat(colour).as("nodata at %d", i).isNotIn(RED, BLUE);
            } else if (Math.abs(height - 270) > Reference.TOLERANCE) {
                assertThat(colour).as("cell %d of %s m", i, height).isEqualTo(height < 270 ? RED : BLUE);
            }
        }
    }

    private BufferedImage near(double[] centre, String version, String layer, String style, String crs)
            throws IOException {
        return image(wms(
                version,
                "GetMap",
                layer,
                crs,
                around(centre, false),
                "styles=" + style,
                "width=101",
                "height=101",
                "format=image/png"));
    }

    private Reply wholeDem(String version, String layers, String styles, String crs) {
        return wms(
                version,
                "GetMap",
                layers,
                crs,
                "410000,5897000,416000,5902000",
                "styles=" + styles,
                "width=120",
                "height=100",
                "format=image/png");
    }
}
