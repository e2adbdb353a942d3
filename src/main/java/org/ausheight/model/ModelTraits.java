package org.ausheight.model;

import org.ausheight.grid.Grid;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** Tells the official models apart without metadata: by the value at one point, and by the layout of a whole grid. */
final class ModelTraits {
    /** Read from PROJ's copy of AUSGeoid98, in metres. */
    private static final double AUSGEOID98_VALUE = 19.5635;

    private ModelTraits() {}

    /** Whether a grid has its model's published value, which settles what it is. */
    static boolean confirm(Model model, Grid grid) {
        return gives(grid, model.publishedValue());
    }

    /** Which other model a grid shows itself to be, or null. */
    static @Nullable String contradiction(Model model, Grid grid) {
        Lattice nodes = grid.lattice();
        for (Model other : Model.OFFICIAL) {
            if (!other.equals(model) && hasStep(nodes, 1) && gives(grid, other.publishedValue())) {
                return "it has the published value of " + other + ", " + other.publishedValue() + " m at " + place();
            }
        }
        if (!model.equals(Model.AUSGEOID98) && hasStep(nodes, 2) && gives(grid, AUSGEOID98_VALUE)) {
            return "it has the two-minute nodes of AUSGeoid98, and its value at " + place();
        }
        // AUSGeoid2020 alone has no values far out to sea.
        if (model.datum().equals(HeightDatum.AVWS) && spans(nodes, 93, -61, 174) && !hasFarCorner(grid)) {
            return "it has no values far out to sea, like AUSGeoid2020 and unlike AGQG";
        }
        if (model.equals(Model.AUSGEOID2020) && spans(nodes, 108, -46, 160) && hasFarCorner(grid)) {
            return "it has the extent of AUSGeoid09, and values far out to sea where AUSGeoid2020 has none";
        }
        return null;
    }

    /** How a grid at the official spacing misses the published value, or null. A coarser one cannot be held to it. */
    static @Nullable String doubt(Model model, Grid grid) {
        double value = hasStep(grid.lattice(), 1) ? at(grid, Interpolation.BILINEAR) : Double.NaN;
        return Math.abs(value - model.publishedValue()) > 0.01
                ? "gives " + Text.fixed(value, 3) + " m at " + place() + ", where " + model.publishedValue()
                        + " m is published"
                : null;
    }

    private static boolean gives(Grid grid, double value) {
        return !Double.isNaN(value)
                && (Math.abs(at(grid, Interpolation.BICUBIC) - value) <= Model.CHECK_TOLERANCE
                        || Math.abs(at(grid, Interpolation.BILINEAR) - value) <= Model.CHECK_TOLERANCE);
    }

    private static double at(Grid grid, Interpolation interpolation) {
        return grid.value(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE, interpolation);
    }

    private static String place() {
        return Text.position(Model.CHECK_LONGITUDE, Model.CHECK_LATITUDE);
    }

    private static boolean hasStep(Lattice nodes, int minutes) {
        return Math.abs(60 * nodes.longitudeStep() - minutes) < 0.01;
    }

    /** To within a node, since the official files differ in whether they have the last row and column. */
    private static boolean spans(Lattice nodes, double west, double south, double east) {
        return hasStep(nodes, 1)
                && Math.abs(nodes.north() + 8) < 0.02
                && Math.abs(nodes.west() - west) < 0.02
                && Math.abs(nodes.south() - south) < 0.02
                && Math.abs(nodes.east() - east) < 0.02;
    }

    /** Just inside the south-east corner, as resampling may have emptied the edge. */
    private static boolean hasFarCorner(Grid grid) {
        return !Double.isNaN(
                grid.node(grid.lattice().columns() - 3, grid.lattice().rows() - 3));
    }
}
