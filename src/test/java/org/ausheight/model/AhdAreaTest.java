package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AhdAreaTest extends ConversionTestBase {
    @ParameterizedTest
    @CsvSource({
        "Port Moresby, -9.48, 147.15, false",
        "Dili, -8.56, 125.57, false",
        "Kupang, -10.18, 123.6, false",
        "Tasman Sea, -38, 156, false",
        "Great Australian Bight, -35, 130, false",
        "Gulf of Carpentaria, -13.5, 139, false",
        "Cape Byron, -28.64, 153.64, true",
        "Steep Point, -26.15, 113.16, true",
        "Thursday Island, -10.58, 142.22, true",
        "South East Cape, -43.64, 146.83, true",
        "King Island, -39.93, 143.85, true",
        "Kangaroo Island, -36.06, 136.7, true",
        "Rottnest Island, -32, 115.5, true",
        "Groote Eylandt, -13.97, 136.6, true",
        "Melville Island, -11.4, 130.6, true",
        "Alice Springs, -23.7, 133.88, true"
    })
    void theValueIsKeptAndTheUserIsTold(String place, double latitude, double longitude, boolean defined) {
        Settings settings = TestGrids.settings(folder, "approximate", "true");
        for (HeightDatum datum : List.of(HeightDatum.AHD, HeightDatum.AVWS)) {
            Height height = HeightConverter.between(Frame.GDA2020, HeightDatum.ELLIPSOIDAL, datum, settings)
                    .convert(latitude, longitude, 100);
            assertThat(height.metres()).isBetween(10.0, 140.0);
            assertThat(height.warnings().toString().contains("AHD is not defined"))
                    .as(place)
                    .isEqualTo(!defined && datum.equals(HeightDatum.AHD));
        }
    }

    @ParameterizedTest
    @CsvSource({"153, true", "147, false"})
    void everyCommandTells(double longitude, boolean warned) throws IOException {
        Path table = file("in.csv", "lat,lon,h\n-37," + longitude + ",100\n");
        Path dem = TestGrids.writeDem(
                folder.resolve("in.tif"),
                7844,
                7843,
                new Placement(longitude, -37, 0.001, 0, 0, -0.001, false),
                9,
                9,
                (x, y) -> 100);
        assertThat(List.of(
                        Cli.ok("point", -37, longitude, 100, "--grids", grids),
                        convert(table, folder.resolve("out.csv"), "--from ellipsoidal --to AHD"),
                        convert(dem, folder.resolve("out.tif"), "--to AHD")))
                .allMatch(run -> run.status() == 0 && run.err().matches("(?s).*AHD is not defined.*AVWS.*") == warned);
    }
}
