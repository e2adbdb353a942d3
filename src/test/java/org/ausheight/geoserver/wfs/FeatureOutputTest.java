package org.ausheight.geoserver.wfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.ausheight.geoserver.Replay;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.process.GeometryHeights;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/** What GetFeature hands to an encoder. */
class FeatureOutputTest extends Replay {
    private static final String LEAVES_THE_GRID = "LINESTRING Z (146 -37 100, 20 -30 100)";

    private static SimpleFeatureCollection output(FeatureFormat format, String code, String... shapes) {
        var heights = GeometryHeights.between(
                layer("EPSG:7844", "height_datum=ellipsoidal").require(), crs(code));
        return format.convert(features("EPSG:7844", shapes), heights.withMeasures(false), crs(code));
    }

    private static CoordinateSequence vertices(SimpleFeatureCollection features) {
        Object geometry = DataUtilities.first(features).getDefaultGeometry();
        return geometry instanceof Point point
                ? point.getCoordinateSequence()
                : ((LineString) geometry).getCoordinateSequence();
    }

    @Test
    void aLayerDeclared2dGivesHeightsInTheAxisOrderAskedFor() {
        CoordinateSequence point =
                vertices(output(FeatureFormat.OMITS_HEIGHT, "urn:ogc:def:crs:EPSG::9463", "POINT Z (146 -37 100)"));
        assertThat(new double[] {point.getX(0), point.getY(0), point.getZ(0)})
                .containsExactly(new double[] {-37, 146, 100 - N}, within(1e-5));
    }

    @Test
    void aGeometryWithoutZStaysWithout() {
        assertThat(vertices(output(FeatureFormat.OMITS_HEIGHT, "EPSG:9463", "POINT (146 -37)"))
                        .getDimension())
                .isEqualTo(2);
    }

    @Test
    void aMeasureIsNeitherAHeightNorAFourthDimension() {
        assertThat(vertices(output(FeatureFormat.OMITS_HEIGHT, "EPSG:9463", "POINT M (146 -37 5)"))
                        .getDimension())
                .isEqualTo(2);
        assertThat(vertices(output(FeatureFormat.OMITS_HEIGHT, "EPSG:9463", "POINT ZM (146 -37 100 5)"))
                        .getDimension())
                .isEqualTo(3);
    }

    @Test
    void aLineThatLeavesTheGridHasNoHeightAtAll() {
        assertThat(vertices(output(FeatureFormat.OMITS_HEIGHT, "EPSG:9463", LEAVES_THE_GRID))
                        .getDimension())
                .isEqualTo(2);
    }

    @Test
    void gml2IsGivenA2dTypeSoThatItPadsNothingWithZero() {
        SimpleFeatureCollection features = output(FeatureFormat.NEEDS_FLAT_TYPE, "EPSG:9463", "POINT Z (146 -37 100)");
        assertThat(VerticalRequests.is3d(features.getSchema().getCoordinateReferenceSystem()))
                .isFalse();
        assertThat(vertices(features).getZ(0)).isCloseTo(100 - N, within(1e-5));
    }

    @Test
    void aFormatThatWouldWriteAZeroIsRefused() {
        assertThatThrownBy(() -> vertices(output(FeatureFormat.NEEDS_HEIGHT, "EPSG:9463", LEAVES_THE_GRID)))
                .hasMessageContaining("zero");
    }

    @Test
    void anUnknownFormatIsRefused() {
        class ShapeZipOutputFormat {}
        class DXFOutputFormat {}
        assertThat(FeatureFormat.of(ShapeZipOutputFormat.class)).isEqualTo(FeatureFormat.NEEDS_HEIGHT);
        assertThatThrownBy(() -> FeatureFormat.of(DXFOutputFormat.class)).hasMessageContaining("Ask for GML");
    }

    @Test
    void anEnvelopeSaysHowManyOrdinatesItHas() throws IOException {
        String gml =
                "<gml:Envelope srsName=\"http://a/b\" srsDimension=\"%s\"><gml:lowerCorner>%s</gml:lowerCorner></gml:Envelope>"
                        + "<gml:Point srsDimension=\"3\"><gml:pos>1 2 3</gml:pos></gml:Point>";
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        OutputStream out = GmlEnvelopes.correcting(sent);
        for (byte next : (gml.formatted(3, "1 -2.5") + gml.formatted(3, "1 2 3")).getBytes(UTF_8)) {
            out.write(next);
        }
        assertThat(sent.toString(UTF_8)).isEqualTo(gml.formatted(2, "1 -2.5") + gml.formatted(3, "1 2 3"));
    }

    @Test
    void boundsHoldConvertedHeights() {
        var bounds = (ReferencedEnvelope3D) output(
                        FeatureFormat.OMITS_HEIGHT,
                        "EPSG:9463",
                        "POINT (147 -36)",
                        "POINT Z (146 -37 100)",
                        "POINT Z (146 -37 300)")
                .getBounds();
        assertThat(new double[] {bounds.getMaxX(), bounds.getMinZ(), bounds.getMaxZ()})
                .containsExactly(new double[] {147, 100 - N, 300 - N}, within(1e-5));
    }

    /** That encoder writes an attribute's {@code toString}, which for a geometry has no z. */
    @Test
    void csvIsGivenTextWithHeights() {
        String text = DataUtilities.first(output(FeatureFormat.CSV, "EPSG:9463", "POINT Z (146 -37 100)"))
                .getAttribute(0)
                .toString();
        assertThat(shape(text, null).getCoordinate().getZ()).isCloseTo(100 - N, within(1e-5));
        assertThat(DataUtilities.first(output(FeatureFormat.CSV, "EPSG:9463", LEAVES_THE_GRID))
                        .getAttribute(0))
                .isEqualTo("LINESTRING (146 -37, 20 -30)");
    }
}
