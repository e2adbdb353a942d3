package org.ausheight.cli.grids;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridException;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Internal;
import org.ausheight.grid.Lattice;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Model;
import org.ausheight.model.Text;

/** Describes a model as it is installed. */
@Internal
public final class ModelListing {
    private ModelListing() {}

    /** A model, its files and what they cover. */
    public static void print(Model model, GridCatalog catalog, PrintWriter out) {
        boolean onlyByName = !model.datum().isSite() && !PublishedFile.CURRENT.contains(model);
        out.println(model + ": " + model.frame() + " ellipsoid to "
                + (model.datum().isSite() ? "a site datum" : model.datum())
                + (model.isWithdrawn() ? ", withdrawn as biased" : "")
                + (onlyByName ? ", used only with --model" : ""));
        String fetch = "missing: run 'ausheight grids fetch " + model + "'";
        catalog.file(model, false)
                .ifPresentOrElse(
                        file -> describe("grid", file, out),
                        () -> line(out, "grid", model.datum().isSite() || model.isWithdrawn() ? "missing" : fetch));
        catalog.file(model, true)
                .ifPresentOrElse(
                        file -> describe("uncertainty", file, out),
                        () -> line(
                                out,
                                "uncertainty",
                                PublishedFile.uncertaintyOf(model).isPresent() ? fetch : "none"));
    }

    private static void describe(String role, Path file, PrintWriter out) {
        line(out, role, file + " (" + PublishedFile.size(file.toFile().length()) + ")");
        try {
            GridFile grid = GridFile.open(file);
            Lattice nodes = grid.values().lattice();
            line(
                    out,
                    "",
                    describe(Box.of(nodes)) + ", " + nodes.columns() + " x " + nodes.rows() + " nodes"
                            + (grid.xi() != null && role.equals("grid") ? ", with deflections" : ""));
        } catch (GridException e) {
            line(out, "", "UNREADABLE: " + (e.getCause() == null ? e : e.getCause()).getMessage());
        }
    }

    public static String describe(Box box) {
        return "latitude " + degrees(box.south()) + " to " + degrees(box.north()) + ", longitude " + degrees(box.west())
                + " to " + degrees(box.east());
    }

    private static String degrees(double value) {
        return Text.fixed(value, 3).replaceFirst("\\.?0+$", "");
    }

    static void line(PrintWriter out, String label, String text) {
        out.printf("  %-12s %s%n", label, Text.oneLine(text));
    }
}
