package org.ausheight.model;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the files that claim to be one model, or its uncertainty: the first that is sound, else the first that
 * is only doubtful, and never one that is refused. It keeps what the user must be told about the others.
 */
final class GridChoice {
    private final List<Candidate> usable = new ArrayList<>();
    private final Map<InstalledGrid, HeightException> refused = new LinkedHashMap<>();
    private final @Nullable Candidate chosen;

    /** {@code claims} has at least one, best first. {@code installed} has those of every model. */
    GridChoice(List<InstalledGrid> claims, List<InstalledGrid> installed) {
        for (InstalledGrid claim : claims) {
            try {
                usable.add(admit(claim, installed));
            } catch (HeightException e) {
                refused.put(claim, e);
            } catch (UncheckedIOException e) {
                refused.put(claim, new HeightException(String.valueOf(e.getMessage()), e));
            }
        }
        chosen = best(usable);
    }

    private static @Nullable Candidate best(List<Candidate> usable) {
        Candidate best = null;
        for (Candidate candidate : usable) {
            best = best == null || rank(candidate) < rank(best) ? candidate : best;
        }
        return best;
    }

    /** Nodes out of place count most, since such a file agrees with a sound one in all else. */
    private static int rank(Candidate candidate) {
        boolean misplaced =
                !candidate.lattice().isOnWholeMinutes() || candidate.lattice().isBetweenWholeSteps();
        return candidate.verdict().doubts().isEmpty() ? 0 : misplaced ? 2 : 1;
    }

    private static Candidate admit(InstalledGrid claim, List<InstalledGrid> installed) {
        Candidate candidate = OpenGrids.open(claim);
        String refusal = candidate.verdict().refusal();
        refusal = refusal != null ? refusal : Copies.whyACopy(candidate, installed);
        if (refusal == null) {
            return candidate;
        }
        Model model = claim.model();
        String remedy = model.datum().isSite()
                ? "make the site datum again with 'ausheight fit'."
                : model.isWithdrawn() ? "install the real one." : "run 'ausheight grids fetch " + model + "'.";
        throw new HeightException(Text.oneLine(claim.file().toString()) + " is refused as " + role(claim) + ": "
                + refusal + ". Remove it or give it its right name, and if no other file serves, " + remedy);
    }

    private static String role(InstalledGrid claim) {
        return (claim.isUncertainty() ? "the uncertainty of " : "") + claim.model();
    }

    boolean isEmpty() {
        return chosen == null;
    }

    /** @throws HeightException if every file is refused */
    Candidate chosen() {
        if (chosen == null) {
            throw refused.values().iterator().next();
        }
        return chosen;
    }

    /** What is wrong with the file in use, and with each of the others. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (HeightException refusal : refused.values()) {
            warnings.add("Passed over: " + refusal.getMessage());
        }
        for (Candidate candidate : usable) {
            warnings.addAll(faults(candidate, false));
        }
        return warnings;
    }

    List<String> faults(InstalledGrid claim, boolean atEveryNode) {
        for (Candidate candidate : usable) {
            if (candidate.claim().equals(claim)) {
                return faults(candidate, atEveryNode);
            }
        }
        HeightException refusal = refused.get(claim);
        return refusal == null ? List.of() : List.of(String.valueOf(refusal.getMessage()));
    }

    private List<String> faults(Candidate candidate, boolean atEveryNode) {
        List<String> faults = new ArrayList<>();
        Candidate used = chosen();
        InstalledGrid claim = candidate.claim();
        boolean isUsed = claim.equals(used.claim());
        // Half a cell makes no difference to an uncertainty.
        for (String doubt : claim.isUncertainty() && isUsed
                ? List.<String>of()
                : candidate.verdict().doubts()) {
            faults.add((isUsed ? "" : "Passed over: ") + doubt);
        }
        if (isUsed) {
            return faults;
        }
        try {
            GridGap gap = atEveryNode
                    ? GridGap.atEveryNode(used.grid().values(), candidate.grid().values())
                    : used.gapTo(candidate);
            if (gap.matters()) {
                faults.add(Text.oneLine("Two files of " + role(claim) + " disagree, by " + gap + ": "
                        + used.claim().file() + ", which is used, and " + claim.file()
                        + ". Remove the wrong one; 'ausheight grids verify' may tell which."));
            }
        } catch (UncheckedIOException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
        return faults;
    }
}
