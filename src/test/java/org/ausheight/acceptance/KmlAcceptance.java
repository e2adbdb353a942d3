package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** KML, with every link followed as Google Earth would. */
class KmlAcceptance extends ServerCheck {
    private static final Pattern LINK = Pattern.compile("href>([^<]*request=GetMap[^<]*)<");
    private static final Pattern POINT = Pattern.compile("<(?:kml:)?Point>.*?coordinates>([^<]*)<", Pattern.DOTALL);
    private static final String KML = "application/vnd.google-earth.kml+xml";

    @BeforeEach
    void needsKml() {
        assumeTrue(
                workspace.ows("service=WMS", "request=GetCapabilities").text().contains(KML),
                "Skipped, the server has no KML");
    }

    private Reply reflect(String layer, String... more) {
        return workspace.server.get("wms/kml", join(more, "layers=" + layer));
    }

    private static List<String> links(Reply kml) {
        return LINK.matcher(kml.ok().text())
                .results()
                .map(link -> link.group(1).replace("&amp;", "&"))
                .toList();
    }

    private void assertMarks(Reply kml, Surface above) {
        List<double[]> points = POINT.matcher(kml.ok().text())
                .results()
                .map(point -> Stream.of(point.group(1).strip().split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                // KML leaves out a height of zero.
                .map(point -> Arrays.copyOf(point, 3))
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList();
        assertThat(points).as(kml.request()).hasSameSizeAs(MARKS);
        for (int i = 0; i < points.size(); i++) {
            assertPosition(points.get(i), vectors.position(MARKS.get(i), "EPSG:7844", above), kml.request());
        }
    }

    @ParameterizedTest
    @CsvSource({"srs=EPSG:9463, AHD", "srs=AUSH:7855_AVWS, AVWS", "srs=EPSG:7843, ELLIPSOID", "DIM_VDATUM=AHD, AHD"})
    void aNetworkLinkKeepsTheDatum(String asked, Surface above) throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        assertMarks(reflect(layer, asked, "mode=download"), above);
        String link = links(reflect(layer, asked, "mode=refresh")).get(0);
        assertMarks(workspace.server.follow(link.replace("+", "%2B") + "&bbox=145,-38,148,-35"), above);
    }

    @Test
    void aSuperoverlaysLinksKeepItAtEveryLevel() throws IOException {
        Reply top = reflect(workspace.name + ":" + rasters.withKeyword(), "srs=EPSG:9463", "mode=superoverlay");
        assertThat(links(top)).isNotEmpty().allMatch(link -> link.contains("srs=AUSH%3A7844_AHD"));
        String next = links(top).stream()
                .filter(link -> link.contains("kml"))
                .findFirst()
                .orElseThrow();
        assertThat(links(workspace.server.follow(next)))
                .isNotEmpty()
                .allMatch(link -> link.contains("srs=AUSH%3A7844_AHD"));
        reflect(
                        workspace.name + ":" + rasters.withKeyword(),
                        "srs=EPSG:9463",
                        "mode=superoverlay",
                        "superoverlay_mode=cached")
                .refused("cached");
    }

    @Test
    void aGroundOverlayIsDrawnInTheDatum() throws IOException {
        String style =
                workspace.style("", """
                <RasterSymbolizer><ColorMap type="intervals"><ColorMapEntry color="#ff0000" quantity="%s"/>
                <ColorMapEntry color="#0000ff" quantity="9000"/></ColorMap></RasterSymbolizer>""".formatted(600 + workspace.reference.separation(AHD, 146.02, -37.045) / 2));
        int[] colours = new int[2];
        for (String crs : List.of("EPSG:7844", "EPSG:7843")) {
            Reply kml = wms(
                    "1.1.1",
                    "GetMap",
                    rasters.level("level", "AHD"),
                    crs,
                    "146.01,-37.05,146.03,-37.04",
                    "styles=" + style,
                    "width=20",
                    "height=10",
                    "format=" + KML);
            colours[crs.endsWith("4") ? 0 : 1] =
                    image(workspace.server.follow(links(kml).get(0))).getRGB(10, 5);
        }
        assertThat(colours).containsExactlyInAnyOrder(0xffff0000, 0xff0000ff);
    }

    @ParameterizedTest
    @CsvSource({
        "1.0.0, EPSG:9463, AHD",
        "1.1.0, AUSH:7855_AVWS, AVWS",
        "2.0.0, urn:ogc:def:crs:EPSG::9463, AHD",
        "2.0.0, EPSG:7843, ELLIPSOID"
    })
    void wfsKeepsZ(String version, String crs, Surface above) throws IOException {
        for (String layer : List.of(vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE))) {
            assertMarks(getFeature(version, layer, "outputFormat=KML", "srsName=" + crs), above);
        }
    }
}
