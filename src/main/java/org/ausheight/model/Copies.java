package org.ausheight.model;

import java.io.UncheckedIOException;
import java.util.List;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** Finds one surface installed as two models. The file with less to show for its name is refused; if neither has more, both. */
final class Copies {
    private Copies() {}

    /** Which other model's file this one may be a copy of, or null. */
    static @Nullable String whyACopy(Candidate candidate, List<InstalledGrid> installed) {
        if (!isOfficialSurface(candidate.claim())) {
            return null;
        }
        for (InstalledGrid other : installed) {
            if (isOfficialSurface(other)
                    && !other.model().equals(candidate.claim().model())
                    && mayBeCopyOf(candidate, other, installed)) {
                return "its values are the same as those of "
                        + Text.oneLine(other.file().toString()) + ", and one surface cannot be both "
                        + candidate.claim().model() + " and " + other.model();
            }
        }
        return null;
    }

    private static boolean isOfficialSurface(InstalledGrid claim) {
        return !claim.isUncertainty() && Model.OFFICIAL.contains(claim.model());
    }

    private static boolean mayBeCopyOf(Candidate candidate, InstalledGrid claim, List<InstalledGrid> installed) {
        try {
            Candidate other = OpenGrids.open(claim);
            // Spares a sound installation the reading of models that are not in use.
            if (candidate.isLabelled() && !hasSameSize(candidate, other)) {
                return false;
            }
            return candidate.gapTo(other).isNil()
                    && other.verdict().refusal() == null
                    && standing(candidate, installed) <= standing(other, installed);
        } catch (HeightException | UncheckedIOException unreadable) {
            // That is reported when its own model is asked for.
            return false;
        }
    }

    private static boolean hasSameSize(Candidate a, Candidate b) {
        return a.lattice().columns() == b.lattice().columns()
                && a.lattice().rows() == b.lattice().rows();
    }

    /** Its own evidence counts first. Then it is the likelier stray if its model has another, different file. */
    private static int standing(Candidate candidate, List<InstalledGrid> installed) {
        for (InstalledGrid claim : installed) {
            if (!claim.isUncertainty()
                    && claim.model().equals(candidate.claim().model())
                    && differs(candidate, claim)) {
                return 2 * candidate.evidence();
            }
        }
        return 2 * candidate.evidence() + 1;
    }

    private static boolean differs(Candidate candidate, InstalledGrid claim) {
        try {
            Candidate rival = OpenGrids.open(claim);
            return rival.verdict().refusal() == null && candidate.gapTo(rival).matters();
        } catch (HeightException | UncheckedIOException unreadable) {
            return false;
        }
    }
}
