package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

/** Requests that take a side road through GeoServer, on which heights or features could be lost without a word. */
class StrayRequestAcceptance extends ServerCheck {
    @Test
    void aParameterThatGeoServerIgnoresIsRefused() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        getFeature("2.0.0", layer, "crs=EPSG:9463").refused("srsName");
        getFeature("1.1.0", layer, "srsName=EPSG:7855", "srs=AUSH:7855_AHD").refused("srsName");
        getCoverage(rasters.withKeyword(), "crs=AUSH:7855_AHD").refused("outputCrs");
        String posted = """
                <GetFeature service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0" xmlns:%s="%s">
                <Query typeNames="%s"/></GetFeature>""".formatted(workspace.name, workspace.namespace, layer);
        workspace.server.post(workspace.name + "/ows?srsName=EPSG:9463", posted).refused("on the query itself");
        workspace
                .ows(
                        "service=WFS",
                        "version=2.0.0",
                        "request=GetFeature",
                        "srsName=EPSG:9463",
                        "storedQuery_id=urn:ogc:def:query:OGC-WFS::GetFeatureById",
                        "id=" + layer.split(":")[1] + ".1")
                .refused("resourceId");
    }

    @Test
    void aStoredQuerysBoxFindsFeaturesAtAnyHeight() throws IOException {
        workspace
                .post("""
                <CreateStoredQuery service="WFS" version="2.0.0" xmlns="http://www.opengis.net/wfs/2.0" xmlns:%1$s="%2$s"
                    xmlns:fes="http://www.opengis.net/fes/2.0" xmlns:gml="http://www.opengis.net/gml/3.2">
                <StoredQueryDefinition id="%1$s"><QueryExpressionText returnFeatureTypes="%3$s" isPrivate="false"
                    language="urn:ogc:def:queryLanguage:OGC-WFS::WFSQueryExpression"><Query typeNames="%3$s">
                <fes:Filter><fes:BBOX><fes:ValueReference>the_geom</fes:ValueReference><gml:Envelope srsName="EPSG:4326">
                <gml:lowerCorner>146 -37.1</gml:lowerCorner><gml:upperCorner>146.1 -37</gml:upperCorner></gml:Envelope>
                </fes:BBOX></fes:Filter></Query></QueryExpressionText></StoredQueryDefinition></CreateStoredQuery>
                """.formatted(workspace.name, workspace.namespace, vectors.declared3d(GEOPACKAGE)))
                .ok();
        String[] stored = {"service=WFS", "version=2.0.0", "storedQuery_id=" + workspace.name};
        try {
            assertThat(features(workspace.ows(join(stored, "request=GetFeature"))))
                    .containsOnlyKeys("a", "b");
            assertThat(workspace
                            .ows(join(stored, "request=GetFeature", "count=1"))
                            .text())
                    .contains("numberMatched=\"2\"");
        } finally {
            workspace.ows(join(stored, "request=DropStoredQuery")).ok();
        }
    }

    @Test
    void csvKeepsTheHeights() throws IOException {
        for (String layer : new String[] {vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE)}) {
            Reply csv = getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD", "outputFormat=csv");
            String json = External.run(
                    "ogr2ogr",
                    "-f",
                    "GeoJSON",
                    "/vsistdout/",
                    "-oo",
                    "GEOM_POSSIBLE_NAMES=the_geom",
                    workspace.save(csv, "marks.csv"));
            assertMarks(new Reply(csv.request(), 200, json.getBytes(StandardCharsets.UTF_8)), "EPSG:7855", false, AHD);
        }
    }
}
