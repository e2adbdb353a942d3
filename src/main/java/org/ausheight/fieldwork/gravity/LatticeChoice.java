package org.ausheight.fieldwork.gravity;

import org.ausheight.grid.Box;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;
import org.ausheight.survey.SurveyException;
import org.jspecify.annotations.Nullable;

/**
 * Which nodes a computation has. All are in degrees.
 *
 * @param step null for a grid's own nodes, or else one minute
 * @param box null for all the data
 * @param margin how far beyond the box the nodes must go, in degrees of arc
 */
public record LatticeChoice(@Nullable Double step, @Nullable Box box, double margin) {
    private static final double USUAL_STEP = 1 / 60.0;
    /** A national grid at one minute has 7 million; this many fit a heap of 2 GB. */
    private static final long MOST_NODES = 12_000_000;

    double stepOrUsual() {
        return step == null ? USUAL_STEP : step;
    }

    /** The box with its margin and so much more, or else the whole Earth. */
    Box wanted(double more) {
        if (box == null) {
            return new Box(-540, -90, 540, 90);
        }
        Box tall = box.grown(margin + more);
        double poleward = Math.min(89, Math.max(-tall.south(), tall.north()));
        double wider = Math.min(180, (margin + more) / Math.cos(Math.toRadians(poleward)));
        return new Box(box.west() - wider, tall.south(), box.east() + wider, tall.north());
    }

    /** The wanted nodes within the data's extent. They are at multiples of the step, unless they are the data's own. */
    public Lattice within(Box data, @Nullable Lattice own, String source) {
        Lattice origin = own != null && step == null ? own : new Lattice(0, 0, stepOrUsual(), stepOrUsual(), 1, 1);
        Lattice nodes = origin.covering(box == null ? null : wanted(0), data);
        long columns = nodes.columns();
        long rows = nodes.rows();
        if (!(columns >= 2 && rows >= 2)) {
            throw new SurveyException(source + " covers " + data + ", which leaves fewer than 2 by 2 nodes"
                    + (box == null ? ". Give a smaller --step." : " around --bbox. Check that, and --step."));
        }
        if (columns * rows > MOST_NODES) {
            throw new SurveyException(source + " covers " + data + ", which takes "
                    + Text.count(columns * rows, "node") + ". The limit is " + Text.count(MOST_NODES, "node")
                    + ": give a larger --step or a smaller --bbox.");
        }
        return nodes;
    }
}
