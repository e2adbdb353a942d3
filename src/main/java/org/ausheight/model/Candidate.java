package org.ausheight.model;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * An open grid file, with the verdict on whether it is what its name claims. Each finding is made when first wanted,
 * and kept. Thread-safe. A damaged block gives {@link UncheckedIOException}.
 */
final class Candidate {
    private final InstalledGrid claim;
    private final GridFile grid;
    private final GridLabels labels;
    private final Map<Candidate, GridGap> gaps = new WeakHashMap<>();
    private @Nullable Verdict verdict;
    private @Nullable Grid sigmas;

    /** Why it may not be used, if so; and otherwise what is odd about it, in sentences. */
    record Verdict(@Nullable String refusal, List<String> doubts) {}

    Candidate(InstalledGrid claim, GridFile grid) {
        this.claim = claim;
        this.grid = grid;
        this.labels = new GridLabels(claim, grid.metadata());
    }

    InstalledGrid claim() {
        return claim;
    }

    GridFile grid() {
        return grid;
    }

    Lattice lattice() {
        return grid.values().lattice();
    }

    boolean isLabelled() {
        return labels.confirmName();
    }

    /** How strongly the file itself bears out its name: 2 by the published value, 1 by its metadata, else 0. */
    int evidence() {
        return ModelTraits.confirm(claim.model(), grid.values()) ? 2 : isLabelled() ? 1 : 0;
    }

    synchronized GridGap gapTo(Candidate other) {
        GridGap gap = gaps.get(other);
        if (gap == null) {
            gap = GridGap.sampled(grid.values(), other.grid.values());
            gaps.put(other, gap);
        }
        return gap;
    }

    synchronized Verdict verdict() {
        if (verdict == null) {
            verdict = judge();
        }
        return verdict;
    }

    private Verdict judge() {
        String refusal = labels.contradiction();
        // A site datum may have any false origin and any nodes.
        if (refusal != null || claim.model().datum().isSite()) {
            return new Verdict(refusal, List.of());
        }
        GridValues values = new GridValues(grid.values());
        refusal = claim.isUncertainty() ? values.whyNoUncertainty() : values.whyNoSurface();
        if (refusal == null && claim.model().datum().isWorldGeoid()) {
            return WorldGeoidTraits.judge(claim, lattice(), values);
        }
        if (refusal == null && !claim.isUncertainty()) {
            refusal = ModelTraits.contradiction(claim.model(), grid.values());
        }
        return new Verdict(refusal, refusal == null ? doubts(values) : List.of());
    }

    private List<String> doubts(GridValues values) {
        List<String> doubts = new ArrayList<>();
        Path name = claim.file().getFileName();
        if (!lattice().isOnWholeMinutes()) {
            doubts.add(
                    "The nodes of " + name
                            + " are not on whole minutes, as the official grid's are. It may be resampled, or half a cell out.");
        } else if (lattice().isBetweenWholeSteps()) {
            doubts.add("The nodes of " + name + " lie halfway between the usual ones. It may be half a cell out.");
        }
        if (!claim.isUncertainty()) {
            String remedy = ". It may not be " + claim.model() + ": run 'ausheight grids verify'.";
            String odd = values.doubt();
            String missed = labels.saySynthetic() ? null : ModelTraits.doubt(claim.model(), grid.values());
            if (odd != null) {
                doubts.add("The values of " + name + " " + odd + remedy);
            } else if (missed != null) {
                doubts.add(name + " " + missed + remedy);
            }
        }
        return List.copyOf(doubts);
    }

    /** An error grid has 0 where it has no estimate. Interpolating towards that would understate the uncertainty. */
    synchronized Grid sigmas() {
        if (sigmas == null) {
            Grid stored = grid.values();
            sigmas = new Grid(stored.lattice(), (window, nodes) -> {
                for (int y = 0; y < window.height(); y++) {
                    for (int x = 0; x < window.width(); x++) {
                        double sigma = stored.node(window.x() + x, window.y() + y);
                        nodes[y * window.width() + x] = sigma > 0 ? sigma : Double.NaN;
                    }
                }
            });
        }
        return sigmas;
    }
}
