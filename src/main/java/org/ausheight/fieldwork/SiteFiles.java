package org.ausheight.fieldwork;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.PendingTiffs;

/** The two files of a site datum, which are Geodetic TIFF Grids as PROJ defines them. */
public record SiteFiles(String name, Path surface, Path uncertainty) {
    private static final String FORMAT = "1";

    /** Where the datum is installed already, so that a new fit cannot be shadowed by the old; else the first folder. */
    public static SiteFiles locate(HeightDatum datum, Settings settings) {

        Model model = Model.site(datum);
        GridCatalog catalog = new GridCatalog(settings);
        Path surface = catalog.file(model, false).orElse(catalog.home().resolve(model.fileName()));
        Path uncertainty =
                catalog.file(model, true).orElse(surface.resolveSibling("site_" + datum.name() + "_uncertainty.tif"));
        return new SiteFiles(datum.name(), surface, uncertainty);
    }

    /** Files that are not installed, but need only a site datum's names to be. */
    public static SiteFiles at(Path surface, String name) {
        return new SiteFiles(name, surface, uncertaintyBeside(surface));
    }

    /** Where the sigmas of any grid are written, and looked for. */
    public static Path uncertaintyBeside(Path grid) {
        return companion(grid, "_uncertainty.tif");
    }

    /** The file beside a surface whose name has this ending in place of the surface's extension. */
    public static Path companion(Path surface, String ending) {
        return surface.resolveSibling(String.valueOf(surface.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
    }

    /** Neither file takes its name until both are whole. */
    public void write(Grid separations, Grid sigmas, Map<String, String> provenance, GridFile.Ellipsoid ellipsoid)
            throws IOException {
        Files.createDirectories(surface.toAbsolutePath().resolveSibling(""));
        Map<String, String> items = new LinkedHashMap<>();
        items.put("site_datum_format", FORMAT);
        items.put("site_datum", name);
        items.putAll(provenance);
        GdalMetadata ofSigmas = GdalMetadata.EMPTY
                .with(items)
                .withBand("unittype", "metre")
                .withBand("description", "geoid_undulation_uncertainty");
        PendingTiffs.write(
                surface, path -> GridFile.write(path, separations, FieldGrids.surface(items), ellipsoid),
                uncertainty, path -> GridFile.write(path, sigmas, ofSigmas, ellipsoid));
    }
}
