package org.ausheight.geoserver.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerEntryTest {
    @TempDir
    Path grids;

    @BeforeEach
    void install() {
        TestGrids.write(grids.resolve("site_PIT1.tif"), new Lattice(149, -35, 0.1, 0.1, 6, 6), (x, y) -> 12);
        TestGrids.use(grids);
    }

    @AfterEach
    void uninstall() {
        TestGrids.forget();
    }

    private static LayerEntry vector(String srs, String... keywords) {
        return new LayerEntry("au:marks", List.of(keywords), srs, false);
    }

    private static LayerEntry raster(String srs) {
        return new LayerEntry("au:dem", List.of(), srs, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "height_datum=AHD",
                "Height Datum: avws",
                "height_datum = 'ellipsoidal'",
                "height_datum=pit1",
                "height_datum=none",
                "height datum",
                "Australian Height Datum",
                "height datum AHD",
                "vertical_datum=AHD",
                "height_units=m",
                "height_date=2020",
                "height_data=lidar",
                "AHD"
            })
    void takesADatumOrOtherWords(String keyword) {
        assertThat(vector("EPSG:7855", "features", keyword).faults()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "height_datum=ADH",
                "height_datum=",
                "height_datum=AHD 71",
                "height_datum=PIT2",
                "height_datum=ellipsoid",
                "heigth_datum=AHD",
                "hieght_datum:AVWS",
                "height_datun=PIT1",
                "height__datum=none",
                "height_datum AHD",
                "height_datum"
            })
    void refusesASlipWithTheChoices(String keyword) {
        assertThat(vector("EPSG:7855", keyword).faults())
                .singleElement()
                .asString()
                .contains("au:marks", "AHD, AVWS, ellipsoidal, EGM96, EGM2008, PIT1 or none");
    }

    @Test
    void noticesAnyOneSlipInTheName() {
        Random random = new Random(11);
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder name = new StringBuilder("height_datum");
            int at = random.nextInt(name.length() - 1);
            char letter = "bcfjkqz".charAt(random.nextInt(7));
            switch (trial % 4) {
                case 0 -> name.deleteCharAt(at);
                case 1 -> name.insert(at, letter);
                case 2 -> name.setCharAt(at, letter);
                default -> name.insert(at + 2, name.charAt(at)).deleteCharAt(at);
            }
            String keyword = name + "=AHD";
            assertThat(vector("", keyword).faults()).as(keyword).hasSize(LayerHeights.isKeyword(keyword) ? 0 : 1);
        }
    }

    @Test
    void refusesTwoDatums() {
        assertThat(vector("", "height_datum=AHD", "height_datum=AVWS").faults())
                .singleElement()
                .asString()
                .contains("Keep one");
        assertThat(vector("", "height_datum=AHD", "height_datum=ahd").faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "AUSH:7855_AHD, 7855, AHD",
        "aush:28355_ellipsoidal, 28355, ellipsoidal",
        "EPSG:7855+5711, 7855, AHD",
        "EPSG:7844+9458, 7844, AVWS",
        "AUSH:7844_AHD, 7844, AHD",
        "AUSH:7855_PIT1, 7855, PIT1",
        "AUSH:3857_AVWS, 3857, AVWS",
        "'urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711', 7855, AHD"
    })
    void refusesOurOwnCodesAsADeclaredSrs(String srs, int flat, String datum) {
        for (LayerEntry layer : List.of(vector(srs), raster(srs))) {
            assertThat(layer.faults())
                    .singleElement()
                    .asString()
                    .contains("Declare EPSG:" + flat, "height_datum=" + datum);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7843", "EPSG:9462", "EPSG:9463", "urn:ogc:def:crs:EPSG::9464"})
    void anOfficialCodeWithHeightsSuitsAVectorLayerAlone(String srs) {
        assertThat(vector(srs).faults()).isEmpty();
        assertThat(raster(srs).faults()).singleElement().asString().contains("WCS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "EPSG:7855", "EPSG:4979", "EPSG:9518", "EPSG:99999999", "nonsense"})
    void leavesOtherCodesToGeoServer(String srs) {
        assertThat(vector(srs).faults()).isEmpty();
        assertThat(raster(srs).faults()).isEmpty();
    }

    @Test
    void anOldFaultDoesNotStopAnotherEdit() {
        LayerEntry saved = vector("AUSH:7855_AHD", "height_datum=ADH");
        assertThat(saved.faults()).hasSize(2);
        assertThat(new LayerEntry("au:renamed", List.of("survey", "height_datum=ADH"), "AUSH:7855_AHD", false)
                        .faultsSince(saved))
                .isEmpty();
        assertThat(vector("AUSH:7855_AHD", "height_datum=AHD").faultsSince(saved))
                .isEmpty();
        assertThat(vector("EPSG:7855", "height_datum=AWVS").faultsSince(saved))
                .singleElement()
                .asString()
                .contains("AWVS");
        assertThat(vector("AUSH:7856_AHD", "height_datum=ADH").faultsSince(saved))
                .singleElement()
                .asString()
                .contains("7856");
    }

    @Test
    void aWrongSettingDoesNotStopASave() throws IOException {
        for (String line : List.of("interpolation=cubic", "interpolashun=bicubic")) {
            Files.writeString(grids.resolve("ausheight.properties"), line);
            assertThat(vector("EPSG:7855", "height_datum=PIT1").faults())
                    .as(line)
                    .isEmpty();
        }
    }
}
