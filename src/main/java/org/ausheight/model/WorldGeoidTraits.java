package org.ausheight.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;

/** Tells the world geoids apart without metadata: by the spacing of their nodes, and by the embedded extract of EGM96. */
final class WorldGeoidTraits {
    /** In metres RMS. It allows for a format that rounds to the centimetre. */
    private static final double SAME = 0.005;

    private WorldGeoidTraits() {}

    /** For values that could be a geoid's. */
    static Candidate.Verdict judge(InstalledGrid claim, Lattice nodes, GridValues values) {
        boolean claimsEgm96 = claim.model().equals(Model.EGM96);
        boolean isEgm96 = values.misfit() < SAME;
        boolean isOther = values.misfit() >= SAME;
        if (claimsEgm96 && isOther && hasStep(nodes, 2.5)) {
            return new Candidate.Verdict(
                    "it has the 2.5-minute nodes of EGM2008, and its values are not EGM96's", List.of());
        }
        if (!claimsEgm96 && isEgm96 && hasStep(nodes, 15)) {
            return new Candidate.Verdict("it has the 15-minute nodes of EGM96, and its values", List.of());
        }
        List<String> doubts = new ArrayList<>();
        Path name = claim.file().getFileName();
        // NGA also publishes EGM2008 at one minute, for the whole world.
        boolean spaced =
                claimsEgm96 ? hasStep(nodes, 15) : hasStep(nodes, 2.5) || (hasStep(nodes, 1) && nodes.turn() > 0);
        if (!spaced || !isWhole(nodes.column(0)) || !isWhole(nodes.row(0))) {
            doubts.add("The nodes of " + name + " are not those of " + claim.model() + ", which are at multiples of "
                    + (claimsEgm96 ? "15" : "2.5")
                    + " minutes. It may be resampled, half a cell out, or another model.");
        }
        if (claimsEgm96 ? isOther : isEgm96 || values.departs()) {
            doubts.add("The values of " + name + " are "
                    + (isEgm96 ? "those of" : Text.fixed(values.misfit(), 2) + " m RMS from") + " EGM96. It may not be "
                    + claim.model() + ": run 'ausheight grids verify'.");
        }
        return new Candidate.Verdict(null, List.copyOf(doubts));
    }

    private static boolean hasStep(Lattice nodes, double minutes) {
        return Math.abs(60 * nodes.longitudeStep() - minutes) + Math.abs(60 * nodes.latitudeStep() - minutes) < 0.001;
    }

    private static boolean isWhole(double cells) {
        return Math.abs(cells - Math.rint(cells)) < 0.01;
    }
}
