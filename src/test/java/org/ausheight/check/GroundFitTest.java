package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ground is an analytic surface whose height at the mark is 100. */
class GroundFitTest {
    private static final DoubleBinaryOperator SLOPE = (east, north) -> 100 + 0.4 * east - 0.2 * north;
    private static final DoubleBinaryOperator HILLTOP =
            (east, north) -> 90 + 10 * Math.cos(Math.hypot(east, north) / 30);

    private final Random random = new Random(7);

    /** {@code plants} is the share of the points that are 0.3 to 12 m above the ground. One in 100 is far beneath it. */
    private Surroundings cloud(DoubleBinaryOperator ground, double perSquareMetre, double plants, double hole) {
        Surroundings round = new Surroundings();
        double half = Math.sqrt(400 / perSquareMetre) / 2 + hole;
        for (int i = 0; i < 4 * half * half * perSquareMetre; i++) {
            double east = random.nextDouble(-half, half);
            double north = random.nextDouble(-half, half);
            double rise = random.nextDouble() < plants ? random.nextDouble(0.3, 12) : random.nextInt(100) == 0 ? -3 : 0;
            if (Math.hypot(east, north) >= hole) {
                round.add(
                        new Neighbour(
                                east, north, ground.applyAsDouble(east, north) + rise + 0.03 * random.nextGaussian()),
                        false);
            }
        }
        return round;
    }

    @ParameterizedTest
    @CsvSource({"slope, 10, 0", "slope, 10, 0.5", "slope, 1, 0.5", "slope, 10, 0.7", "hill, 1, 0.5", "hill, 0.04, 0"})
    void theGroundIsFoundOnSlopesAndUnderTrees(String shape, double density, double plants) {
        double[] errors = IntStream.range(0, 200)
                .mapToDouble(i -> cloud(shape.equals("slope") ? SLOPE : HILLTOP, density, plants, 0)
                                .sight("", true, false)
                                .height()
                        - 100)
                .toArray();
        double[] sizes = DoubleStream.of(errors).map(Math::abs).toArray();
        if (System.getProperty("simulation.count") != null) {
            System.out.printf(
                    "%s %s %s: %d of 200 found, median %.4f, 95%% within %.3f%n",
                    shape,
                    density,
                    plants,
                    Residuals.present(errors).length,
                    Residuals.median(errors),
                    Residuals.percentile(sizes, 0.95));
        }
        assertThat(Residuals.present(errors)).hasSizeGreaterThan(185);
        assertThat(Residuals.median(errors)).isCloseTo(0, within(0.006));
        assertThat(Residuals.percentile(sizes, 0.95)).isLessThan(0.06);
    }

    @Test
    void aMarkInAGapIsNotReached() {
        assertThat(cloud(SLOPE, 4, 0, 8).sight("", true, false).how()).contains("in a gap");
    }

    @Test
    void aMarkBeyondTheEdgeIsNotReached() {
        Surroundings round = new Surroundings();
        IntStream.range(0, 100).forEach(i -> round.add(new Neighbour(0.5 + i % 10, i / 10 - 4.5, 100), false));
        assertThat(round.sight("", true, false).isReached()).isFalse();
    }

    @Test
    void aLeafRightOverTheMarkIsNotTheMark() {
        Surroundings round = cloud(SLOPE, 10, 0.3, 0);
        round.add(new Neighbour(0, 0, 104), false);
        assertThat(round.sight("", true, false).height()).isCloseTo(100, within(0.05));
    }

    @Test
    void pointsOnTwoScanLinesGiveAPlane() {
        Surroundings round = new Surroundings();
        for (int i = 0; i < 100; i++) {
            double east = i / 2 * 0.1 - 2.47;
            double north = i % 2 == 0 ? 0.6 : -0.9;
            round.add(new Neighbour(east, north, SLOPE.applyAsDouble(east, north)), false);
        }
        assertThat(round.sight("", true, false).height()).isCloseTo(100, within(1e-6));
    }
}
