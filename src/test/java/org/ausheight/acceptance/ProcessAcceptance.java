package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.Test;

/** The processes, as rendering transformations and through WPS where that is installed. */
class ProcessAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";

    @Test
    void aStyleConvertsADemAndNeverTwice() throws IOException {
        String parameter = "<ogc:Function name='parameter'><ogc:Literal>%s</ogc:Literal>%s</ogc:Function>";
        String style = workspace.style(
                "<Transformation><ogc:Function name='ausheight:ConvertCoverage'>" + parameter.formatted("data", "")
                        + parameter.formatted("from", "<ogc:Literal>ellipsoidal</ogc:Literal>")
                        + parameter.formatted("to", "<ogc:Literal>AHD</ogc:Literal>")
                        + "</ogc:Function></Transformation>",
                "<RasterSymbolizer/>");
        String layer = rasters.withKeyword();
        String box = around(new double[] {413_525, 5_899_475}, false);
        float expected = moved(raster(getCoverage(layer)), MGA, ELLIPSOID, AHD).cells()[50 * 120 + 70];
        assertThat(value(featureInfo("1.3.0", layer, MGA, box, "application/json", "styles=" + style)))
                .isCloseTo(expected, within(Reference.TOLERANCE));
        featureInfo("1.3.0", layer, "AUSH:7855_AVWS", box, "application/json", "styles=" + style)
                .refused("converted already");
    }

    @Test
    void wpsConvertsADem() throws IOException {
        String layer = rasters.undeclared();
        String source = """
                <Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST"><Body>
                <GetCoverage service="WCS" version="2.0.1" xmlns="http://www.opengis.net/wcs/2.0">
                <CoverageId>%s__%s</CoverageId></GetCoverage></Body></Reference>""".formatted(workspace.name, layer);
        raster(execute("ConvertCoverage", source, "image/tiff"))
                .matches(moved(raster(getCoverage(layer)), MGA, ELLIPSOID, AHD));
    }

    @Test
    void wpsAddsHeightsToFeatures() throws IOException {
        Reply reply = execute("ConvertFeatures", features(vectors.undeclared(), MGA), "application/json");
        Json first = Json.parse(reply.ok().text()).get("features").first().get("properties");
        assertThat(first.get("height_AHD").numbers()[0])
                .isCloseTo(vectors.position(MARKS.get(0), MGA, AHD)[2], within(Reference.TOLERANCE));
    }

    @Test
    void aQueryInsideAProcessIsNotLeftUnconverted() throws IOException {
        execute("ConvertFeatures", features(vectors.withKeyword(GEOPACKAGE), "EPSG:9463"), "application/json")
                .refused("Only a GetFeature request");
    }

    @Test
    void aCoverageInsideAProcessIsNotLeftUnconverted() throws IOException {
        String id = workspace.name + "__" + rasters.geoTiff("overruled", "EPSG:7855+5711", "Float32", true, "AVWS");
        String posted = """
                <Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST"><Body>
                <GetCoverage service="WCS" version="2.0.1" xmlns="http://www.opengis.net/wcs/2.0"><Extension>
                <outputCrs xmlns="http://www.opengis.net/wcs/service-extension/crs/1.0">AUSH:7855_AHD</outputCrs>
                </Extension><CoverageId>%s</CoverageId></GetCoverage></Body></Reference>""";
        String linked =
                "<Reference mimeType='image/tiff' xlink:href='http://geoserver/wcs?service=WCS&amp;version=2.0.1"
                        + "&amp;request=GetCoverage&amp;coverageId=%s&amp;outputCrs=EPSG:7855%%2B5711'/>";
        execute("ConvertCoverage", posted.formatted(id), "image/tiff").refused("input of a process");
        execute("ConvertCoverage", linked.formatted(id), "image/tiff").refused("input of a process");
    }

    private String features(String layer, String crs) {
        return """
                <Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST"><Body>
                <GetFeature service="WFS" version="1.0.0" xmlns="http://www.opengis.net/wfs" xmlns:%s="%s">
                <Query typeName="%s" srsName="%s"/></GetFeature></Body></Reference>""".formatted(workspace.name, workspace.namespace, layer, crs);
    }

    private Reply execute(String process, String data, String format) {
        assumeFalse(
                workspace
                        .server
                        .get("ows", "service=WPS", "request=GetCapabilities")
                        .failed(),
                "Skipped, no WPS");
        String input = "<Input><ows:Identifier>%s</ows:Identifier>%s</Input>";
        String literal = "<Data><LiteralData>%s</LiteralData></Data>";
        return workspace.server.post("ows", """
                <Execute service="WPS" version="1.0.0" xmlns="http://www.opengis.net/wps/1.0.0"
                    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
                <ows:Identifier>ausheight:%s</ows:Identifier><DataInputs>%s%s%s</DataInputs><ResponseForm>
                <RawDataOutput mimeType="%s"><ows:Identifier>result</ows:Identifier></RawDataOutput></ResponseForm></Execute>
                """.formatted(
                        process,
                        input.formatted("data", data),
                        input.formatted("from", literal.formatted("ellipsoidal")),
                        input.formatted("to", literal.formatted("AHD")),
                        format));
    }
}
