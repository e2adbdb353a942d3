package org.ausheight.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GeoServer drops from its capabilities a layer whose reader throws as it is described. */
class WrongSettingTest extends DemStoreFixture {
    @ParameterizedTest
    @ValueSource(strings = {"interpolation=cubic", "model=AUSGeoid2021", "interpolashun=bicubic"})
    void theStoresAreDescribedButNotRead(String line) throws IOException {
        dem(7855, 5711);
        Path settings = Files.writeString(grids.resolve("ausheight.properties"), line);
        try {
            AbstractGridCoverage2DReader dem = store("dem.tif");
            assertThat(dem.getMetadataValue("hill_AHD", "VDATUM_DOMAIN")).isEqualTo("AHD,AVWS,ELLIPSOIDAL,PIT");
            assertThatThrownBy(() -> dem.read("hill_AVWS", null)).hasMessageContaining("ausheight.properties");

            AbstractGridCoverage2DReader models = new GridStoreFormat().getReader(grids);
            assertThat(models.getGridCoverageNames()).contains("AGQG", "AVWS_to_AHD");
            assertThatThrownBy(() -> models.read("AGQG", null)).hasMessageContaining("ausheight.properties");
        } finally {
            Files.delete(settings);
        }
    }
}
