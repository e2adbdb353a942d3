package org.ausheight.geoserver.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.geoserver.Replay;
import org.ausheight.grid.Box;
import org.ausheight.grid.Lattice;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrsOffersTest extends Replay {
    private static final Box CANBERRA = new Box(149, -35.4, 149.2, -35.2);

    private Path grids;

    @BeforeEach
    void install(@TempDir Path folder) {
        grids = TestGrids.writeAll(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "7855, AHD, AUSH:7855_ELLIPSOIDAL AUSH:7855_AHD AUSH:7855_AVWS EPSG:7843 EPSG:9463 EPSG:9462 EPSG:4939 EPSG:9464",
        "7844, AVWS, EPSG:7843 EPSG:9463 EPSG:9462 EPSG:4939 EPSG:9464",
        "4283, ellipsoidal, EPSG:4939 EPSG:9464 AUSH:4283_AVWS EPSG:7843 EPSG:9463 EPSG:9462",
        "4326, AHD, AUSH:4326_AHD AUSH:4326_AVWS EPSG:7843 EPSG:9463 EPSG:9462 EPSG:4939 EPSG:9464",
        // AGD66 has no ellipsoidal heights.
        "20255, AHD, AUSH:20255_AHD AUSH:20255_AVWS EPSG:7843 EPSG:9463 EPSG:9462 EPSG:4939 EPSG:9464"
    })
    void aLayerIsOfferedItsOwnCrsThenTheNationalOnes(int horizontal, String datum, String expected) {
        List<String> codes = offered(horizontal, datum, CANBERRA);
        assertThat(String.join(" ", codes)).isEqualTo(expected);
        assertThat(codes).allMatch(code -> HeightCrs.of(crs(code)).isPresent());
    }

    @Test
    void whatNeedsAMissingOrUnreadableGridIsNotOffered() throws IOException {
        Files.delete(grids.resolve("au_ga_AGQG_20201120.tif"));
        assertThat(offered(7844, "ellipsoidal", CANBERRA)).contains("EPSG:9463").doesNotContain("EPSG:9462");
        Files.writeString(grids.resolve("au_ga_AUSGeoid2020_20180201.tif"), "not a grid");
        assertThat(offered(7844, "ellipsoidal", CANBERRA)).contains("EPSG:7843").doesNotContain("EPSG:9463");
    }

    @Test
    void aLayerBeyondTheGridsKeepsOnlyItsOwnDatum() {
        assertThat(offered(7844, "AVWS", new Box(115, -33, 116, -32))).containsExactly("EPSG:9462");
    }

    @Test
    void ahdIsNotOfferedFarOutToSea() {
        assertThat(offered(7844, "ellipsoidal", new Box(153.5, -39.9, 153.9, -39.5)))
                .containsExactly("EPSG:7843", "EPSG:9462", "EPSG:4939");
    }

    @Test
    void aSiteDatumIsOfferedOnlyToLayersThatReachIt() {
        TestGrids.write(grids.resolve("site_PIT1.tif"), new Lattice(149.1, -35.3, 0.001, 0.001, 8, 8), (x, y) -> 5);
        assertThat(offered(7855, "AHD", CANBERRA)).contains("AUSH:7855_PIT1");
        assertThat(offered(7855, "AHD", new Box(146, -37, 147, -36))).doesNotContain("AUSH:7855_PIT1");
    }

    @Test
    void aWorldGeoidIsOfferedOnlyToLayersThatHoldIt() {
        TestGrids.writeEgm96(grids);
        assertThat(offered(7855, "AHD", CANBERRA)).isNotEmpty().noneMatch(code -> code.contains("EGM"));
        assertThat(offered(4326, "EGM96", CANBERRA))
                .contains("EPSG:4979", "AUSH:4326_AHD", "AUSH:4326_EGM96", "EPSG:9463");
        assertThat(offered(4326, "EGM96", new Box(0, 51, 1, 52))).containsExactly("AUSH:4326_EGM96");
    }

    @Test
    void aMistypedDatumOrSettingLeavesNothingToOffer() {
        assertThat(offered(7855, "ADH", CANBERRA)).isEmpty();
        assertThat(CrsOffers.under(() -> TestGrids.settings(grids, "interpolation", "cubist")))
                .isEmpty();
    }

    private List<String> offered(int horizontal, String datum, Box extent) {
        HeightCrs held = HeightCrs.of(crs("EPSG:" + horizontal), HeightDatum.of(datum));
        return CrsOffers.under(() -> TestGrids.settings(grids))
                .orElseThrow()
                .suiting(held, held.place(), extent, true)
                .stream()
                .map(CrsOffers::code)
                .toList();
    }
}
