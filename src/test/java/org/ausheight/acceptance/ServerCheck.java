package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.acceptance.VectorLayers.Mark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** The requests and comparisons that the acceptance tests share. */
@ExtendWith(Workspace.Resolver.class)
abstract class ServerCheck {
    static final String JSON = "outputFormat=application/json";

    private static final Pattern ORDINATES = Pattern.compile("<gml:(?:pos|posList|coordinates)\\b[^>]*>([^<]*)<");

    private static final Pattern LABEL = Pattern.compile("<\\w+:label>([^<]*)<");

    Workspace workspace;
    VectorLayers vectors;
    RasterLayers rasters;

    @BeforeEach
    void use(Workspace shared) {
        workspace = shared;
        vectors = shared.vectors;
        rasters = shared.rasters;
    }

    static String[] join(String[] more, String... first) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray(String[]::new);
    }

    Reply getFeature(String version, String layer, String... more) {
        return workspace.ows(
                join(more, "service=WFS", "version=" + version, "request=GetFeature", "typeName=" + layer));
    }

    Reply getCoverage(String layer, String... more) {
        String id = "coverageId=" + workspace.name + "__" + layer;
        return workspace.ows(join(more, "service=WCS", "version=2.0.1", "request=GetCoverage", id));
    }

    /** By WCS 1.0, as a GeoTIFF. */
    Reply getCoverage1(String layer, String... more) {
        String id = "coverage=" + workspace.name + ":" + layer;
        return workspace.ows(join(more, "service=WCS", "version=1.0.0", "request=GetCoverage", "format=GeoTIFF", id));
    }

    Reply wms(String version, String request, String layers, String crs, String box, String... more) {
        String crsName = version.equals("1.3.0") ? "crs=" : "srs=";
        return workspace.ows(join(
                more,
                "service=WMS",
                "version=" + version,
                "request=" + request,
                "layers=" + layers,
                crsName + crs,
                "bbox=" + box));
    }

    Reply featureInfo(String version, String layer, String crs, String box) {
        return featureInfo(version, layer, crs, box, "application/json");
    }

    /** Asks about the middle of the box. */
    Reply featureInfo(String version, String layer, String crs, String box, String format, String... more) {
        String[] pixel = version.equals("1.3.0") ? join(more, "i=50", "j=50") : join(more, "x=50", "y=50");
        return wms(
                version,
                "GetFeatureInfo",
                layer,
                crs,
                box,
                join(pixel, "query_layers=" + layer, "width=101", "height=101", "info_format=" + format));
    }

    /** A box of about 200 m. */
    static String around(double[] centre, boolean northFirst) {
        double half = Math.abs(centre[0]) <= 180 ? 0.001 : 100;
        double first = centre[northFirst ? 1 : 0];
        double second = centre[northFirst ? 0 : 1];
        return (first - half) + "," + (second - half) + "," + (first + half) + "," + (second + half);
    }

    static double value(Reply featureInfo) {
        return Json.parse(featureInfo.ok().text())
                .get("features")
                .first()
                .get("properties")
                .numbers()[0];
    }

    static BufferedImage image(Reply map) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(map.ok().body()));
    }

    Raster raster(Reply reply) throws IOException {
        return Raster.read(workspace.save(reply, "coverage.tif"));
    }

    /** The ordinates of each feature of a GML or GeoJSON reply, by label. */
    static Map<String, double[]> features(Reply reply) {
        String text = reply.ok().text();
        Map<String, double[]> features = new LinkedHashMap<>();
        if (text.startsWith("{")) {
            for (Json feature : Json.parse(text).get("features").items()) {
                features.put(
                        feature.get("properties").get("label").text(),
                        feature.get("geometry").get("coordinates").numbers());
            }
            return features;
        }
        Matcher ordinates = ORDINATES.matcher(text.replaceAll("(?s)<(\\w+):boundedBy>.*?</\\1:boundedBy>", ""));
        Matcher label = LABEL.matcher(text);
        while (label.find() && ordinates.find()) {
            features.put(
                    label.group(1),
                    Arrays.stream(ordinates.group(1).trim().split("[ ,]+"))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
        return features;
    }

    void assertMarks(Reply reply, String horizontal, boolean northFirst, Surface above) {
        Map<String, double[]> features = features(reply);
        assertThat(features).as(reply.request()).containsOnlyKeys("a", "b", "c", "d");
        for (Mark mark : VectorLayers.MARKS) {
            double[] found = features.get(mark.name());
            assertThat(found).as(reply.request()).hasSize(3);
            if (northFirst) {
                found = new double[] {found[1], found[0], found[2]};
            }
            assertPosition(found, vectors.position(mark, horizontal, above), reply.request());
        }
    }

    static void assertPosition(double[] found, double[] expected, String what) {
        // A centimetre, in degrees or in metres: GeoTools' own 2D datum shifts are up to 5 mm from PROJ's.
        double horizontal = Math.abs(expected[0]) <= 180 ? 1e-7 : 0.01;
        assertThat(found).as(what).hasSameSizeAs(expected);
        assertThat(found[0]).as(what).isCloseTo(expected[0], within(horizontal));
        assertThat(found[1]).as(what).isCloseTo(expected[1], within(horizontal));
        assertThat(found[2]).as(what).isCloseTo(expected[2], within(Reference.TOLERANCE));
    }

    /** What the server gave without a vertical CRS, moved from one surface to another by GDAL. */
    Raster moved(Raster plain, String horizontal, Surface from, Surface to) {
        return plain.plus(1, workspace.reference.separations(from, horizontal, plain))
                .plus(-1, workspace.reference.separations(to, horizontal, plain));
    }
}
