package org.ausheight.survey.levelling;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A network corrected and adjusted.
 *
 * @param reduction null if no height system was applied
 * @param gaugeShift what was added to the tide gauges' heights to bring them to the level of the GNSS marks
 */
record Levelling(Adjustment adjustment, @Nullable Reduction reduction, OptionalDouble gaugeShift) {
    public static Levelling of(
            Network observed, List<Control> given, Map<String, Location> locations, @Nullable HeightSystem system) {
        Network network = observed;
        List<Control> control = given;
        Reduction reduction = null;
        if (system != null) {
            reduction = new Reduction(observed, Adjustment.of(observed, given), locations, system);
            // Dynamic corrections reach metres, so the provisional heights need a second round.
            reduction = new Reduction(observed, inSystem(reduction, given), locations, system);
            network = reduction.correctedNetwork();
            control = given.stream().map(reduction::inSystem).toList();
        }
        OptionalDouble shift = gaugeShift(network, control);
        List<Control> shifted = control.stream()
                .map(mark -> mark.source() == Control.Source.TIDE_GAUGE
                        ? mark.withHeight(mark.height() + shift.orElse(0))
                        : mark)
                .toList();
        return new Levelling(Adjustment.of(network, shifted), reduction, shift);
    }

    private static Adjustment inSystem(Reduction reduction, List<Control> given) {
        return Adjustment.of(
                reduction.correctedNetwork(),
                given.stream().map(reduction::inSystem).toList());
    }

    /**
     * An ocean model and a quasigeoid have different zeros. The difference is the mean misfit at the GNSS marks when
     * only the gauges hold the network (Filmer 2010, chapter 8).
     */
    private static OptionalDouble gaugeShift(Network network, List<Control> control) {
        List<Control> gauges = withSource(control, Control.Source.TIDE_GAUGE);
        List<Control> gnss = withSource(control, Control.Source.GNSS);
        if (gauges.isEmpty() || gnss.isEmpty()) {
            return OptionalDouble.empty();
        }
        // Equal and tight rather than fixed, so that two gauges may share a mark.
        Adjustment held = Adjustment.of(
                network,
                gauges.stream()
                        .map(gauge -> new Control(gauge.id(), gauge.height(), 1e-6, gauge.source()))
                        .toList());
        return gnss.stream()
                .mapToDouble(mark -> mark.height() - held.height(mark.id()))
                .filter(Double::isFinite)
                .average();
    }

    private static List<Control> withSource(List<Control> control, Control.Source source) {
        return control.stream().filter(mark -> mark.source() == source).toList();
    }
}
