package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files are held against each other. */
class GridChoiceTest extends GridFolderFixture {
    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "2, false", "2, true"})
    void nodesHalfACellOffNeverOutrankSoundOnes(int minutes, boolean soundIsLater) throws IOException {
        double step = minutes / 60.0;
        write("AGQG_large.tif", new Lattice(149 + step / 2, -32 - step / 2, step, step, 200, 200), geoid(0.3));
        Path sound = write((soundIsLater ? later : folder).resolve("AGQG.tif"), SYDNEY, geoid(0.3));
        assertUses(Model.AGQG, sound, "half a cell out");
    }

    @Test
    void aRefusedOrUnreadableFileHidesNoSoundOne() throws IOException {
        write("AGQG.tif", NATIONAL, (x, y) -> 0.06);
        Files.writeString(folder.resolve("AGQG.gsb"), "<html>");
        Path sound = write(later.resolve("AGQG.tif"), SYDNEY, geoid(0.3));
        assertUses(Model.AGQG, sound, "too small for a geoid");
        assertUses(Model.AGQG, sound, "HTML");
    }

    @Test
    void aRefusedUncertaintyHidesNoSoundOne() throws IOException {
        Path surface = write("AGQG.tif", SYDNEY, geoid(0.3));
        copy(surface, "AGQG_err.tif");
        write(later.resolve("AGQG_std.tif"), SYDNEY, (x, y) -> 0.0625);
        assertUses(Model.AGQG, surface, "not like uncertainties");
        assertThat(catalog().open(Model.AGQG).sigma(151, -34)).isEqualTo(0.0625);
    }

    @Test
    void reportsTwoFilesThatDisagreeWithEveryResult() throws IOException {
        Path first = write("AGQG.tif", SYDNEY, geoid(0.3));
        write(later.resolve("AGQG.tif"), NATIONAL, geoid(0.35));
        assertUses(Model.AGQG, first, "disagree, by 0.050 m");
        assertThat(Cli.ok("point", -34, 151, 100, "--grids", folder + File.pathSeparator + later)
                        .err())
                .contains("disagree");
    }

    @Test
    void saysNothingOfAnExtractThatAgreesOrLiesElsewhere() throws IOException {
        write("AGQG.tif", SYDNEY, geoid(0.3));
        write("AGQG_part.tif", new Lattice(150.5, -33.5, 1 / 60.0, 1 / 60.0, 9, 9), geoid(0.3));
        write("AGQG_perth.tif", new Lattice(115, -31, 1 / 60.0, 1 / 60.0, 9, 9), geoid(0.3));
        assertThat(catalog().open(Model.AGQG).warnings()).isEmpty();
        assertThat(grids("verify").status()).isZero();
    }

    @Test
    void verifyComparesEveryNode() throws IOException {
        write("AGQG.tif", SYDNEY, geoid(0.3));
        write(
                later.resolve("AGQG.tif"),
                SYDNEY,
                (x, y) -> ApproximateModel.egm96(x, y) + (Math.hypot(x - 150.05, y + 33.05) < 0.01 ? 0.4 : 0.3));
        assertThat(grids("verify").out()).contains("FAILED", "disagree, by 0.100 m");
    }

    @Test
    void refusesBothOfTwoModelsThatAreOneSurface() throws IOException {
        write("AUSGeoid2020.tif", NATIONAL, geoid(0.3));
        write(later.resolve("AGQG_clip.tif"), SYDNEY, geoid(0.3));
        assertRefused(Model.AGQG, "cannot be both");
        assertRefused(Model.AUSGEOID2020, "cannot be both");
    }

    @Test
    void keepsTheOriginalOfACopyWhenItsMetadataBearsItOut() throws IOException {
        write("AUSGeoid2020.tif", SYDNEY, geoid(0.3), "target_crs_epsg_code", "5711");
        write("AGQG.tif", SYDNEY, geoid(0.3));
        assertRefused(Model.AGQG, "cannot be both");
        assertThat(catalog().open(Model.AUSGEOID2020).warnings()).isEmpty();
    }

    @Test
    void aStrayCopyHidesNeitherModel() throws IOException {
        copy(write("AUSGeoid2020.tif", NATIONAL, geoid(0.3)), "AGQG.tif");
        assertUses(Model.AGQG, write(later.resolve("AGQG.tif"), NATIONAL, geoid(-0.2)), "cannot be both");
        assertThat(catalog().open(Model.AUSGEOID2020).warnings()).isEmpty();
    }
}
