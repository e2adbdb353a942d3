package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
}
