package org.ausheight.fieldwork;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ausheight.grid.GridFile;
import org.ausheight.io.PendingFile;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.survey.collocation.SiteSurface;
import org.ausheight.tiff.GdalMetadata;

/** The two files of a site datum, which are Geodetic TIFF Grids as PROJ defines them. */
record SiteFiles(HeightDatum datum, Path surface, Path uncertainty) {
    private static final String FORMAT = "1";

    /** Where the datum is installed already, so that a new fit cannot be shadowed by the old; else the first folder. */
    static SiteFiles locate(HeightDatum datum, Settings settings) {

        Model model = Model.site(datum);
        GridCatalog catalog = new GridCatalog(settings);
        Path surface = catalog.file(model, false).orElse(catalog.home().resolve(model.fileName()));
        Path uncertainty =
                catalog.file(model, true).orElse(surface.resolveSibling("site_" + datum.name() + "_uncertainty.tif"));
        return new SiteFiles(datum, surface, uncertainty);
    }

    /** Neither file takes its name until both are whole.  */
    void write(SiteSurface site) throws IOException {
        Files.createDirectories(surface.resolveSibling(""));
        GdalMetadata shared =
                GdalMetadata.EMPTY.with("site_datum_format", FORMAT).with("site_datum", datum.name());
        for (Map.Entry<String, String> item : site.provenance().entrySet()) {
            shared = shared.with(item.getKey(), item.getValue());
        }
        shared = shared.withBand("unittype", "metre");
        try (PendingFile first = new PendingFile(uncertainty);
                PendingFile second = new PendingFile(surface)) {
            GridFile.write(first.path(), site.sigmas(), shared.withBand("description", "geoid_undulation_uncertainty"));
            GridFile.write(
                    second.path(),
                    site.separations(),
                    shared.with("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
                            .withBand("description", "geoid_undulation"));
            first.commit();
            second.commit();
        } catch (IOException e) {
            throw PendingFile.aboutTarget(e, surface);
        }
    }
}
