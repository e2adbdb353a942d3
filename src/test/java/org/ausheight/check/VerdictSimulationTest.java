package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measures the rule on surveys whose datum is known. The figures in docs/check.md are printed by
 * {@code mvn test -Dtest=VerdictSimulationTest -Dsimulation.count=10000}.
 */
class VerdictSimulationTest {
    private static final int COUNT = Integer.getInteger("simulation.count", 400);
    private static final List<HeightDatum> DATUMS =
            List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS, HeightDatum.EGM96, HeightDatum.EGM2008);
    private static final int AHD = 1;
    private static final double AUSGEOID_SIGMA = 0.1;

    /** The biases are 1-sigma values, drawn once for a survey. With {@code apart} NaN, the datums lie as they may. */
    private record Conditions(
            int marks, double noise, double fileBias, double modelError, double apart, int blunders) {}

    private record Rates(double right, double wrong) {}

    private static Rates simulate(Conditions conditions) {
        Random random = new Random(13);
        int right = 0;
        int wrong = 0;
        for (int i = 0; i < COUNT; i++) {
            int truth = random.nextInt(DATUMS.size());
            HeightDatum named = survey(conditions, truth, random).fits().orElse(null);
            right += DATUMS.get(truth).equals(named) ? 1 : 0;
            wrong += named != null && !DATUMS.get(truth).equals(named) ? 1 : 0;
        }
        Rates rates = new Rates(100.0 * right / COUNT, 100.0 * wrong / COUNT);
        if (System.getProperty("simulation.count") != null) {
            System.out.println(conditions + " " + rates);
        }
        return rates;
    }

    /** Each datum's height above the ellipsoid, by its model. */
    private static double[] separations(double apart, Random random) {
        double geoid = random.nextDouble(-33, 72);
        if (Double.isNaN(apart)) {
            return IntStream.range(0, DATUMS.size())
                    .mapToDouble(datum -> datum == 0 ? 0 : geoid + 0.35 * random.nextGaussian())
                    .toArray();
        }
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
        Collections.shuffle(order, random);
        return IntStream.range(0, DATUMS.size())
                .mapToDouble(datum -> datum == 0 ? 0 : Math.copySign(5, geoid) + geoid + apart * order.get(datum - 1))
                .toArray();
    }

    private static Verdict survey(Conditions conditions, int truth, Random random) {
        double[] modelled = separations(conditions.apart, random);
        double[] actual = modelled.clone();
        actual[AHD] += conditions.modelError * random.nextGaussian();
        int ofMarks = random.nextInt(2);
        double bias = conditions.fileBias * random.nextGaussian();
        double[] ground = random.doubles(conditions.marks, 100, 150).toArray();
        double[] found = IntStream.range(0, ground.length)
                .mapToDouble(i -> ground[i]
                        - actual[truth]
                        + bias
                        + conditions.noise * random.nextGaussian()
                        + (i < conditions.blunders ? random.nextDouble(-5, 5) : 0))
                .toArray();
        List<Trial> trials = new ArrayList<>();
        for (int datum = 0; datum < DATUMS.size(); datum++) {
            double sigma = datum == AHD || ofMarks == AHD ? AUSGEOID_SIGMA : 0;
            for (Frame frame : datum == 0 ? Suppose.FRAMES : Collections.<Frame>singletonList(null)) {
                double shift =
                        modelled[ofMarks] - actual[ofMarks] - modelled[datum] + (frame == Frame.GDA94 ? 0.09 : 0);
                double[] expected =
                        DoubleStream.of(ground).map(height -> height + shift).toArray();
                trials.add(new Trial(DATUMS.get(datum), frame, "", found, expected, sigma, 1));
            }
        }
        return Verdict.of(trials, new double[ground.length], 1, datum -> false);
    }

    @ParameterizedTest
    @CsvSource({"10, 0.02, 0", "10, 0.05, 0", "30, 0.05, 0", "10, 0.05, 2"})
    void aPlainCaseIsNamed(int marks, double noise, int blunders) {
        Rates rates = simulate(new Conditions(marks, noise, 0, 0, 0.3, blunders));
        assertThat(rates.right).isGreaterThan(blunders == 0 ? 98 : 94);
        assertThat(rates.wrong).isZero();
    }

    @ParameterizedTest
    @CsvSource({"3, 0.05", "10, 0.05", "30, 0.05", "300, 0.05", "3, 0.3", "30, 0.3", "5, 3", "30, 3"})
    void aWrongDatumIsRarelyNamedWhateverTheNumberOfMarks(int marks, double noise) {
        double bias = Math.hypot(0.05, noise / 2);
        Rates rates = simulate(new Conditions(marks, noise, bias, AUSGEOID_SIGMA, Double.NaN, marks / 10));
        assertThat(rates.wrong).isLessThan(2);
        assertThat(rates.right).isGreaterThan(10);
    }

    @Test
    void biasesTwiceAsLargeAsAssumedStillSeldomMislead() {
        assertThat(simulate(new Conditions(30, 0.05, 0.1, 0.2, Double.NaN, 3)).wrong)
                .isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource({"30", "300"})
    void noNumberOfMarksSeparatesDatumsThatAreCentimetresApart(int marks) {
        Rates rates = simulate(new Conditions(marks, 0.02, 0, 0, 0.04, 0));
        // A fifth of the files are ellipsoidal.
        assertThat(rates.right).isBetween(15.0, 25.0);
        assertThat(rates.wrong).isZero();
    }

    @Test
    void twoMarksNameNothing() {
        assertThat(simulate(new Conditions(2, 0.01, 0, 0, 1, 0))).isEqualTo(new Rates(0, 0));
    }
}
