package org.ausheight.cli;

import org.ausheight.model.GridCatalog;
import org.ausheight.model.Model;
import picocli.CommandLine.Command;

/** {@code ausheight grids}, which only groups its subcommands. */
@Command(
        name = "grids",
        description = "Install, list, check, draw and export the geoid grids.",
        subcommands = {FetchCommand.class, ListCommand.class, VerifyCommand.class, MapCommand.class, ExportCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {"  ausheight grids fetch", "  ausheight grids verify", "  ausheight grids map AGQG agqg.png"})
final class GridsCommand {
    /** An installed site datum, or else an official model or a world geoid. */
    static Model model(String name, GridCatalog catalog) {
        return catalog.models().stream()
                .filter(model -> model.datum().isSite() && model.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> Model.published(name));
    }
}
