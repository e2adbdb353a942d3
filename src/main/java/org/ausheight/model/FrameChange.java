package org.ausheight.model;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/** What is said of a passage from one frame to another: its operations, its accuracy, and what it takes on trust. */
@Internal
public record FrameChange(DatedFrame from, DatedFrame to) {
    /** In metres, as EPSG rates 8048 and most steps between world-wide frames, and then 8049. */
    private static final double STEP_ACCURACY = 0.01;

    private static final double PLATE_ACCURACY = 0.03;

    /** In metres a year, in the south-east and in the north-west. */
    private static final double SLOWEST = 0.057;

    private static final double FASTEST = 0.070;

    /** Whether a world-wide frame with no epoch is taken as one that is fixed to the plate. */
    boolean lacksEpoch() {
        return from.isWorldWide() != to.isWorldWide() && !from.isDated() && !to.isDated();
    }

    private boolean followsPlate() {
        return !Objects.equals(from.epoch(), to.epoch());
    }

    /** The codes of EPSG's operations, in order. Those that would undo each other are left out. */
    private List<String> operations() {
        List<String> there = toGda2020(from.taken());
        List<String> back = toGda2020(to.taken());
        while (!there.isEmpty()
                && !back.isEmpty()
                && !followsPlate()
                && there.get(there.size() - 1).equals(back.get(back.size() - 1))) {
            there.remove(there.size() - 1);
            back.remove(back.size() - 1);
        }
        Collections.reverse(back);
        there.addAll(back);
        return there;
    }

    private static List<String> toGda2020(DatedFrame frame) {
        List<String> codes = new ArrayList<>();
        if (frame.isDated()) {
            codes.addAll(
                    frame.awaitsEpoch() && frame.realisation() == null
                            ? List.of()
                            : frame.realised().operations());
            codes.add("8049");
        } else if (frame.frame() == Frame.GDA94) {
            codes.add("8048");
        }
        return codes;
    }

    /** What is done, or empty if it is nothing. */
    public Optional<String> steps() {
        List<String> codes = operations();
        String names = codes.stream().distinct().map("EPSG:"::concat).collect(Collectors.joining(", "));
        return codes.isEmpty()
                ? Optional.empty()
                : Optional.of(realised(from) + " to " + realised(to) + " by the 3D Helmert, " + names);
    }

    private static DatedFrame realised(DatedFrame frame) {
        return frame.isDated() && !frame.awaitsEpoch()
                ? DatedFrame.of(frame.realised()).at(frame.epoch())
                : frame.taken();
    }

    /** The square of the nominal accuracy, in square metres. */
    double variance() {
        return operations().stream()
                .mapToDouble(code -> Math.pow(code.equals("8049") ? PLATE_ACCURACY : STEP_ACCURACY, 2))
                .sum();
    }

    /** What must be said with the results. */
    Optional<String> warning() {
        if (lacksEpoch()) {
            return Optional.of(from.isWorldWide() ? undatedWarning(from, to) : undatedWarning(to, from));
        }
        return from.isDated() && to.isDated() && followsPlate()
                ? Optional.of(
                        "The change of epoch follows the Australian plate, and is wrong for a place on any other.")
                : Optional.empty();
    }

    /** A world-wide frame's positions are taken as those of whichever frame they meet. */
    private static String undatedWarning(DatedFrame worldWide, DatedFrame fixed) {
        Realisation realisation = worldWide.realisation();
        double years = LocalDate.now(ZoneOffset.UTC).toEpochDay() / 365.2425 + 1970 - fixed.fixedYear();
        return worldWide.name() + " has no epoch, so it is taken as GDA2020"
                + (fixed.frame() == Frame.GDA94 ? " in height and as GDA94 in position" : "")
                + ". For a survey made now that is " + Text.fixed(years * SLOWEST, 1) + " to "
                + Text.fixed(years * FASTEST, 1) + " m out in position, and "
                + (realisation == null || realisation.isCloseInHeight() ? "under 1 cm" : "some centimetres")
                + " in height"
                + (realisation == null ? "; EPSG rates plain WGS 84 at 3 m" : "")
                + ". Give the epoch, as in --epoch 2026.9 or EPSG:9989@2026.9.";
    }
}
