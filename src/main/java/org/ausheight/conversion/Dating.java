package org.ausheight.conversion;

import static org.ausheight.conversion.Declaration.EPOCH;
import static org.ausheight.conversion.Declaration.FRAME;
import static org.ausheight.conversion.Declaration.PLACE;
import static org.ausheight.conversion.Declaration.REALISATION;

import org.ausheight.conversion.Declaration.Statement;
import org.ausheight.conversion.Declaration.Weight;
import org.ausheight.conversion.Settlement.Problem;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightException;
import org.ausheight.model.Realisation;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Settlement} that finds the realisation and the epoch of a world-wide frame. In a frame that is fixed
 * to the plate, the data's epoch means nothing, and the caller's is a mistake unless the target can use it.
 */
final class Dating {
    private final Hearing hearing;
    private final boolean overrules;
    private final @Nullable Statement<Epoch> said;
    private final DatedFrame frame;

    /** {@code fixed} is what the data's positions and heights are in, or null if any of that is world-wide. */
    Dating(Hearing hearing, Declaration all, boolean overrules, @Nullable HorizontalCrs fixed) {
        this.hearing = hearing;
        this.overrules = overrules;
        if (fixed != null) {
            said = hearing.first(EPOCH);
            frame = DatedFrame.WGS84;
            refuseIdleEpoch(fixed);
            return;
        }
        hearing.insistOn(EPOCH);
        said = hearing.weigh(EPOCH);
        for (Statement<HorizontalCrs> crs : all.about(PLACE)) {
            HorizontalCrs place = crs.value();
            if (place != null) {
                place.datedFrame().map(DatedFrame::realisation).ifPresent(own -> hearing.infer(crs, REALISATION, own));
            }
        }
        Epoch epoch = hearing.use(said);
        // With no epoch they are all taken as GDA2020, so two of them contradict nothing.
        Statement<Realisation> named = epoch == null ? hearing.first(REALISATION) : hearing.weigh(REALISATION);
        // What is said to be plain WGS 84 is not assumed to be the target's realisation, or another row's.
        Realisation realisation = isAssumed(named) && !isAssumed(hearing.first(FRAME)) ? null : hearing.use(named);
        frame = dated(realisation == null ? DatedFrame.WGS84 : DatedFrame.of(realisation), epoch);
    }

    private static boolean isAssumed(@Nullable Statement<?> said) {
        return said == null || said.weight() == Weight.ASSUMED;
    }

    private DatedFrame dated(DatedFrame plain, @Nullable Epoch epoch) {
        try {
            return plain.at(epoch);
        } catch (HeightException e) {
            hearing.problems.add(
                    new Problem(plain + " cannot be transformed at an epoch", String.valueOf(e.getMessage())));
            return plain;
        }
    }

    private void refuseIdleEpoch(HorizontalCrs fixed) {
        Epoch epoch = said == null ? null : said.value();
        if (said != null
                && epoch != null
                && said.weight() == Weight.FIRM
                && hearing.isCallers(said)
                && fixed.datedFrame().filter(own -> own.isFixedAt(epoch)).isEmpty()) {
            String reason = Hearing.says(said) + ", but the positions are in " + fixed;
            hearing.problems.add(new Problem(reason, reason + ". " + DatedFrame.takesNoEpoch("That")));
        }
    }

    /** The same positions, on the realisation and at the epoch. */
    HorizontalCrs of(HorizontalCrs place) {
        return place.datedFrame().filter(DatedFrame::isWorldWide).isPresent() ? place.on(frame) : place;
    }

    /** The same for the frame of ellipsoidal heights, which may have an epoch of its own. */
    DatedFrame of(DatedFrame ellipsoid) {
        if (!ellipsoid.isWorldWide() || ellipsoid.isDated()) {
            return ellipsoid;
        }
        return frame.realisation() != null || ellipsoid.realisation() == null ? frame : dated(ellipsoid, frame.epoch());
    }

    /** Gives an epoch to a target that needs one. Plain WGS 84 does not take one that data on the plate happens to have. */
    HeightCrs lend(HeightCrs target) {
        Realisation wanted = target.datedFrame().realisation();
        boolean lends = said != null && (hearing.isCallers(said) || (wanted != null && wanted.isTransformed()));
        return lends ? target.orAt(hearing.use(said)) : target;
    }

    boolean isBinding() {
        return said != null && frame.isDated() && !frame.awaitsEpoch() && !(overrules && hearing.isCallers(said));
    }

    @Nullable
    String contradiction(Epoch own, String evidence) {
        return said == null || said.value() == null || said.value().agreesWith(own)
                ? null
                : Hearing.says(said) + ", but " + evidence + " says otherwise";
    }
}
