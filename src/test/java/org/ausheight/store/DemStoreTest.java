package org.ausheight.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.Stores.cell;
import static org.ausheight.testing.Stores.read;
import static org.ausheight.testing.Stores.vdatum;
import static org.ausheight.testing.Stores.worstError;
import static org.ausheight.testing.TestGrids.agqg;
import static org.ausheight.testing.TestGrids.ausgeoid09;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.processing.Operations;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which coverages the store offers, and what they hold. */
class DemStoreTest extends DemStoreFixture {
    @Test
    void offersACoverageForEachDatumThatReachesTheDem() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        assertThat(reader.getGridCoverageNames())
                .containsExactly(
                        "hill_AHD",
                        "hill_AVWS",
                        "hill_ELLIPSOIDAL",
                        "hill_PIT",
                        "hill_AVWS_uncertainty",
                        "hill_ELLIPSOIDAL_uncertainty");
        assertThat(worstError(reader.read(null), (x, y) -> 600)).isZero();
        assertThat(worstError(read(reader, "hill_AVWS"), (x, y) -> 600 + ausgeoid2020(x, y) - agqg(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(worstError(read(reader, "hill_ellipsoidal"), (x, y) -> 600 + ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(worstError(read(reader, "hill_PIT"), (x, y) -> 600 + ausgeoid2020(x, y) - 12))
                .isLessThan(TOLERANCE);
    }

    @Test
    void theDescriptorsEpochServesOnlyAWorldWideFrame() throws Exception {
        String[] lines = {"height_datum = ellipsoidal", "coordinate_epoch = 2010.5"};
        dem(32_755, 0);
        double rise = Proj.riseFromItrf2000(2010.5, -35.3, 149.1);
        assertThat(worstError(read(store("dem.tif", lines), "hill_AHD"), (x, y) -> 600 + rise - ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
        assertThat(CRS.toSRS(store("dem.tif", lines).getCoordinateReferenceSystem()))
                .as("a code that GeoServer can publish")
                .isEqualTo("EPSG:32755");
        dem(7855, 0);
        assertThatThrownBy(() -> store("dem.tif", lines)).hasMessageContaining("takes no epoch");
    }

    @Test
    void aWorldGeoidIsListedOnlyWhereItIsHeldOrAskedFor() throws Exception {
        TestGrids.writeAll(folder);
        TestGrids.writeEgm2008(folder);
        TestGrids.use(folder);
        dem(7855, 5711);
        assertThat(store("dem.tif").getGridCoverageNames()).noneMatch(name -> name.contains("EGM"));
        AbstractGridCoverage2DReader asked = store("dem.tif", "datums = EGM2008");
        assertThat(asked.getGridCoverageNames()).containsExactly("hill_AHD", "hill_EGM2008");
        assertThat(worstError(
                        read(asked, "hill_EGM2008"), (x, y) -> 600 + ausgeoid2020(x, y) - TestGrids.egm2008(x, y)))
                .isLessThan(TOLERANCE);
        dem(7855, 3855);
        assertThat(store("dem.tif").getGridCoverageNames()).startsWith("hill_EGM2008", "hill_AHD");
    }

    @Test
    void aGda94DemUsesAusgeoid09() throws Exception {
        dem(28355, 0);
        GridCoverage2D ellipsoidal = read(store("dem.tif", "height_datum = AHD"), "hill_ELLIPSOIDAL");
        assertThat(worstError(ellipsoidal, (x, y) -> 600 + ausgeoid09(x, y))).isLessThan(TOLERANCE);
    }

    @Test
    void aDemOnAnOlderDatumHasNoEllipsoidalHeights() throws Exception {
        dem(20255, 5711);
        assertThat(store("dem.tif").getGridCoverageNames())
                .contains("hill_AVWS")
                .doesNotContain("hill_ELLIPSOIDAL");
    }

    @Test
    void eachCoverageSaysWhatItHoldsSoThatItIsNotConvertedTwice() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        GridCoverage2D avws = read(reader, "hill_AVWS");
        assertThat(avws.getCoordinateReferenceSystem().getCoordinateSystem().getDimension())
                .isEqualTo(2);
        assertThat(avws.getProperty("AUSHEIGHT_MODEL")).isEqualTo("AUSGeoid2020+AGQG");
        GridCoverage2D back = (GridCoverage2D) Operations.DEFAULT.resample(avws, CRS.decode("AUSH:7855_AHD"));
        assertThat(worstError(back, (x, y) -> 600)).isLessThan(TOLERANCE);
        assertThatThrownBy(() ->
                        Operations.DEFAULT.resample(read(reader, "hill_AVWS_uncertainty"), CRS.decode("AUSH:7855_AHD")))
                .hasMessageContaining("not heights");
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 1500})
    void uncertaintyFollowsTheGridsAndAddsTheDemsOwn(double cellSize) throws Exception {
        DoubleBinaryOperator sigma = (x, y) -> 0.05 + 0.01 * (x - 140) - 0.02 * (y + 28);
        TestGrids.writeAll(folder);
        TestGrids.write(folder.resolve("AGQG_uncertainty_20201120.tif"), TestGrids.SOUTH_EAST, sigma);
        TestGrids.use(folder);
        TestGrids.writeDem(
                folder.resolve("dem.tif"),
                7855,
                5711,
                new Placement(500_000, 6_200_000, cellSize, 0, 0, -cellSize, false),
                270,
                40,
                (column, row) -> 600);
        AbstractGridCoverage2DReader reader = store("dem.tif", "sigma = 0.15");
        assertThat(worstError(
                        read(reader, "hill_AVWS_uncertainty"),
                        (x, y) -> Math.hypot(Math.hypot(0.15, 0.1), sigma.applyAsDouble(x, y))))
                .isLessThan(1e-5);
        assertThat(worstError(read(reader, "hill_AHD_uncertainty"), (x, y) -> 0.15))
                .isLessThan(1e-5);
    }

    @Test
    void anUnknownUncertaintyIsRefusedRatherThanUnderstated() throws Exception {
        dem(7855, 5711);
        assertThatThrownBy(() -> read(store("dem.tif"), "hill_PIT_uncertainty"))
                .hasMessageContaining("uncertainty of PIT is not known");
    }

    @Test
    void vdatumChoosesTheDatumAndDefaultsToTheCoveragesOwn() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        assertThat(reader.getMetadataNames("hill_PIT")).containsExactly("HAS_VDATUM_DOMAIN", "VDATUM_DOMAIN");
        assertThat(reader.getMetadataValue("hill_PIT", "VDATUM_DOMAIN")).isEqualTo("PIT,AHD,AVWS,ELLIPSOIDAL");
        assertThat(reader.getMetadataValue("hill_PIT", "VDATUM_DOMAIN_MINIMUM")).isEqualTo("PIT");
        assertThat(reader.getMetadataValue("hill_AVWS_uncertainty", "VDATUM_DOMAIN"))
                .isEqualTo("AVWS,ELLIPSOIDAL");
        GridCoverage2D chosen = read(reader, "hill_PIT", vdatum(reader, "ellipsoidal"));
        assertThat(worstError(chosen, (x, y) -> 600 + ausgeoid2020(x, y))).isLessThan(TOLERANCE);
        assertThat(HeightCoverages.datumOf(chosen)).contains(HeightDatum.ELLIPSOIDAL);
        assertThat(cell(read(reader, "hill_AVWS_uncertainty", vdatum(reader, "ELLIPSOIDAL")), 0, 0))
                .isCloseTo(0.1, within(1e-6));
    }

    @Test
    void vdatumIsValidated() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        for (String wrong : List.of("NAVD88", "FAR", "", "AHD,AVWS", "../x\n")) {
            assertThatThrownBy(() -> read(reader, "hill_AHD", vdatum(reader, wrong)))
                    .hasMessageContaining("Use one of AHD, AVWS, ELLIPSOIDAL, PIT")
                    .hasMessageNotContaining("\n");
        }
        assertThatThrownBy(() -> read(reader, "hill_AHD", vdatum(reader, "AHD", "AVWS")))
                .hasMessageContaining("one datum at a time");
    }

    @Test
    void theDatumsLineLimitsNamesAndVdatumAlike() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif", "datums = AVWS");
        assertThat(reader.getGridCoverageNames()).containsExactly("hill_AHD", "hill_AVWS", "hill_AVWS_uncertainty");
        assertThatThrownBy(() -> read(reader, "hill_PIT")).hasMessageContaining("no coverage");
        assertThatThrownBy(() -> read(reader, "hill_AHD", vdatum(reader, "PIT")))
                .hasMessageContaining("Use one of AHD, AVWS.");
    }

    @Test
    void aMissingGridFailsTheReadByNameAndIsFoundOnceInstalled() throws Exception {
        dem(7855, 5711);
        TestGrids.use(folder);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        assertThat(reader.getGridCoverageNames()).containsExactly("hill_AHD");
        assertThat(reader.getOriginalGridRange("hill_ELLIPSOIDAL").getSpan(0)).isEqualTo(300);
        assertThatThrownBy(() -> read(reader, "hill_ELLIPSOIDAL"))
                .hasMessageContaining("au_ga_AUSGeoid2020_20180201.tif");
        TestGrids.writeAll(folder);
        assertThat(worstError(read(reader, "hill_ELLIPSOIDAL"), (x, y) -> 600 + ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
    }

    @Test
    void approximateHeightsSaySoAndHaveNoUncertainty() throws Exception {
        dem(7855, 5711);
        TestGrids.use(folder, "approximate", "true");
        AbstractGridCoverage2DReader reader = store("dem.tif");
        assertThat(reader.getGridCoverageNames()).containsExactly("hill_AHD", "hill_AVWS", "hill_ELLIPSOIDAL");
        assertThat(read(reader, "hill_AVWS").getProperty("AUSHEIGHT_WARNING").toString())
                .contains("Approximate");
    }
}
