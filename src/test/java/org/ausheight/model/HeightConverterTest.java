package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ausheight.model.HeightDatum.AHD;
import static org.ausheight.model.HeightDatum.AVWS;
import static org.ausheight.model.HeightDatum.ELLIPSOIDAL;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeightConverterTest {
    private static final Lattice ALICE_SPRINGS = new Lattice(133, -23, 0.25, 0.25, 9, 9);

    @TempDir
    Path folder;

    private HeightConverter converter(Frame frame, HeightDatum from, HeightDatum to, String... settings) {
        return HeightConverter.between(frame, from, to, TestGrids.settings(folder, settings));
    }

    /** ICSM's AVWS technical implementation plan, on a grid of its constants. */
    @Test
    void reproducesThePublishedExample() {
        TestGrids.write(folder.resolve("AGQG.tif"), ALICE_SPRINGS, (x, y) -> 15.201);
        TestGrids.write(folder.resolve("AGQG_uncertainty.tif"), ALICE_SPRINGS, (x, y) -> 0.06);
        Height height = converter(Frame.GDA2020, ELLIPSOIDAL, AVWS).convert(-23.6701, 133.8855, 603.244, 0.0035);
        assertEquals(588.043, height.metres(), 1e-5);
        assertEquals(0.0601, height.sigma().orElseThrow(), 1e-5);
        assertThat(height).hasToString("588.043 +/- 0.060 m AVWS (AGQG)");
        assertThat(height.deflection()).isEmpty();
    }

    @Test
    void anUnknownUncertaintyIsAbsentAndNeverFadesTowardsZero() {
        TestGrids.write(folder.resolve("AUSGeoid2020.tif"), ALICE_SPRINGS, (x, y) -> 15);
        assertThat(converter(Frame.GDA2020, ELLIPSOIDAL, AHD)
                        .convert(-24, 133.5, 600, 0.01)
                        .sigma())
                .isEmpty();
        TestGrids.write(folder.resolve("AUSGeoid2020_error.tif"), ALICE_SPRINGS, (x, y) -> x <= 134 ? 0.1 : 0);
        HeightConverter converter = converter(Frame.GDA2020, ELLIPSOIDAL, AHD);
        assertEquals(0.1, converter.convert(-24, 133.9, 600).sigma().orElseThrow(), 1e-7);
        assertThat(converter.convert(-24, 134.2, 600, 0.01).sigma()).isEmpty();
        assertThat(converter(Frame.GDA2020, AHD, AHD).convert(-24, 134, 600).sigma())
                .isEmpty();
    }

    @Test
    void twoModelsUncertaintiesCombine() {
        TestGrids.writeAll(folder);
        Height height = converter(Frame.GDA2020, AHD, AVWS).convert(-34, 147, 100, 0.02);
        assertEquals(100.4, height.metres(), 1e-5);
        assertEquals(
                Math.sqrt(0.02 * 0.02 + 0.1 * 0.1 + 0.06 * 0.06), height.sigma().orElseThrow(), 1e-7);
        assertThat(height.model()).isEqualTo("AUSGeoid2020+AGQG");
    }

    @Test
    void givesTheSeparationAndDeflectionsOfARealWinterNode() {
        Settings mildura = TestGrids.settings(External.data("ausgeoid09-mildura"));
        Height height =
                HeightConverter.between(Frame.GDA94, AHD, ELLIPSOIDAL, mildura).convert(-34, 142 + 1 / 60.0, 0);
        assertEquals(5.921, height.metres(), 1e-5);
        assertEquals(-2.57, height.deflection().orElseThrow().xi(), 1e-5);
        assertEquals(-5.29, height.deflection().orElseThrow().eta(), 1e-5);
    }

    @Test
    void theApproximateModelIsOptInAndSaysSo() {
        assertThatThrownBy(() -> converter(Frame.GDA2020, ELLIPSOIDAL, AVWS)).hasMessageContaining("approximate=true");
        // Geoscience Australia's calculators give 19.185 and 19.727 here; neither was fitted to.
        Map.of(AVWS, 19.185, AHD, 19.727).forEach((datum, separation) -> {
            HeightConverter converter = converter(Frame.GDA2020, datum, ELLIPSOIDAL, "approximate", "true");
            Height height = converter.convert(-23.445567853, 134.445567853, 0);
            assertEquals(separation, height.metres(), 0.3);
            assertThat(height.isApproximate()).isTrue();
            assertThat(height.model()).isEqualTo("EGM96-approximate");
            assertThat(converter.warnings().get(0)).contains("Not for survey work");
        });
        TestGrids.writeAll(folder);
        assertThat(converter(Frame.GDA2020, ELLIPSOIDAL, AVWS, "approximate", "true")
                        .convert(-34, 147, 0)
                        .model())
                .isEqualTo("AGQG");
    }

    @Test
    void theApproximateAhdIsWithinItsStatedAccuracyOfTheRealModel() throws IOException {
        HeightConverter converter = converter(Frame.GDA2020, AHD, ELLIPSOIDAL, "approximate", "true");
        double meanSquare = Files.readAllLines(External.data("points/ausgeoid2020.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .mapToDouble(row ->
                        Math.pow(converter.convert(row[0], row[1], 0).metres() - row[2], 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.3);
    }

    @Test
    void refusesImpossibleArguments() {
        HeightConverter converter = converter(Frame.GDA2020, AHD, AHD);
        assertThatThrownBy(() -> converter.convert(147, -34, 0)).hasMessageContaining("latitude first");
        assertThatThrownBy(() -> converter.convert(Double.NaN, 147, 0)).isInstanceOf(HeightException.class);
        assertThatThrownBy(() -> converter.convert(-34, 147, 0, -1)).hasMessageContaining("sigma");
        assertThatThrownBy(() -> HeightDatum.of("../x\nINFO"))
                .hasMessageStartingWith("'../x INFO' is not a height datum");
    }

    @Test
    void aRepeatedWarningIsDueOnce() {
        Warnings.forget();
        assertThat(List.of(Warnings.isDue("a"), Warnings.isDue("a"), Warnings.isDue("b")))
                .containsExactly(true, false, true);
    }

    @Test
    void warnsOnceOfManyPointsOutsideTheGrid() {
        TestGrids.writeAll(folder);
        Warnings.forget();
        List<LogRecord> records = new ArrayList<>();
        Logger logger = org.geotools.util.logging.Logging.getLogger(HeightShift.class);
        logger.setFilter(record -> !records.add(record));
        try {
            HeightConverter converter = converter(Frame.GDA2020, ELLIPSOIDAL, AHD);
            IntStream.range(0, 100)
                    .forEach(i ->
                            assertThat(converter.convert(-10, 120, i).metres()).isNaN());
        } finally {
            logger.setFilter(null);
        }
        assertThat(records)
                .singleElement()
                .extracting(LogRecord::getMessage)
                .asString()
                .contains("latitude -10.000000, longitude 120.000000");
    }
}
