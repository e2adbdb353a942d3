package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.junit.jupiter.api.Test;

class ExplainCommandTest extends ConversionTestBase {
    @Test
    void givesTheRouteFilesAndAccuracy() {
        assertThat(Cli.ok("explain", "--from", "EPSG:4939", "--to", "AUSH:7855_AVWS", "--grids", grids)
                        .out())
                .contains(
                        "GDA94 to GDA2020 / MGA zone 55",
                        "EPSG:8048, then subtract AGQG (bicubic)",
                        "about 0.10 m",
                        "au_ga_AGQG_20201120.tif",
                        "AGQG_uncertainty_20201120.tif",
                        "latitude -40 to -28, longitude 140 to 154");
    }

    @Test
    void explainsWhatIsLackingAndThenFails() {
        Cli run = Cli.run("explain", "--from", "EPSG:4939", "--to", "AVWS", "--grids", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("EPSG:8048, then subtract AGQG", "Lacking    AGQG", "grids fetch AGQG");
    }

    @Test
    void saysWhenNoGridIsNeededOrTheApproximateOneIsUsed() {
        assertThat(Cli.ok("explain", "--from", "EPSG:9464", "--to", "EPSG:9463", "--grids", folder)
                        .out())
                .contains("keep the height", "exact", "none needed");
        assertThat(Cli.ok("explain", "--from", "ellipsoidal", "--to", "AHD", "--approximate", "--grids", folder)
                        .out())
                .contains("EGM96-approximate", "Not for survey work");
    }
}
