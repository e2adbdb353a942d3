package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.Test;

/** What GeoServer's encoders are made to say of converted heights, under each setting that changes them. */
class EncoderAcceptance extends ServerCheck {
    private static final String CODE = "AUSH:7855_AHD";
    private static final String MGA = "EPSG:7855";

    /** These settings bring in encoders that cannot be subclassed. */
    @Test
    void theServicesOtherEncodersConvertToo() throws Exception {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String forced = Stream.of("V_10", "V_11", "V_20")
                .map(
                        "<entry><version>%s</version><gml><srsNameStyle>URN2</srsNameStyle><overrideGMLAttributes>false</overrideGMLAttributes><mimeTypeToForce>text/xml</mimeTypeToForce></gml></entry>"
                                ::formatted)
                .collect(Collectors.joining("", "<gml>", "</gml>"));
        workspace.withSettings("wfs", forced, () -> {
            for (String format : List.of("gml2", "gml32")) {
                Reply reply = getFeature("2.0.0", marks, "srsName=" + CODE, "outputFormat=" + format);
                assertThat(reply.header("Content-Type")).startsWith("text/xml").doesNotContain("gml");
                assertMarks(reply, MGA, false, AHD);
            }
            assertThat(workspace
                            .ows("service=WFS", "version=2.0.0", "request=DescribeFeatureType", "typeNames=" + marks)
                            .ok()
                            .text())
                    .contains("height_datum=ellipsoidal");
        });
        workspace.withSettings(
                "wms",
                "<metadata><entry key=\"svgRenderer\">Simple</entry></metadata>",
                () -> assertThat(wms(
                                        "1.1.1",
                                        "GetMap",
                                        marks,
                                        CODE,
                                        around(vectors.position(MARKS.get(0), MGA, AHD), false),
                                        "styles=",
                                        "width=99",
                                        "height=99",
                                        "format=image/svg+xml")
                                .ok()
                                .text())
                        .contains("<use "));
    }

    @Test
    void repliesNameTheirHeights() throws Exception {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String box = around(vectors.position(MARKS.get(0), MGA, AHD), false);
        for (String format : List.of("application/vnd.ogc.gml", "application/vnd.ogc.gml/3.1.1", "application/json")) {
            assertThat(featureInfo("1.1.1", marks, CODE, box, format).ok().text())
                    .containsPattern("7855(\\+|,crs:EPSG::)5711\"");
        }
        for (String packing : List.of("format=application/gml+xml", "mediaType=multipart/related")) {
            assertThat(getCoverage(rasters.withKeyword(), "outputCrs=" + CODE, packing)
                            .ok()
                            .text())
                    .contains(
                            "<swe:Quantity referenceFrame=\"http://www.opengis.net/def/crs/EPSG/0/5711\">",
                            "<swe:uom code=\"m\"/>");
        }
        workspace.withSettings("wfs", "<featureBounding>true</featureBounding>", () -> {
            for (String version : List.of("1.1.0", "2.0.0")) {
                List<String> envelopes = Pattern.compile("<gml:Envelope[^>]*><gml:lowerCorner>[^<]*")
                        .matcher(getFeature(version, marks, "srsName=EPSG:9463")
                                .ok()
                                .text())
                        .results()
                        .map(MatchResult::group)
                        .toList();
                assertThat(envelopes)
                        .hasSize(5)
                        .allMatch(text -> text.contains(
                                "srsDimension=\"" + text.replaceAll(".*>", "").split(" ").length + "\""));
            }
        });
    }
}
