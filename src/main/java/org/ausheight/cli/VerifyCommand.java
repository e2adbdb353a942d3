package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.inspect.GridCheck;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description =
                "Read each installed grid whole, and compare it with its name, the other grids, and the published checksum and value.",
        footerHeading = "%nExamples:%n",
        footer = {"  ausheight grids verify", "  ausheight grids verify AGQG --grids /data/geoids"})
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "Default: all that are installed.")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        GridCatalog catalog = new GridCatalog(flags.settings());
        List<Model> chosen =
                names.stream().map(name -> GridsCommand.model(name, catalog)).toList();
        for (Model model : chosen) {
            if (catalog.file(model, false).isEmpty()) {
                throw new IOException(catalog.missing(model));
            }
        }
        List<InstalledGrid> grids = catalog.installed().stream()
                .filter(grid -> chosen.isEmpty() || chosen.contains(grid.model()))
                .toList();
        // The system's copy of a world geoid is no sign that anything was installed.
        if (chosen.isEmpty()
                && catalog.australian().isEmpty()
                && grids.stream().noneMatch(grid -> grid.file().startsWith(catalog.home()))) {
            throw new IOException("There are no " + (grids.isEmpty() ? "" : "Australian ") + "grids in "
                    + flags.settings().grids() + ". Run 'ausheight grids fetch'.");
        }
        PrintWriter out = out();
        int failed = 0;
        for (InstalledGrid grid : grids) {
            GridCheck check = new GridCheck(grid, catalog);
            failed += check.failed() ? 1 : 0;
            out.println((check.failed() ? "FAILED  " : "ok      ")
                    + Text.oneLine(grid.file().toString()));
            check.findings().forEach(finding -> out.println("        " + finding));
            out.flush();
        }
        if (failed > 0) {
            throw new IOException(failed + " of " + grids.size()
                    + " files failed. Remove them, or run 'ausheight grids fetch --overwrite'.");
        }
        return 0;
    }
}
