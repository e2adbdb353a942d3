package org.ausheight.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.ausheight.install.PublishedFile;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Model;

/** Describes a model as it is installed. */
final class ModelListing {
    private ModelListing() {}

    /** A model, its files and what they cover. */
    static void print(Model model, GridCatalog catalog, PrintWriter out) {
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
                    Box.of(nodes) + ", " + nodes.columns() + " x " + nodes.rows() + " nodes"
                            + (grid.xi() != null && role.equals("grid") ? ", with deflections" : ""));
        } catch (UncheckedIOException e) {
            line(out, "", "UNREADABLE: " + (e.getCause() == null ? e : e.getCause()).getMessage());
        }
    }

    static void line(PrintWriter out, String label, String text) {
        out.printf("  %-12s %s%n", label, Text.oneLine(text));
    }
}
