package org.ausheight.inspect;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;

/** What a listing of the grids says, on the command line and in GeoServer. Only a file's header is read. */
public final class GridFacts {
    private GridFacts() {}

    /** The models that a conversion may choose unasked, then any others that have a file. */
    public static List<Model> models(GridCatalog catalog) {
        return Stream.concat(
                        PublishedFile.CURRENT.stream(),
                        catalog.installed().stream().map(InstalledGrid::model))
                .distinct()
                .toList();
    }

    /** Every file that is named as the model's grid, or as its uncertainty. */
    public static List<InstalledGrid> files(Model model, GridCatalog catalog) {
        return catalog.installed().stream()
                .filter(grid -> grid.model().equals(model))
                .toList();
    }

    public static boolean isInUse(InstalledGrid grid, GridCatalog catalog) {
        return catalog.file(grid.model(), grid.isUncertainty())
                .filter(grid.file()::equals)
                .isPresent();
    }

    /** Such as "GDA2020 ellipsoid to AHD". */
    public static String purpose(Model model) {
        return model.frame() + " ellipsoid to " + (model.datum().isSite() ? "a site datum" : model.datum())
                + (model.isWithdrawn() ? ", withdrawn as biased" : "");
    }

    /** What to say of a grid that is not installed. */
    public static String absence(Model model, boolean uncertainty) {
        String fetch = "missing: run 'ausheight grids fetch " + model + "'";
        if (uncertainty) {
            return PublishedFile.uncertaintyOf(model).isPresent() ? fetch : "none";
        }
        return model.datum().isSite() || model.isWithdrawn() ? "missing" : fetch;
    }

    public static String folder(Path folder) {
        return folder + (Files.isDirectory(folder) ? "" : " (no such folder)");
    }

    public static String size(Path file) {
        return PublishedFile.size(file.toFile().length());
    }

    /** What a file covers, or why that cannot be read. */
    public static String extent(Path file, boolean uncertainty) {
        try {
            GridFile grid = GridFile.open(file);
            Lattice nodes = grid.values().lattice();
            return Box.coveredBy(nodes) + ", " + nodes.columns() + " x " + nodes.rows() + " nodes"
                    + (grid.xi() != null && !uncertainty ? ", with deflections" : "");
        } catch (UncheckedIOException e) {
            return "UNREADABLE: " + (e.getCause() == null ? e : e.getCause()).getMessage();
        }
    }
}
