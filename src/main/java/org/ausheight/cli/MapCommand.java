package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Box;
import org.ausheight.inspect.PublishedFile;
import org.ausheight.io.PendingFile;
import org.ausheight.map.SurfaceMap;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Draw a model, its uncertainty or the AVWS-to-AHD difference as a PNG.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight grids map AGQG agqg.png",
            "  ausheight grids map AUSGeoid2020 sigma.png --uncertainty",
            "  ausheight grids map difference victoria.png --area 140.5,-39.5,150.5,-33.5"
        })
final class MapCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "WHAT",
            description = "A model, a site datum, or 'difference' for AHD less AVWS heights.")
    private String what;

    @Parameters(index = "1", paramLabel = "OUT.png", description = "The picture to write.")
    private Path output;

    @Option(names = "--uncertainty", description = "Draw its 1-sigma uncertainty.")
    private boolean uncertainty;

    @Option(
            names = "--area",
            paramLabel = "W,S,E,N",
            converter = DegreeBox.class,
            description = "In degrees. Default: the whole grid.")
    private @Nullable Box area;

    @Option(names = "--size", paramLabel = "PIXELS", description = "The map's longer side, 200 to 4000. Default: 1000.")
    private int size = 1000;

    @Option(names = "--overwrite", description = "Replace an existing output.")
    private boolean overwrite;

    @Override
    public Integer call() throws IOException {
        if (size < 200 || size > 4000) {
            throw wrongUsage("--size is from 200 to 4000 pixels.");
        }
        if (!output.toString().matches("(?is).*\\.png")) {
            throw wrongUsage("The map is a PNG. Give an output name that ends in .png.");
        }
        PendingFile.check(output, overwrite);
        Settings settings = flags.settings();
        SurfaceMap map = what.equalsIgnoreCase("difference") ? difference(settings) : model(new GridCatalog(settings));
        PendingFile.write(output, map.withTowns().size(size)::write);
        err().println("Wrote " + output + ".");
        return 0;
    }

    private SurfaceMap model(GridCatalog catalog) throws IOException {
        Surface surface = catalog.open(GridsCommand.model(what, catalog));
        Box extent = surface.extent();
        return uncertainty
                ? map("Uncertainty of " + surface.name(), extent, surface::sigma, List.of(surface))
                : map(
                        surface.name() + ": "
                                + (surface.model().datum().isWorldGeoid()
                                        ? "the geoid"
                                        : surface.model().datum()) + " above the " + surface.ellipsoid() + " ellipsoid",
                        extent,
                        surface::separation,
                        List.of(surface));
    }

    private SurfaceMap difference(Settings settings) throws IOException {
        HeightShift shift = HeightShift.between(Frame.GDA2020, HeightDatum.AVWS, HeightDatum.AHD, settings);
        Box extent = shift.extent().orElseThrow();
        return uncertainty
                ? map("Uncertainty of AHD height less AVWS height", extent, shift::sigma, shift.surfaces())
                : map("AHD height less AVWS height", extent, shift::offset, shift.surfaces())
                        .aboutZero();
    }

    private SurfaceMap map(String title, Box extent, DoubleBinaryOperator values, List<Surface> surfaces)
            throws IOException {
        for (Surface surface : surfaces) {
            if (uncertainty && surface.uncertaintyFile().isEmpty()) {
                throw new IOException(surface.name() + " has no uncertainty grid installed. "
                        + (PublishedFile.uncertaintyOf(surface.model()).isPresent()
                                ? "Run 'ausheight grids fetch " + surface.model() + "'."
                                : "Leave out --uncertainty."));
            }
            surface.warnings().forEach(err()::println);
        }
        Box box = area == null ? extent : area;
        if (!(box.west() < box.east() && box.south() < box.north())) {
            throw new IOException(
                    "The two grids have no area in common. Install the whole grids with 'ausheight grids fetch'.");
        }
        List<String> files = surfaces.stream()
                .map(surface -> (uncertainty ? surface.uncertaintyFile() : surface.file())
                        .map(file -> file.getFileName().toString())
                        .orElse("the embedded EGM96 model (approximate)"))
                .distinct()
                .toList();
        return new SurfaceMap(title, box, values)
                .subtitle("From " + String.join(" and ", files))
                .legend(uncertainty ? "1 sigma (m)" : "metres");
    }
}
