package org.ausheight.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.install.PublishedFile;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "Show which grids are installed, where, what they cover, and which are missing.",
        footerHeading = "%nExamples:%n",
        footer = {"  ausheight grids list", "  ausheight grids list --grids /data/geoids"})
final class ListCommand extends Subcommand {

    @Override
    public Integer call() {
        Settings settings = flags.settings();
        GridCatalog catalog = new GridCatalog(settings);
        PrintWriter out = out();
        out.println("Folders searched");
        for (Path folder : settings.grids()) {
            out.println(
                    "  " + Text.oneLine(folder.toString()) + (Files.isDirectory(folder) ? "" : " (no such folder)"));
        }
        Set<Model> models = new LinkedHashSet<>(PublishedFile.CURRENT);
        catalog.installed().forEach(grid -> models.add(grid.model()));
        for (Model model : models) {
            out.println();
            ModelListing.print(model, catalog, out);
            List<InstalledGrid> grids = catalog.installed().stream()
                    .filter(grid -> grid.model().equals(model))
                    .toList();
            for (InstalledGrid grid : grids) {
                if (!catalog.file(model, grid.isUncertainty()).orElseThrow().equals(grid.file())) {
                    ModelListing.line(out, "not used", grid.file().toString());
                }
            }
            for (InstalledGrid grid : grids) {
                catalog.faults(grid, false).forEach(fault -> ModelListing.line(out, "FAULT", fault));
            }
        }
        return 0;
    }
}
