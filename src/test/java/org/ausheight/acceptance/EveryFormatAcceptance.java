package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

/**
 * Asks for heights in every format that the capabilities offer. Each must refuse, or give converted heights: one that this
 * test cannot read must refuse.
 */
class EveryFormatAcceptance extends ServerCheck {
    private static final String CODE = "AUSH:7855_AHD";
    private static final String MGA = "EPSG:7855";
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private List<String> offered(String service, String version, String section, String item) {
        String capabilities = workspace
                .ows("service=" + service, "version=" + version, "request=GetCapabilities")
                .ok()
                .text();
        Matcher part = Pattern.compile(section, Pattern.DOTALL).matcher(capabilities);
        assertThat(part.find()).as(section).isTrue();
        List<String> formats = Pattern.compile("<(?:\\w+:)?" + item + ">([^<]+)<")
                .matcher(part.group(1))
                .results()
                .map(format -> format.group(1))
                .toList();
        assertThat(formats).hasSizeGreaterThan(2);
        return formats;
    }

    /** Whether it was answered. A refusal must be ours. */
    private static boolean isAnswered(Reply reply) {
        if (reply.failed()) {
            reply.refused("Heights are not converted");
            return false;
        }
        assertThat(reply.header("Height-Datum")).as(reply.request()).isEqualTo("AHD");
        return true;
    }

    private static void assertHolds(Reply reply, String text, double converted, double stored) {
        double[] numbers = NUMBER.matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        assertThat(Arrays.stream(numbers).anyMatch(number -> Math.abs(number - converted) < 0.005))
                .as("%s has %s: %s", reply.request(), converted, text)
                .isTrue();
        assertThat(Arrays.stream(numbers).anyMatch(number -> Math.abs(number - stored) < 1e-6))
                .as("%s has %s", reply.request(), stored)
                .isFalse();
    }

    @Test
    void wfs() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        List<String> answered = new ArrayList<>();
        for (String format :
                offered("WFS", "2.0.0", "name=\"GetFeature\".*?name=\"outputFormat\"(.*?)</ows:Parameter>", "Value")) {
            Reply reply = getFeature("2.0.0", layer, "srsName=" + CODE, "outputFormat=" + format);
            if (isAnswered(reply)) {
                String text = reply.text().startsWith("PK")
                        ? External.run("ogrinfo", "-al", "/vsizip/" + workspace.save(reply, "marks.zip"))
                        : reply.text();
                assertHolds(
                        reply,
                        text,
                        vectors.position(MARKS.get(2), MGA, AHD)[2],
                        MARKS.get(2).height());
                answered.add(format);
            }
        }
        assertThat(answered).contains("gml32", "json", "csv", "SHAPE-ZIP");
        assertThat(getFeature("2.0.0", layer, "srsName=" + CODE, "resultType=hits")
                        .ok()
                        .text())
                .contains("numberMatched=\"4\"");
    }

    @Test
    void wcs() throws IOException {
        String layer = rasters.level("level_ellipsoidal", "ellipsoidal");
        double[] centre = workspace.reference.project(MGA, "EPSG:7844", 413_525, 5_899_475);
        double converted = 600 - workspace.reference.separation(AHD, centre[0], centre[1]);
        List<Reply> replies = new ArrayList<>();
        for (String format :
                offered("WCS", "2.0.1", "<wcs:ServiceMetadata>(.*?)</wcs:ServiceMetadata>", "formatSupported")) {
            replies.add(getCoverage(
                    layer,
                    "outputCrs=" + CODE,
                    "format=" + format,
                    "subset=E(413500,413600)",
                    "subset=N(5899400,5899500)"));
        }
        for (String format : List.of("GeoTIFF", "TIFF", "PNG", "JPEG", "GIF")) {
            replies.add(workspace.ows(
                    "service=WCS",
                    "version=1.0.0",
                    "request=GetCoverage",
                    "coverage=" + workspace.name + ":" + layer,
                    "format=" + format,
                    "crs=" + CODE,
                    "bbox=413500,5899400,413600,5899500",
                    "width=2",
                    "height=2"));
        }
        replies.removeIf(reply -> !isAnswered(reply));
        assertThat(replies).hasSizeGreaterThan(3);
        for (Reply reply : replies) {
            boolean isTiff = reply.header("Content-Type").contains("tif");
            assertHolds(reply, isTiff ? Arrays.toString(raster(reply).cells()) : reply.text(), converted, 600);
        }
    }

    @Test
    void featureInfo() throws IOException {
        String layer = rasters.level("level_ellipsoidal", "ellipsoidal");
        double[] centre = workspace.reference.project(MGA, "EPSG:7844", 413_525, 5_899_475);
        for (String format : offered("WMS", "1.1.1", "<GetFeatureInfo>(.*?)</GetFeatureInfo>", "Format")) {
            Reply reply = featureInfo("1.1.1", layer, CODE, around(new double[] {413_525, 5_899_475}, false), format);
            if (isAnswered(reply)) {
                assertHolds(reply, reply.text(), 600 - workspace.reference.separation(AHD, centre[0], centre[1]), 600);
            }
        }
    }

    /** The style draws a red square only at the converted height, so a map of the stored heights would be empty. */
    @Test
    void maps() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        double[] mark = vectors.position(MARKS.get(2), MGA, AHD);
        for (String format : offered("WMS", "1.1.1", "<GetMap>(.*?)</GetMap>", "Format")) {
            Reply[] replies = Stream.of(mark[2], MARKS.get(2).height())
                    .map(height -> wms(
                            "1.1.1",
                            "GetMap",
                            layer,
                            CODE,
                            around(mark, false),
                            "styles=",
                            "width=256",
                            "height=256",
                            "format=" + format,
                            "cql_filter=ausHeight(the_geom,'AHD','AHD') BETWEEN %s AND %s"
                                    .formatted(height - 0.002, height + 0.002)))
                    .toArray(Reply[]::new);
            if (!isAnswered(replies[0])) {
                continue;
            }
            String text = unzipped(replies[0]);
            if (format.contains("openlayers")) {
                assertThat(text).as(format).contains(CODE);
            } else if (format.contains("networklink")) {
                assertThat(text).as(format).contains("srs=AUSH:7844_AHD");
            } else if (format.matches(".*km[lz].*")) {
                assertThat(text).as(format).contains("Placemark ");
                assertThat(unzipped(replies[1])).as(format).doesNotContain("Placemark ");
            } else if (format.matches(".*(pdf|svg|utfgrid).*")) {
                assertThat(replies[0].body().length)
                        .as(format)
                        .isGreaterThan(replies[1].ok().body().length + 10);
            } else {
                assertThat(image(replies[0]).getRGB(128, 128))
                        .as(format)
                        .isNotEqualTo(image(replies[0]).getRGB(5, 5));
                assertThat(image(replies[1]).getRGB(128, 128))
                        .as(format)
                        .isEqualTo(image(replies[1]).getRGB(5, 5));
            }
        }
    }

    private static String unzipped(Reply reply) throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(new ByteArrayInputStream(reply.ok().body()))) {
            return zip.getNextEntry() == null ? reply.text() : new String(zip.readAllBytes(), UTF_8);
        }
    }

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

    @Test
    void otherOperationsAndParametersRefuse() throws IOException {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String dem = rasters.withKeyword();
        workspace.server.post(workspace.name + "/ows?srsName=EPSG:9463", """
                <GetGmlObject service="WFS" version="1.1.0" traverseXlinkDepth="0" xmlns="http://www.opengis.net/wfs">
                <GmlObjectId xmlns="http://www.opengis.net/ogc" xmlns:gml="http://www.opengis.net/gml" gml:id="x.1"/></GetGmlObject>
                """).refused("does not convert");
        for (String parameter : List.of("VDATUM=AHD", "DIM_VDATUM=AHD")) {
            getFeature("2.0.0", marks, parameter).refused("srsName");
            getCoverage(dem, parameter).refused("outputCrs");
        }
        String box = "410000,5897000,416000,5902000";
        featureInfo("1.3.0", dem, MGA, box, "text/plain", "VDATUM=AHD").refused("DIM_VDATUM");
        featureInfo("1.3.0", dem, MGA, box, "text/plain", "srsName=EPSG:9463").refused("does not take");
        featureInfo("1.3.0", rasters.undeclared(), MGA, box, "text/plain", "DIM_VDATUM=AHD")
                .refused("height_datum");
    }

    @Test
    void theDimensionIsObeyedWhereItIsNotEnabled() throws IOException {
        Raster stored = Raster.read(rasters.file(MGA, "Float32", true));
        for (String layer :
                List.of(rasters.corrected("AHD"), rasters.geoTiff("dem_ahd", MGA, "Float32", true, "AHD"))) {
            Raster expected = moved(stored, MGA, AHD, ELLIPSOID);
            raster(getCoverage1(
                            layer,
                            "crs=" + MGA,
                            "bbox=410000,5897000,416000,5902000",
                            "width=120",
                            "height=100",
                            "VDATUM=ELLIPSOIDAL"))
                    .matches(expected);
            assertThat(value(featureInfo(
                            "1.3.0",
                            layer,
                            MGA,
                            around(new double[] {413_525, 5_899_475}, false),
                            "application/json",
                            "DIM_VDATUM=ELLIPSOIDAL")))
                    .isCloseTo(expected.cells()[50 * 120 + 70], within(Reference.TOLERANCE));
        }
    }

    @Test
    void theReflectorFindsTheLayerInACrsWithHeights() throws IOException {
        String layer = "layers=" + workspace.name + ":" + rasters.geoTiff("rain", MGA, "Float32", true, "none");
        for (String[] form : new String[][] {{"version=1.1.1", "srs="}, {"version=1.3.0", "crs="}}) {
            assertThat(workspace
                            .server
                            .get("wms/reflect", layer, form[0], form[1] + "EPSG:9463")
                            .ok()
                            .body())
                    .isEqualTo(workspace
                            .server
                            .get("wms/reflect", layer, form[0], form[1] + "EPSG:7844")
                            .ok()
                            .body());
        }
    }

    @Test
    void unknownHeightsAreDrawnBesideTheDemStoreButNeverGiven() throws IOException {
        String store = "," + rasters.corrected("AVWS");
        String box = around(new double[] {413_525, 5_899_475}, false);
        wms(
                        "1.3.0",
                        "GetMap",
                        rasters.undeclared() + store,
                        MGA,
                        box,
                        "styles=",
                        "width=9",
                        "height=9",
                        "format=image/png",
                        "DIM_VDATUM=AHD")
                .ok();
        featureInfo("1.3.0", rasters.undeclared() + store, MGA, box, "text/plain", "DIM_VDATUM=AHD")
                .refused("height_datum=AHD");
        String mark = around(vectors.position(MARKS.get(0), MGA, AHD), false);
        assertThat(features(featureInfo(
                                "1.3.0", vectors.undeclared() + store, MGA, mark, "application/json", "DIM_VDATUM=AHD"))
                        .get("a"))
                .hasSize(2);
    }
}
