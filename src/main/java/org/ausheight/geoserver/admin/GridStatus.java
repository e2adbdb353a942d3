package org.ausheight.geoserver.admin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ausheight.inspect.GridCheck;
import org.ausheight.inspect.GridFacts;
import org.ausheight.inspect.PublishedFile;
import org.ausheight.io.JsonObject;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * One file of a model, or the lack of one.
 *
 * @param checks what {@code ausheight grids verify} finds, or what to do about a missing file
 */
record GridStatus(
        Model model,
        boolean isUncertainty,
        State state,
        @Nullable Path file,
        String extent,
        List<String> checks) {
    enum State {
        OK,
        FAILED,
        NOT_USED,
        MISSING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Reads every file whole. */
    static List<GridStatus> of(GridCatalog catalog) {
        List<GridStatus> grids = new ArrayList<>();
        for (Model model : GridFacts.models(catalog)) {
            for (boolean uncertainty : new boolean[] {false, true}) {
                List<InstalledGrid> files = GridFacts.files(model, catalog).stream()
                        .filter(grid -> grid.isUncertainty() == uncertainty)
                        .toList();
                files.forEach(grid -> grids.add(checked(grid, catalog)));
                if (files.isEmpty()
                        && (!uncertainty || PublishedFile.uncertaintyOf(model).isPresent())) {
                    grids.add(new GridStatus(
                            model,
                            uncertainty,
                            State.MISSING,
                            null,
                            "",
                            List.of(GridFacts.absence(model, uncertainty))));
                }
            }
        }
        return grids;
    }

    private static GridStatus checked(InstalledGrid grid, GridCatalog catalog) {
        GridCheck check = new GridCheck(grid, catalog);
        State state = check.failed() ? State.FAILED : GridFacts.isInUse(grid, catalog) ? State.OK : State.NOT_USED;
        String extent = GridFacts.size(grid.file()) + ", " + GridFacts.extent(grid.file(), grid.isUncertainty());
        return new GridStatus(grid.model(), grid.isUncertainty(), state, grid.file(), extent, check.findings());
    }

    String content() {
        return isUncertainty ? "uncertainty" : "separations";
    }

    JsonObject json() {
        return new JsonObject()
                .put("model", model.name())
                .put("purpose", GridFacts.purpose(model))
                .put("content", content())
                .put("state", state)
                .put("file", file == null ? null : file.toString())
                .put("extent", file == null ? null : extent)
                .put("checks", checks);
    }
}
