package org.ausheight.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.conversion.Units;
import org.ausheight.model.HeightDatum;

/**
 * A usual mistake, as a trial of what the marks' heights would be after it.
 *
 * @param words the mistake, as it reads in a sentence
 */
record Slip(Kind kind, String words, Trial trial) {
    enum Kind {
        FEET,
        METRES,
        SIGN,
        FEET_AND_SIGN,
        TWICE
    }

    /** {@code metresPerUnit} is the unit in which the file was read. */
    static List<Slip> all(List<Trial> trials, double metresPerUnit) {
        double unit = Math.abs(metresPerUnit);
        String sign = metresPerUnit < 0 ? "upward heights, not depths" : "depths, with the sign reversed";
        List<Slip> slips = new ArrayList<>();
        for (Trial trial : trials) {
            slips.add(scaled(Kind.SIGN, "its values being " + sign, trial, -1));
            if (unit == 1) {
                slips.add(scaled(Kind.FEET, "its values being feet", trial, 1 / Units.FOOT));
                slips.add(scaled(Kind.FEET_AND_SIGN, "its values being feet, and " + sign, trial, -1 / Units.FOOT));
            } else {
                slips.add(scaled(Kind.METRES, "its values being metres, whatever unit it declares", trial, unit));
            }
            trials.stream()
                    .filter(from -> from.isPlacedAs(trial) && isUsual(from.datum(), trial.datum()))
                    .forEach(from -> slips.add(twice(from, trial)));
        }
        return slips.stream().filter(slip -> slip.trial.count() > 0).toList();
    }

    private static boolean isUsual(HeightDatum from, HeightDatum to) {
        return !from.equals(to)
                && (from.isEllipsoidal() || to.isEllipsoidal() || EveryDatum.NATIONAL.containsAll(List.of(from, to)));
    }

    private static Slip scaled(Kind kind, String words, Trial trial, double gain) {
        double[] expected =
                DoubleStream.of(trial.expected()).map(height -> gain * height).toArray();
        return new Slip(kind, words, changed(trial, expected, trial.modelSigma(), Math.abs(gain)));
    }

    /** It gives the same heights as the opposite conversion does with the wrong sign. */
    private static Slip twice(Trial from, Trial to) {
        double[] expected = IntStream.range(0, to.expected().length)
                .mapToDouble(i -> 2 * to.expected()[i] - from.expected()[i])
                .toArray();
        return new Slip(
                Kind.TWICE,
                from.datum() + " to " + to.datum() + " applied twice, or " + to.datum() + " to " + from.datum()
                        + " applied backwards",
                changed(to, expected, Math.max(from.modelSigma(), to.modelSigma()), 1));
    }

    private static Trial changed(Trial trial, double[] expected, double modelSigma, double gain) {
        return new Trial(trial.datum(), trial.frame(), trial.models(), trial.found(), expected, modelSigma, gain);
    }
}
