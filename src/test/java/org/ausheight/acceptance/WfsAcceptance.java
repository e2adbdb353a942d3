package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AHD_FROM_GDA94;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Mark;
import org.ausheight.acceptance.VectorLayers.Store;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WfsAcceptance extends ServerCheck {
    private static final List<String> VERSIONS = List.of("1.0.0", "1.1.0", "2.0.0");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:9463                                     | EPSG:7844 | false | AHD
            urn:ogc:def:crs:EPSG::9463                    | EPSG:7844 | true  | AHD
            http://www.opengis.net/def/crs/EPSG/0/9462    | EPSG:7844 | true  | AVWS
            http://www.opengis.net/gml/srs/epsg.xml#9462  | EPSG:7844 | false | AVWS
            EPSG:7843                                     | EPSG:7844 | false | ELLIPSOID
            urn:ogc:def:crs:EPSG::7843                    | EPSG:7844 | true  | ELLIPSOID
            EPSG:9464                                     | EPSG:4283 | false | AHD
            EPSG:7855+5711                                | EPSG:7855 | false | AHD
            urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::9458 | EPSG:7855 | false | AVWS
            AUSH:7855_AVWS                                | EPSG:7855 | false | AVWS
            AUSH:7855_ELLIPSOIDAL                         | EPSG:7855 | false | ELLIPSOID
            urn:ogc:def:crs:AUSH::28355_AHD               | EPSG:28355 | false | AHD
            AUSH:3857_AHD                                 | EPSG:3857 | false | AHD
            """)
    void convertsToEveryCodeInEveryVersion(String code, String horizontal, boolean northFirst, Surface above)
            throws IOException {
        for (String layer : List.of(vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE))) {
            for (String version : VERSIONS) {
                assertMarks(getFeature(version, layer, "srsName=" + code), horizontal, northFirst, above);
                assertMarks(getFeature(version, layer, "srsName=" + code, JSON), horizontal, false, above);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void convertsFromEveryStore(Store store) throws IOException {
        for (String layer : List.of(vectors.withKeyword(store), vectors.declared3d(store))) {
            for (String version : VERSIONS) {
                Reply gml = getFeature(version, layer, "srsName=AUSH:7855_AHD");
                assertMarks(gml, "EPSG:7855", false, AHD);
                assertThat(gml.text()).doesNotContain("srsDimension=\"4\"", "srsDimension=\"2\"");
                assertMarks(getFeature(version, layer, "srsName=EPSG:9462", JSON), "EPSG:7844", false, AVWS);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1.0.0, http://www.opengis.net/wfs, typeName",
        "1.1.0, http://www.opengis.net/wfs, typeName",
        "2.0.0, http://www.opengis.net/wfs/2.0, typeNames"
    })
    void convertsPostedRequests(String version, String namespace, String attribute) throws IOException {
        String request = """
                <GetFeature service="WFS" version="%s" xmlns="%s" xmlns:%s="%s">
                <Query %s="%s" srsName="EPSG:7855+5711"/></GetFeature>
                """.formatted(
                version, namespace, workspace.name, workspace.namespace, attribute, vectors.withKeyword(GEOPACKAGE));
        assertMarks(workspace.post(request), "EPSG:7855", false, AHD);
    }

    @Test
    void eachQueryOfOneRequestGetsItsOwnDatum() throws IOException {
        String query = """
                <Query typeNames="%s" srsName="%s"><fes:Filter><fes:PropertyIsEqualTo>
                <fes:ValueReference>label</fes:ValueReference><fes:Literal>%s</fes:Literal>
                </fes:PropertyIsEqualTo></fes:Filter></Query>""";
        String layer = vectors.withKeyword(GEOPACKAGE);
        Map<String, double[]> found = features(workspace.post("""
                <GetFeature service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0"
                    xmlns:fes="http://www.opengis.net/fes/2.0" xmlns:%s="%s">%s%s%s</GetFeature>
                """.formatted(
                        workspace.name,
                        workspace.namespace,
                        query.formatted(layer, "EPSG:7855", "a"),
                        query.formatted(layer, "AUSH:7855_AHD", "b"),
                        query.formatted(layer, "AUSH:7855_AVWS", "c"))));
        assertPosition(found.get("a"), vectors.position(MARKS.get(0), "EPSG:7855", ELLIPSOID), "a");
        assertPosition(found.get("b"), vectors.position(MARKS.get(1), "EPSG:7855", AHD), "b");
        assertPosition(found.get("c"), vectors.position(MARKS.get(2), "EPSG:7855", AVWS), "c");
    }

    @Test
    void convertsStoredQueriesAndLockedFeatures() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        String query = "srsName=AUSH:7855_AHD";
        String id = layer.split(":")[1] + ".3";
        double[] expected = vectors.position(MARKS.get(2), "EPSG:7855", AHD);
        String[] wfs = {"service=WFS", "version=2.0.0", query};
        assertPosition(
                features(workspace.ows(join(wfs, "request=GetFeature", "resourceId=" + id)))
                        .get("c"),
                expected,
                id);
        workspace
                .post("""
                <CreateStoredQuery service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0" xmlns:%1$s="%2$s">
                <StoredQueryDefinition id="%1$s"><QueryExpressionText returnFeatureTypes="%3$s" isPrivate="false"
                    language="urn:ogc:def:queryLanguage:OGC-WFS::WFSQueryExpression">
                <Query typeNames="%3$s" srsName="AUSH:7855_AVWS"/></QueryExpressionText></StoredQueryDefinition>
                </CreateStoredQuery>
                """.formatted(workspace.name, workspace.namespace, layer))
                .ok();
        String[] stored = {"service=WFS", "version=2.0.0", "storedQuery_id=" + workspace.name};
        try {
            assertMarks(workspace.ows(join(stored, "request=GetFeature")), "EPSG:7855", false, AVWS);
        } finally {
            workspace.ows(join(stored, "request=DropStoredQuery")).ok();
        }
        String locked = vectors.marks("locked", GEOPACKAGE, "EPSG:7855", "EPSG:7855", ELLIPSOID, "ellipsoidal");
        Reply reply = workspace.post("""
                <GetFeatureWithLock service="WFS" version="2.0.0" expiry="1" xmlns="http://www.opengis.net/wfs/2.0" xmlns:%s="%s">
                <Query typeNames="%s" srsName="AUSH:7855_AHD"/></GetFeatureWithLock>
                """.formatted(workspace.name, workspace.namespace, locked));
        assertMarks(reply, "EPSG:7855", false, AHD);
    }

    @Test
    void convertsShapefileOutput() throws IOException {
        Reply zip =
                getFeature("1.0.0", vectors.withKeyword(GEOPACKAGE), "srsName=AUSH:7855_AHD", "outputFormat=SHAPE-ZIP");
        String json =
                External.run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", "/vsizip/" + workspace.save(zip, "marks.zip"));
        assertMarks(new Reply(zip.request(), 200, json.getBytes(StandardCharsets.UTF_8)), "EPSG:7855", false, AHD);
    }

    @Test
    void convertsFromAhd() throws IOException {
        for (String layer : List.of(
                vectors.marks("ahd_keyword", GEOPACKAGE, "EPSG:7855", "EPSG:7855", AHD, "AHD"),
                vectors.marks("ahd_declared", GEOPACKAGE, "EPSG:9463", "EPSG:7844", AHD, ""))) {
            assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:7843"), "EPSG:7844", false, ELLIPSOID);
            assertMarks(getFeature("2.0.0", layer, "srsName=AUSH:7855_AVWS"), "EPSG:7855", false, AVWS);
            assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:9463", JSON), "EPSG:7844", false, AHD);
        }
    }

    @Test
    void layerDeclared3dKeepsItsHeightsAndAxisOrderByDefault() throws IOException {
        String layer = vectors.marks("ahd_declared", GEOPACKAGE, "EPSG:9463", "EPSG:7844", AHD, "");
        assertMarks(getFeature("1.0.0", layer), "EPSG:7844", false, AHD);
        assertMarks(getFeature("1.1.0", layer), "EPSG:7844", true, AHD);
        assertMarks(getFeature("2.0.0", layer, JSON), "EPSG:7844", false, AHD);
    }

    @Test
    void gda94HeightsUseAusgeoid09EvenWhenTheLayerIsPublishedAsGda2020() throws IOException {
        String layer = vectors.marks("gda94", GEOPACKAGE, "EPSG:28355", "EPSG:28355", ELLIPSOID, "ellipsoidal");
        assertMarks(getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD"), "EPSG:7855", false, AHD_FROM_GDA94);
        vectors.reconfigure(layer, "<srs>EPSG:7855</srs><projectionPolicy>REPROJECT_TO_DECLARED</projectionPolicy>");
        assertMarks(getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD"), "EPSG:7855", false, AHD_FROM_GDA94);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "2.0.0", "json"})
    void convertsEveryVertexAndInventsNoHeight(String format) throws IOException {
        String layer = shapes();
        Map<String, double[]> found = features(
                format.equals("json")
                        ? getFeature("2.0.0", layer, "srsName=EPSG:9463", JSON)
                        : getFeature(format, layer, "srsName=EPSG:9463"));
        assertThat(found.get("line")).containsExactly(ordinates(0, 2), within(Reference.TOLERANCE));
        assertThat(found.get("area")).containsExactly(ordinates(0, 1, 2, 0), within(Reference.TOLERANCE));
        assertThat(found.get("abroad")).containsExactly(20, -30);
        assertThat(found.get("leaving")).containsExactly(146.013, -37.021, 20, -30);
        getFeature("2.0.0", layer, "srsName=EPSG:9463", "outputFormat=SHAPE-ZIP")
                .refused("would give it a zero");
    }

    private String shapes() throws IOException {
        return vectors.publish("shapes", GEOPACKAGE, "EPSG:7844", "GEOMETRYZ", """
                line,"LINESTRING Z (146.013 -37.021 250.125,146.307 -36.791 1804.5)"
                area,"POLYGON Z ((146.013 -37.021 250.125,146.052 -37.043 0,146.307 -36.791 1804.5,146.013 -37.021 250.125))"
                abroad,POINT Z (20 -30 100)
                leaving,"LINESTRING Z (146.013 -37.021 250.125,20 -30 100)"
                """, "ellipsoidal");
    }

    private double[] ordinates(int... marks) {
        return Arrays.stream(marks)
                .mapToObj(mark -> vectors.position(MARKS.get(mark), "EPSG:7844", AHD))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void filtersFindWhatTheyFindOnA2dLayer(Store store) throws IOException {
        String polygon = """
                <Filter xmlns:gml="http://www.opengis.net/gml"><Intersects><PropertyName>the_geom</PropertyName>
                <gml:Polygon srsName="%s"><gml:exterior><gml:LinearRing><gml:posList srsDimension="%d">%s</gml:posList>
                </gml:LinearRing></gml:exterior></gml:Polygon></Intersects></Filter>""";
        String ring = "146 -37.1 z 146.1 -37.1 z 146.1 -37 z 146 -37 z 146 -37.1 z";
        List<String> filters = List.of(
                "bbox=146,-37.1,146.1,-37,EPSG:7844",
                "bbox=146,-37.1,146.1,-37,EPSG:4326",
                "bbox=146,-37.1,146.1,-37,EPSG:9463",
                "bbox=-37.1,146,-37,146.1,urn:ogc:def:crs:EPSG::9462",
                "bbox=-37.1,146,-37,146.1,urn:ogc:def:crs:EPSG::7843",
                "bbox=405000,5890000,420000,5910000,EPSG:7855",
                "bbox=405000,5890000,420000,5910000,AUSH:7855_AHD",
                "cql_filter=BBOX(the_geom,146,-37.1,146.1,-37,'EPSG:7844')",
                "cql_filter=INTERSECTS(the_geom,SRID=7844;POLYGON((146 -37.1,146.1 -37.1,146.1 -37,146 -37,146 -37.1)))",
                "filter=" + polygon.formatted("EPSG:7844", 2, ring.replace(" z", "")),
                "filter=" + polygon.formatted("EPSG:9463", 3, ring.replace("z", "5")));
        for (String layer : List.of(vectors.withKeyword(store), vectors.declared3d(store))) {
            for (String filter : filters) {
                assertThat(features(getFeature("1.1.0", layer, "srsName=EPSG:9463", filter)))
                        .as(layer + " " + filter)
                        .containsOnlyKeys("a", "b");
            }
        }
        // A box that names no CRS is in the layer's, in the version's axis order.
        String declared = vectors.declared3d(store);
        assertThat(features(getFeature("1.0.0", declared, "bbox=146,-37.1,146.1,-37")))
                .containsOnlyKeys("a", "b");
        assertThat(features(getFeature("2.0.0", declared, "bbox=-37.1,146,-37,146.1")))
                .containsOnlyKeys("a", "b");
    }

    @Test
    void pagesCountsAndPicksProperties() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        Reply page = getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD", "sortBy=label", "startIndex=2", "count=1");
        assertThat(page.text()).contains("numberMatched=\"4\"", "numberReturned=\"1\"", "7855_AHD");
        assertPosition(features(page).get("c"), vectors.position(MARKS.get(2), "EPSG:7855", AHD), "page");
        assertThat(getFeature("2.0.0", layer, "srsName=EPSG:9463", "resultType=hits")
                        .ok()
                        .text())
                .contains("numberMatched=\"4\"");
        assertThat(getFeature("2.0.0", layer, "srsName=EPSG:9463", "propertyName=label")
                        .ok()
                        .text())
                .contains(":label>a<")
                .doesNotContain("<gml:pos");
    }

    @Test
    void boundsFeaturesWhenTheServiceIsSetTo() throws Exception {
        List<String> layers = List.of(vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE));
        workspace.withSettings("wfs", "<featureBounding>true</featureBounding>", () -> {
            for (String format : List.of("gml2", "gml3", "gml32", "json")) {
                assertThat(features(getFeature("1.1.0", shapes(), "srsName=EPSG:9463", "outputFormat=" + format))
                                .get("abroad"))
                        .containsExactly(20, -30);
            }
            for (String layer : layers) {
                for (String version : VERSIONS) {
                    Reply reply = getFeature(version, layer, "srsName=AUSH:7855_AHD");
                    assertMarks(reply, "EPSG:7855", false, AHD);
                    assertThat(reply.text()).contains("boundedBy").doesNotContain("250.125", "1804.5", "NaN");
                }
                Json box = Json.parse(getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD", JSON)
                                .ok()
                                .text())
                        .get("bbox");
                Mark west = MARKS.get(0);
                assertThat(box.numbers()[0]).isCloseTo(vectors.position(west, "EPSG:7855", AHD)[0], within(0.002));
            }
        });
    }

    @Test
    void refusesWhatItCannotConvert() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        for (String version : VERSIONS) {
            getFeature(version, vectors.undeclared(), "srsName=EPSG:9463").refused("height_datum=AHD");
            getFeature(version, vectors.undeclared(), "srsName=EPSG:7843", JSON).refused("height_datum=AHD");
        }
        getFeature("2.0.0", layer, "srsName=AUSH:7855_NOSUCHSITE").refused("NOSUCHSITE is not known");
        getFeature("2.0.0", layer, "srsName=EPSG:5498").refused("NAVD88");
        getFeature("2.0.0", layer, "bbox=146,-37.1,0,146.1,-37,100,EPSG:9463").refused("range of heights");
        workspace
                .ows(
                        "service=WFS",
                        "version=2.0.0",
                        "request=GetPropertyValue",
                        "typeNames=" + layer,
                        "valueReference=the_geom",
                        "srsName=EPSG:9463")
                .refused("GetFeature");
    }

    @Test
    void refusesJoins() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        workspace
                .post("""
                <GetFeature service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0"
                    xmlns:fes="http://www.opengis.net/fes/2.0" xmlns:%s="%s">
                <Query typeNames="%s %3$s" aliases="p q" srsName="EPSG:9463"><fes:Filter><fes:PropertyIsEqualTo>
                <fes:ValueReference>p/label</fes:ValueReference><fes:ValueReference>q/label</fes:ValueReference>
                </fes:PropertyIsEqualTo></fes:Filter></Query></GetFeature>
                """.formatted(workspace.name, workspace.namespace, layer))
                .refused("join");
    }

    @Test
    void leavesRequestsWithoutAVerticalCrsAlone() throws IOException {
        for (String layer : List.of(vectors.withKeyword(GEOPACKAGE), vectors.undeclared())) {
            assertMarks(getFeature("2.0.0", layer), "EPSG:7855", false, ELLIPSOID);
            assertMarks(getFeature("1.1.0", layer, "srsName=EPSG:7844", JSON), "EPSG:7844", false, ELLIPSOID);
        }
    }
}
