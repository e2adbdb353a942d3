package org.ausheight.geoserver.wfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.Replay;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class EditsTest extends Replay {
    private final Edits ellipsoidal = edits(layer("EPSG:7844", "height_datum=ellipsoidal"), crs("EPSG:7844"));

    @Test
    void convertsAndLeavesGeoServerNothingToDo() {
        Geometry stored = ellipsoidal.forStoring(shape("POINT Z (-37 146 100)", "urn:ogc:def:crs:EPSG::9463"), null);
        assertThat(stored.getCoordinate().getX()).isEqualTo(146);
        assertThat(stored.getCoordinate().getZ()).isCloseTo(100 + N, within(1e-5));
        assertThat(stored.getUserData()).isEqualTo(crs("EPSG:7844"));
    }

    @Test
    void findsTheCrsOnTheActionOrOnAPart() {
        assertThat(ellipsoidal
                        .forStoring(shape("POINT Z (146 -37 100)", null), crs("EPSG:9463"))
                        .getCoordinate()
                        .getZ())
                .isCloseTo(100 + N, within(1e-5));
        Geometry several = shape("MULTIPOINT Z ((146 -37 100))", null);
        several.getGeometryN(0).setUserData(crs("EPSG:9463"));
        assertThat(ellipsoidal.forStoring(several, null).getCoordinate().getZ()).isCloseTo(100 + N, within(1e-5));
        several.setUserData(crs("EPSG:7844"));
        assertThatThrownBy(() -> ellipsoidal.forStoring(several, null)).hasMessageContaining("different CRSs");
    }

    @Test
    void heightsWithoutAVerticalCrsAreTheLayers() {
        Geometry plain = shape("POINT Z (146 -37 100)", "EPSG:7844");
        assertThat(ellipsoidal.forStoring(plain, null)).isSameAs(plain);
        Geometry stored = edits(layer("EPSG:9463"), crs("EPSG:9463")).forStoring(plain, null);
        assertThat(stored.getCoordinate().getZ()).isEqualTo(100);
        assertThat(stored.getUserData()).isEqualTo(crs("EPSG:9463"));
    }

    @Test
    void anUnlabelledHeightIsAmbiguousWhenTheKeywordOverrulesTheCrs() {
        Geometry unlabelled = shape("POINT Z (146 -37 100)", null);
        assertThat(edits(layer("EPSG:9463"), crs("EPSG:9463")).forStoring(unlabelled, null))
                .isSameAs(unlabelled);
        Edits overruled = edits(layer("EPSG:9463", "height_datum=AVWS"), crs("EPSG:9463"));
        assertThatThrownBy(() -> overruled.forStoring(unlabelled, null)).hasMessageContaining("srsName");
    }

    @Test
    void refusesWhatWouldBeStoredWrongOrLost() {
        Geometry leaving = shape("LINESTRING Z (146 -37 100, 20 -30 100)", "EPSG:9463");
        assertThatThrownBy(() -> ellipsoidal.forStoring(leaving, null)).hasMessageContaining("outside");
        assertThatThrownBy(() -> ellipsoidal.forStoring(shape("POINT Z (146 -37 1)", "EPSG:5498"), null))
                .hasMessageContaining("NAVD88");
        assertThatThrownBy(() -> ellipsoidal.forStoring(shape("POINT Z (146 -37 1)", "EPSG:9518"), null))
                .hasMessageContaining("AUSH:4326_EGM2008");
        assertThatThrownBy(() -> edits(layer("EPSG:7844"), crs("EPSG:7844")).forStoring(leaving, null))
                .hasMessageContaining("height_datum=AHD");
    }

    private static Edits edits(LayerHeights layer, CoordinateReferenceSystem published) {
        return new Edits(layer, published, List.of());
    }

    @Test
    void refusesALayerThatGeoServerReprojectsOnlyOnTheWayOut() {
        Geometry point = shape("POINT Z (146 -37 100)", "EPSG:9463");
        for (String[] crs : new String[][] {{"EPSG:4283", "EPSG:7855"}, {"EPSG:7843", "EPSG:9463"}}) {
            var layer = new LayerHeights(
                    "moved", List.of("height_datum=ellipsoidal"), () -> crs(crs[0]), List.of(crs(crs[1])));
            assertThatThrownBy(() -> edits(layer, crs(crs[1])).forStoring(point, null))
                    .hasMessageContaining("reprojected");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<gml:Point><gml:pos srsDimension='3' srsName='urn:ogc:def:crs:EPSG::9463'>-37 146 100</gml:pos></gml:Point>",
                "<LinearRing\n srsName = \"urn:ogc:def:crs:EPSG::9463\"><posList/></LinearRing>",
                "<gml:boundedBy> <!-- note --> <gml:Envelope srsName='urn:ogc:def:crs:EPSG::9463'/></gml:boundedBy>"
            })
    void refusesALabelThatTheParserDropsUnlessTheGeometryRepeatsIt(String xml) throws IOException {
        Edits edits = new Edits(ellipsoidal.layer(), crs("EPSG:7844"), overlookedIn(xml));
        assertThatThrownBy(() -> edits.forStoring(shape("POINT Z (-37 146 100)", null), null))
                .hasMessageContaining("on each geometry");
        assertThat(edits.forStoring(shape("POINT Z (-37 146 100)", "urn:ogc:def:crs:EPSG::9463"), null)
                        .getCoordinate()
                        .getZ())
                .isCloseTo(100 + N, within(1e-5));
    }

    @Test
    void labelsThatTheParserReadsAreNotOverlooked() throws IOException {
        assertThat(overlookedIn("""
                <?xml version="1.0"?><Insert srsName="EPSG:9463"><gml:boundedBy></gml:boundedBy><Point srsName="EPSG:9463">
                <pos>1 2 3</pos></Point><BBOX><Envelope srsName="EPSG:9463"/></BBOX><></Insert>""")).isEmpty();
    }

    /** The body passes unchanged, however the reads cut it. */
    private static List<CoordinateReferenceSystem> overlookedIn(String xml) throws IOException {
        String padded = " ".repeat(8150) + xml;
        try (Reader body = new OverlookedLabels(new StringReader(padded))) {
            StringWriter parsed = new StringWriter();
            body.transferTo(parsed);
            assertThat(parsed).hasToString(padded);
            return OverlookedLabels.in(body);
        }
    }
}
