package org.ausheight.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ausheight.inspect.GridFacts;
import org.ausheight.inspect.PublishedFile;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Model;

/** Describes a model as it is installed. */
final class ModelListing {
    private ModelListing() {}

    /** A model, its files and what they cover. */
    static void print(Model model, GridCatalog catalog, PrintWriter out) {
        boolean onlyByName =
                !model.datum().isSite() && !model.datum().isWorldGeoid() && !PublishedFile.CURRENT.contains(model);
        out.println(model + ": " + GridFacts.purpose(model) + (onlyByName ? ", used only with --model" : ""));
        describe(model, false, catalog, out);
        describe(model, true, catalog, out);
    }

    private static void describe(Model model, boolean uncertainty, GridCatalog catalog, PrintWriter out) {
        String role = uncertainty ? "uncertainty" : "grid";
        Path file = catalog.file(model, uncertainty).orElse(null);
        if (file == null) {
            line(out, role, GridFacts.absence(model, uncertainty));
        } else {
            line(out, role, file + " (" + GridFacts.size(file) + ")");
            line(out, "", GridFacts.extent(file, uncertainty));
        }
    }

    static void line(PrintWriter out, String label, String text) {
        out.printf("  %-12s %s%n", label, Text.oneLine(text));
    }
}
