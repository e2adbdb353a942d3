package org.ausheight.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class EditsTest extends Replay {
    private final Edits ellipsoidal = new Edits(layer("EPSG:7844", "height_datum=ellipsoidal"), crs("EPSG:7844"));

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
        Geometry stored = new Edits(layer("EPSG:9463"), crs("EPSG:9463")).forStoring(plain, null);
        assertThat(stored.getCoordinate().getZ()).isEqualTo(100);
        assertThat(stored.getUserData()).isEqualTo(crs("EPSG:9463"));
    }

    @Test
    void anUnlabelledHeightIsAmbiguousWhenTheKeywordOverrulesTheCrs() {
        Geometry unlabelled = shape("POINT Z (146 -37 100)", null);
        assertThat(new Edits(layer("EPSG:9463"), crs("EPSG:9463")).forStoring(unlabelled, null))
                .isSameAs(unlabelled);
        Edits overruled = new Edits(layer("EPSG:9463", "height_datum=AVWS"), crs("EPSG:9463"));
        assertThatThrownBy(() -> overruled.forStoring(unlabelled, null)).hasMessageContaining("srsName");
    }

    @Test
    void refusesWhatWouldBeStoredWrongOrLost() {
        Geometry leaving = shape("LINESTRING Z (146 -37 100, 20 -30 100)", "EPSG:9463");
        assertThatThrownBy(() -> ellipsoidal.forStoring(leaving, null)).hasMessageContaining("outside");
        assertThatThrownBy(() -> ellipsoidal.forStoring(shape("POINT Z (146 -37 1)", "EPSG:9518"), null))
                .hasMessageContaining("EGM2008");
        assertThatThrownBy(() -> new Edits(layer("EPSG:7844"), crs("EPSG:7844")).forStoring(leaving, null))
                .hasMessageContaining("height_datum=AHD");
    }
}
