package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridCatalogTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "au_ga_AGQG_20201120.tif, AGQG, false",
        "AGQG_uncertainty_20201120.tif, AGQG, true",
        "my agqg clip.TIFF, AGQG, false",
        "AUSGEOID2020_20180201_ERROR.GSB, AUSGeoid2020, true",
        "ausgeoid2020_err.gtx, AUSGeoid2020, true",
        "ausgeoid09_gda94_v1.01_clip_1x1.dat, AUSGeoid09, false",
        "AGQG_20191107.tif, AGQG_20191107, false",
        "AVWS_STD_20191107.tif, AGQG_20191107, true",
        "AGQG_1SigUncert_20201120.tif, AGQG, true",
        "AUSGeoid2020_RELEASEV20170908_err.tif, AUSGeoid2020, true",
        "AUSGeoid2020Sigma.tif, AUSGeoid2020, true",
        "agqg-stdev.gtx, AGQG, true",
        "AUSGeoid2020_Errinundra_to_Dover.tif, AUSGeoid2020, false",
        "AUSGeoid2020_with_deflections.gsb, AUSGeoid2020, false",
        "site_Pit1_uncertainty.tif, PIT1, true",
        "site_AGQG.tif, AGQG, false"
    })
    void recognisesFilesByName(String name, String model, boolean uncertainty) {
        InstalledGrid grid = InstalledGrid.recognise(Path.of(name)).orElseThrow();
        assertThat(grid.model().name()).isEqualTo(model);
        assertThat(grid.isUncertainty()).isEqualTo(uncertainty);
        assertThat(grid.model().datum().isSite()).isEqualTo(name.startsWith("site_"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AGQG2017.tif",
                "AGQG_less_AUSGeoid2020.tif",
                "AGQG_1SigUncert_20250101.tif",
                "AUSGeoid09_DOV_PV_V1.01.tif",
                "AUSGeoid98_DOV_PM.tif",
                "AUSGeoid2020_xi.tif",
                "AUSGeoid2020_eta_error.tif",
                "AUSGeoid2020_minus_EGM2008.tif",
                "AUSGeoid09_gravimetric.gsb",
                "agqgdiff.tif",
                "AGQG_Free_Air_Anomaly_20201120.tif",
                "AGQG_2sigma.tif",
                "._AGQG.tif",
                "AGQG.tif.aux.xml",
                "AGQG.tif.part",
                "srtm_egm96.tif",
                "EGM2008_zeta.tif",
                "egm96_15_uncertainty.tif"
            })
    void passesOverOtherFiles(String name) {
        assertThat(InstalledGrid.recognise(Path.of(name))).isEmpty();
    }

    @Test
    void prefersTheWholeGridToAnExtract() throws IOException {
        Files.write(folder.resolve("AGQG_a_clip.tif"), new byte[10]);
        Files.write(folder.resolve("AGQG_readme.txt"), new byte[1000]);
        Path whole = Files.write(folder.resolve("AGQG_whole.tif"), new byte[100]);
        assertThat(new GridCatalog(TestGrids.settings(folder)).file(Model.AGQG, false))
                .contains(whole);
    }

    @Test
    void warnsOfAWithdrawnModelAndOfNodesOffWholeMinutes() {
        TestGrids.write(
                folder.resolve("AVWS_20191107.tif"),
                new Lattice(140 + 1 / 120.0, -30, 1 / 60.0, 1 / 60.0, 4, 4),
                (x, y) -> 14);
        GridCatalog catalog = new GridCatalog(TestGrids.settings(folder));
        assertThat(String.join(" ", catalog.open(Model.AGQG_20191107).warnings()))
                .contains("withdrawn as biased", "not on whole minutes");
        assertThatThrownBy(() -> catalog.open(Model.AGQG)).hasMessageContaining("not installed");
    }

    @Test
    void searchesTheFolderInWhichAGeoToolsLocatorFindsAGrid() throws IOException {
        Path located = Files.createDirectories(folder.resolve("org/geotools/referencing/factory/gridshift"));
        TestGrids.writeAll(located);
        String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
        assertThat(Jvm.run(classPath, List.of(), GridCatalogTest.class)).startsWith("[" + located);
    }

    public static void main(String[] arguments) {
        System.out.println(Settings.current().grids());
    }
}
