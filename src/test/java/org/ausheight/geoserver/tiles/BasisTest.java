package org.ausheight.geoserver.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BasisTest {
    @TempDir
    Path folder;

    private Basis basis(Path grids, String held, String... settings) {
        return Basis.parse(
                Basis.of(List.of(held), TestGrids.settings(grids, settings)).toString());
    }

    @Test
    void itChangesWithTheLayerASettingOrAGrid() {
        Basis before = basis(TestGrids.writeAll(folder), "AHD");
        assertThat(before.stillHolds(basis(folder, "AHD"))).isTrue();
        assertThat(before.stillHolds(basis(folder, "AVWS"))).isFalse();
        assertThat(before.stillHolds(basis(folder, "AHD", "interpolation", "bilinear")))
                .isFalse();
        TestGrids.write(
                folder.resolve("au_ga_AGQG_20201120.tif"),
                TestGrids.SOUTH_EAST,
                (longitude, latitude) -> TestGrids.agqg(longitude, latitude) + 0.01);
        assertThat(before.stillHolds(basis(folder, "AHD"))).isFalse();
    }

    @Test
    void itIsTheSameInAnotherFolder(@TempDir Path other) {
        assertThat(basis(TestGrids.writeAll(folder), "AHD")).isEqualTo(basis(TestGrids.writeAll(other), "AHD"));
    }

    @Test
    void aSiteDatumMayBeAddedButNotChangedOrRemoved() throws IOException {
        Basis none = basis(folder, "AHD");
        Path site = Files.writeString(folder.resolve("site_PIT.tif"), "first");
        Basis first = basis(folder, "AHD");
        assertThat(none.stillHolds(first)).isTrue();
        assertThat(first.stillHolds(none)).isFalse();
        Files.writeString(site, "refitted");
        assertThat(first.stillHolds(basis(folder, "AHD"))).isFalse();
    }
}
