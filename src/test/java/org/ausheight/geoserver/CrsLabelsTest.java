package org.ausheight.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrsLabelsTest extends Replay {
    private static final String JSON = "{\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"%s\"}}}";

    /** Writes in pieces of seeded sizes, and checks that the sizes make no difference. */
    private static String written(String code, String text) throws IOException {
        CrsLabels labels = new CrsLabels();
        labels.add(crs(code));
        byte[] bytes = text.getBytes(UTF_8);
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        labels.rewriting(whole).write(bytes);
        Random random = new Random(3);
        for (int trial = 0; trial < 50; trial++) {
            ByteArrayOutputStream pieces = new ByteArrayOutputStream();
            OutputStream out = labels.rewriting(pieces);
            int at = 0;
            while (at < bytes.length) {
                int size = Math.min(random.nextInt(20), bytes.length - at);
                out.write(bytes, at, size);
                at += size;
            }
            assertThat(pieces.toByteArray()).isEqualTo(whole.toByteArray());
        }
        return whole.toString(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUSH:7855_AHD | urn:ogc:def:crs:AUSH::7855_AHD | urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711
            AUSH:4326_AVWS | http://www.opengis.net/gml/srs/aush.xml#4326_AVWS | http://www.opengis.net/gml/srs/epsg.xml#4326+9458
            urn:ogc:def:crs:AUSH::4326_AHD | http://www.opengis.net/gml/srs/aush.xml#4326_AHD | urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5711
            AUSH:7855_ELLIPSOIDAL | urn:x-ogc:def:crs:AUSH:7855_ELLIPSOIDAL | http://www.opengis.net/gml/srs/epsg.xml#7855+7843
            AUSH:7855_PIT | urn:ogc:def:crs:AUSH::7855_PIT | urn:ogc:def:crs:AUSH::7855_PIT
            AUSH:7855_AHD | urn:ogc:def:crs:EPSG::7855 | urn:ogc:def:crs:EPSG::7855
            """)
    void gmlKeepsTheDatumAndTheAxisOrder(String code, String label, String expected) throws IOException {
        String gml = "<a srsName=\"%1$s\"/><b srs srsName=\"%1$s\">é</b>";
        assertThat(written(code, gml.formatted(label))).isEqualTo(gml.formatted(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7855_AHD         | urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711
            7855_ELLIPSOIDAL | EPSG:7855+7843
            7855_PIT         | urn:ogc:def:crs:EPSG::7855
            """)
    void geoJsonIsNeverTakenForWgs84(String code, String expected) throws IOException {
        assertThat(written("AUSH:" + code, JSON.formatted("urn:ogc:def:crs:AUSH::" + code)))
                .isEqualTo(JSON.formatted(expected));
    }

    @Test
    void labelsThatTakeTurnsAreEachReplacedByTheirOwn() throws IOException {
        String gml = "<a srsName=\"%1$s\"/><b srsName=\"EPSG:7855\"/><c srsName=\"%1$s\"/><d srsName=\"\"/>";
        assertThat(written("AUSH:7855_AHD", gml.formatted("urn:ogc:def:crs:AUSH::7855_AHD")))
                .isEqualTo(gml.formatted("urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711"));
    }

    @Test
    void usersTextStaysAsItIs() throws IOException {
        String text = "{\"name\":\"urn:ogc:def:crs:AUSH::7855_AHD\"} <note>srsName=\"" + "é".repeat(300) + "\"</note>"
                + "<note>srsName=\"7855_AHD\" srsName=\"unfinished</note></all>";
        assertThat(written("AUSH:7855_AHD", text)).isEqualTo(text);
    }

    @Test
    void featureInfoGainsTheHeightsThatWereAskedFor() throws IOException {
        CrsLabels labels = new CrsLabels();
        labels.addFlattened(VerticalRequests.heightsOf(crs("AUSH:7855_AHD")));
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        String text = JSON + "<a srsName=\"%s\"/><b srsName=\"urn:ogc:def:crs:EPSG::4326\"/>";
        labels.rewriting(sent)
                .write(text.formatted("urn:ogc:def:crs:EPSG::7855", "http://www.opengis.net/gml/srs/epsg.xml#7855")
                        .getBytes(UTF_8));
        assertThat(sent.toString(UTF_8))
                .isEqualTo(text.formatted(
                        "urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711",
                        "http://www.opengis.net/gml/srs/epsg.xml#7855+5711"));
    }
}
