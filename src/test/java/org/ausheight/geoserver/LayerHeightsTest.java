package org.ausheight.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayerHeightsTest extends Replay {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "height_datum=AHD",
                "HEIGHT_DATUM=ahd",
                " height_datum = AHD ",
                "height datum: AHD",
                "height-datum=\"AHD\"",
                "height_datum=\u00a0AHD\u00a0",
                "heightDatum=AHD\r\n"
            })
    void readsTheKeywordAsPeopleTypeIt(String keyword) {
        assertThat(layer("EPSG:7855", "lidar", keyword).require().datum()).isEqualTo(HeightDatum.AHD);
    }

    @Test
    void aPlainEpochKeywordCountsOnlyWhereItCan() {
        String datum = "height_datum=ellipsoidal";
        assertThat(layer("EPSG:32755", datum, "Epoch: 2026.9").require().epoch())
                .isEqualTo(Epoch.of(2026.9));
        assertThat(layer("EPSG:32755", datum, "epoch=2001", "coordinate_epoch=2026.9")
                        .require()
                        .epoch())
                .isEqualTo(Epoch.of(2026.9));
        assertThat(layer("EPSG:32755", datum, "epoch=Holocene").require().epoch())
                .isNull();
        assertThat(layer("EPSG:7855", datum, "epoch=2026.9").require().epoch()).isNull();
        assertThatThrownBy(layer("EPSG:7855", datum, "coordinate_epoch=2026.9")::require)
                .hasMessageContaining("takes no epoch");
    }

    @Test
    void aKeywordComesBeforeTheCrs() {
        assertThat(layer("EPSG:9463").require().datum()).isEqualTo(HeightDatum.AHD);
        assertThat(layer("EPSG:9463", "height_datum=AVWS").require().datum()).isEqualTo(HeightDatum.AVWS);
    }

    @Test
    void aKeywordLeavesTheUnit() {
        var inFeet =
                HeightCrs.of(crs("EPSG:7855"), HeightDatum.AHD).withUnit(0.3048).toCrs();
        var layer = new LayerHeights("feet", List.of("height_datum=AVWS"), () -> inFeet, List.of(inFeet));
        assertThat(layer.require().metresPerUnit()).isEqualTo(0.3048);
    }

    @Test
    void ellipsoidalHeightsAreInTheStoresFrameNotThePublishedOne() {
        var layer = new LayerHeights(
                "moved", List.of("height_datum=ellipsoidal"), () -> crs("EPSG:28355"), List.of(crs("EPSG:7855")));
        assertThat(layer.require().frame()).isEqualTo(Frame.GDA94);
    }

    @Test
    void neverGuesses() {
        assertThatThrownBy(layer("EPSG:7855", "AHD")::require)
                .hasMessageContainingAll("survey:marks", "height_datum=AHD");
        assertThatThrownBy(layer("EPSG:7855", "height_datum=AHD", "height_datum=AVWS")::require)
                .hasMessageContaining("several");
        assertThatThrownBy(layer("EPSG:7855", "height_datum=")::require).hasMessageContaining("not a height datum");
        assertThatThrownBy(layer("EPSG:9463", "height_datum=none")::require).hasMessageContaining("no heights");
        assertThatThrownBy(layer("EPSG:5498")::require).hasMessageContaining("NAVD88");
    }

    @Test
    void otherCountriesHeightsConcernOnlyAustralianLayers() {
        assertThat(layer("EPSG:4979").concerns(crs("EPSG:4979"))).isFalse();
        assertThat(layer("EPSG:4326").concerns(crs("EPSG:9518"))).isFalse();
        assertThat(layer("EPSG:7855", "height_datum=AHD").concerns(crs("EPSG:7855")))
                .isFalse();
        assertThat(layer("EPSG:7855", "height_datum=AHD").concerns(crs("EPSG:4979")))
                .isTrue();
        assertThat(layer("EPSG:4326").concerns(crs("AUSH:3857_ELLIPSOIDAL"))).isTrue();
    }

    @Test
    void aStoreThatGeoServerReprojectsComesBeforeTheDeclaredCrs() {
        for (String declared : List.of("EPSG:9463", "EPSG:7855")) {
            var layer = new LayerHeights("moved", List.of(), () -> crs("EPSG:7843"), List.of(crs(declared)));
            assertThat(layer.require().datum()).isEqualTo(HeightDatum.ELLIPSOIDAL);
            assertThat(layer.has3dCrs()).isTrue();
        }
    }
}
