package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WfsTransactionAcceptance extends ServerCheck {
    private static int layers;

    private String version;
    private String layer;
    private String horizontal;

    @ParameterizedTest
    @CsvSource({
        "1.0.0, GEOPACKAGE, EPSG:7855", "1.1.0, GEOPACKAGE, EPSG:7855", "2.0.0, GEOPACKAGE, EPSG:7855",
        "1.0.0, GEOPACKAGE, EPSG:7843", "1.1.0, GEOPACKAGE, EPSG:7843", "2.0.0, GEOPACKAGE, EPSG:7843",
        "2.0.0, POSTGIS, EPSG:7855", "1.1.0, POSTGIS, EPSG:7843", "1.1.0, SHAPEFILE, EPSG:7855"
    })
    void storesHeightsInTheLayersDatum(String version, Store store, String crs) throws IOException {
        open(version, store, crs, crs.equals("EPSG:7843") ? "" : "ellipsoidal");

        transact("", insert("", "new", point("AUSH:7855_AHD", at(0, "EPSG:7855", AHD))))
                .ok();
        assertStored("new", 0);

        double[] avws = at(2, "EPSG:7844", AVWS);
        transact("", update("", "new", point("urn:ogc:def:crs:EPSG::9462", avws[1], avws[0], avws[2])))
                .ok();
        assertStored("new", 2);

        // Without a vertical CRS a height is in the layer's own datum, as GetFeature gives it.
        transact("", insert("", "plain", point("EPSG:7855", at(1, "EPSG:7855", ELLIPSOID))))
                .ok();
        assertStored("plain", 1);
    }

    @Test
    void convertsAReplacement() throws IOException {
        open("2.0.0", GEOPACKAGE, "EPSG:7855", "ellipsoidal");
        String feature = feature("a", point("EPSG:7855+5711", at(3, "EPSG:7855", AHD)));
        transact("", "<Replace>" + feature + labelled("a") + "</Replace>").ok();
        assertStored("a", 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1.0", "2.0.0"})
    void honoursACrsNamedOnTheAction(String version) throws IOException {
        open(version, GEOPACKAGE, "EPSG:7855", "ellipsoidal");
        String named = " srsName=\"AUSH:7855_AHD\"";
        transact("", insert(named, "new", point("", at(0, "EPSG:7855", AHD)))).ok();
        assertStored("new", 0);
        transact("", update(named, "new", point("", at(2, "EPSG:7855", AHD)))).ok();
        assertStored("new", 2);
        if (version.equals("2.0.0")) {
            transact(named, insert("", "outer", point("", at(3, "EPSG:7855", AHD))))
                    .ok();
            assertStored("outer", 3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "2.0.0"})
    void acceptsTheLabelThatItWrites(String version) throws IOException {
        open(version, GEOPACKAGE, "EPSG:7855", "AHD");
        for (String code :
                new String[] {"AUSH:7855_ELLIPSOIDAL", "urn:ogc:def:crs:AUSH::7855_AVWS", "AUSH:4283_AVWS"}) {
            Reply read = getFeature(version, layer, "srsName=" + code, "cql_filter=label='c'");
            String gml = read.ok().text();
            String point = gml.substring(gml.indexOf("<gml:Point"), gml.indexOf("</gml:Point>")) + "</gml:Point>";
            transact("", update("", "a", point)).ok();
            assertStored("a", 2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "2.0.0"})
    void storesNothingWhenAHeightCannotBeConverted(String version) throws IOException {
        open(version, GEOPACKAGE, "EPSG:7855", "ellipsoidal");
        String good = insert("", "good", point("AUSH:7855_AHD", at(0, "EPSG:7855", AHD)));
        transact("", good + insert("", "far", point("EPSG:9463", 147, -70, 10))).refused("outside");
        assertMarks(getFeature("2.0.0", layer), "EPSG:7855", false, ELLIPSOID);

        open(version, GEOPACKAGE, "EPSG:7855", "");
        String point = point("AUSH:7855_AHD", at(0, "EPSG:7855", AHD));
        transact("", insert("", "new", point)).refused("height_datum=AHD");
        transact("", update("", "a", point)).refused("height_datum=AHD");
        assertMarks(getFeature("2.0.0", layer), "EPSG:7855", false, ELLIPSOID);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7855", "EPSG:7843"})
    void deletesByBoxWhateverTheHeight(String crs) throws IOException {
        open("1.1.0", GEOPACKAGE, crs, "ellipsoidal");
        transact("", """
                <Delete typeName="%s"><f:Filter><f:BBOX><f:PropertyName>the_geom</f:PropertyName>
                <gml:Envelope srsName="EPSG:7844"><gml:lowerCorner>146 -37.1</gml:lowerCorner>
                <gml:upperCorner>146.1 -37</gml:upperCorner></gml:Envelope></f:BBOX></f:Filter></Delete>
                """.formatted(layer)).ok();
        assertThat(features(getFeature("2.0.0", layer))).containsOnlyKeys("c", "d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1.0", "2.0.0"})
    void refusesACrsThatGeoServersParserDrops(String version) throws IOException {
        open(version, GEOPACKAGE, "EPSG:7855", "ellipsoidal");
        String named = " srsName='AUSH:7855_AHD'";
        String unlabelled = point("", at(0, "EPSG:7855", AHD));
        transact("", update("", "b", unlabelled.replace("<gml:pos", "<gml:pos" + named)))
                .refused("on each geometry");
        String bounded = "<gml:boundedBy><gml:Envelope" + named + "><gml:lowerCorner>0 0 0</gml:lowerCorner>"
                + "<gml:upperCorner>1 1 1</gml:upperCorner></gml:Envelope></gml:boundedBy><" + workspace.name
                + ":the_geom>";
        String geometry = "<" + workspace.name + ":the_geom>";
        transact("", insert("", "new", unlabelled).replace(geometry, bounded)).refused("on each geometry");
        assertMarks(getFeature("2.0.0", layer), "EPSG:7855", false, ELLIPSOID);

        transact(
                        "",
                        insert("", "new", point("AUSH:7855_AHD", at(0, "EPSG:7855", AHD)))
                                .replace(geometry, bounded))
                .ok();
        assertStored("new", 0);
    }

    @Test
    void refusesToEditALayerThatGeoServerReprojects() throws IOException {
        open("2.0.0", GEOPACKAGE, "EPSG:7855", "ellipsoidal");
        vectors.reconfigure(layer, "<srs>EPSG:28355</srs><projectionPolicy>REPROJECT_TO_DECLARED</projectionPolicy>");
        transact("", update("", "b", point("AUSH:7855_AHD", at(0, "EPSG:7855", AHD))))
                .refused("reprojected");
        assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:7855"), "EPSG:7855", false, ELLIPSOID);
    }

    private void open(String version, Store store, String crs, String keyword) throws IOException {
        this.version = version;
        horizontal = crs.equals("EPSG:7843") ? "EPSG:7844" : crs;
        layer = vectors.marks("edits" + layers++, store, horizontal, horizontal, ELLIPSOID, keyword);
        // The table stays 2D, since GeoTools cannot update a GeoPackage table whose own CRS is 3D.
        vectors.reconfigure(layer, "<srs>" + crs + "</srs>");
    }

    private double[] at(int mark, String crs, Surface above) {
        return vectors.position(MARKS.get(mark), crs, above);
    }

    /** Reads without a vertical CRS, so that a conversion on the way out cannot undo a fault on the way in. */
    private void assertStored(String label, int mark) {
        double[] stored = features(getFeature("2.0.0", layer, JSON)).get(label);
        assertPosition(stored, at(mark, horizontal, ELLIPSOID), label);
    }

    private String point(String crs, double... xyz) {
        String ordinates = version.equals("1.0.0")
                ? "<gml:coordinates>%s,%s,%s</gml:coordinates>"
                : "<gml:pos srsDimension=\"3\">%s %s %s</gml:pos>";
        return "<gml:Point" + (crs.isEmpty() ? "" : " srsName=\"" + crs + "\"") + ">"
                + ordinates.formatted(xyz[0], xyz[1], xyz[2]) + "</gml:Point>";
    }

    private String feature(String label, String point) {
        return "<%1$s><%2$s:the_geom>%3$s</%2$s:the_geom><%2$s:label>%4$s</%2$s:label></%1$s>"
                .formatted(layer, workspace.name, point, label);
    }

    private String insert(String attributes, String label, String point) {
        return "<Insert" + attributes + ">" + feature(label, point) + "</Insert>";
    }

    private String update(String attributes, String label, String point) {
        return "<Update typeName=\"%s\"%s><Property><%3$s>the_geom</%3$s><Value>%4$s</Value></Property>%5$s</Update>"
                .formatted(layer, attributes, isVersion2() ? "ValueReference" : "Name", point, labelled(label));
    }

    private String labelled(String label) {
        return """
                <f:Filter><f:PropertyIsEqualTo><f:%1$s>label</f:%1$s><f:Literal>%2$s</f:Literal>
                </f:PropertyIsEqualTo></f:Filter>""".formatted(isVersion2() ? "ValueReference" : "PropertyName", label);
    }

    private Reply transact(String attributes, String actions) {
        String namespaces = isVersion2()
                ? "xmlns='%1$s/wfs/2.0' xmlns:f='%1$s/fes/2.0' xmlns:gml='%1$s/gml/3.2'"
                : "xmlns='%1$s/wfs' xmlns:f='%1$s/ogc' xmlns:gml='%1$s/gml'";
        Reply reply = workspace.post("<Transaction service='WFS' version='%s' %s xmlns:%s='%s'%s>%s</Transaction>"
                .formatted(
                        version,
                        namespaces.formatted("http://www.opengis.net"),
                        workspace.name,
                        workspace.namespace,
                        attributes,
                        actions));
        assertThat(reply.text()).doesNotContain("FAILED");
        return reply;
    }

    private boolean isVersion2() {
        return version.equals("2.0.0");
    }
}
