package org.ausheight.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.inspect.GridFacts;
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
            out.println("  " + Text.oneLine(GridFacts.folder(folder)));
        }
        for (Model model : GridFacts.models(catalog)) {
            out.println();
            ModelListing.print(model, catalog, out);
            List<InstalledGrid> grids = GridFacts.files(model, catalog);
            for (InstalledGrid grid : grids) {
                if (!GridFacts.isInUse(grid, catalog)) {
                    ModelListing.line(out, "not used", grid.file().toString());
                }
            }
            for (InstalledGrid grid : grids) {
                catalog.faults(grid, false).forEach(fault -> ModelListing.line(out, "FAULT", fault));
            }
        }
        List<String> absent = Model.WORLD.stream()
                .filter(model -> catalog.file(model, false).isEmpty())
                .map(Model::name)
                .toList();
        if (!absent.isEmpty()) {
            out.println();
            out.println("Fetched only on request: 'ausheight grids fetch " + String.join(" ", absent) + "'");
        }
        return 0;
    }
}
