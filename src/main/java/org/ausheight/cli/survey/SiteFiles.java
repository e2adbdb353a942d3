package org.ausheight.cli.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Lattice;
import org.ausheight.grid.PendingFile;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.grid.tiff.GdalMetadata;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.SampleType;
import org.ausheight.grid.tiff.TiffField;
import org.ausheight.grid.tiff.TiffWriter;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;

/** The two files of a site datum, which are Geodetic TIFF Grids as PROJ defines them. */
record SiteFiles(HeightDatum datum, Path surface, Path uncertainty) {
    private static final String FORMAT = "1";
    private static final double NODATA = -32768;
    private static final int GDA2020_2D = 7844;
    private static final int GDA2020_3D = 7843;

    /** Where the datum is installed already, so that a new fit cannot be shadowed by the old; else the first folder. */
    static SiteFiles locate(HeightDatum datum, Settings settings) throws IOException {
        if (settings.grids().isEmpty()) {
            throw new IOException("There is no folder to write the datum to. Give one with --grids.");
        }
        Model model = Model.site(datum);
        GridCatalog catalog = new GridCatalog(settings);
        Path surface = catalog.file(model, false).orElse(settings.grids().get(0).resolve(model.fileName()));
        Path uncertainty =
                catalog.file(model, true).orElse(surface.resolveSibling("site_" + datum.name() + "_uncertainty.tif"));
        return new SiteFiles(datum, surface, uncertainty);
    }

    /** Neither file takes its name until both are whole. {@code provenance} is kept in both, as metadata. */
    void write(Grid separations, Grid sigmas, Map<String, String> provenance) throws IOException {
        Files.createDirectories(surface.resolveSibling(""));
        GdalMetadata shared =
                GdalMetadata.EMPTY.with("site_datum_format", FORMAT).with("site_datum", datum.name());
        for (Map.Entry<String, String> item : provenance.entrySet()) {
            shared = shared.with(item.getKey(), item.getValue());
        }
        shared = shared.withBand("unittype", "metre");
        try (PendingFile first = new PendingFile(uncertainty);
                PendingFile second = new PendingFile(surface)) {
            write(first.path(), sigmas, shared.withBand("description", "geoid_undulation_uncertainty"));
            write(
                    second.path(),
                    separations,
                    shared.with("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
                            .withBand("description", "geoid_undulation"));
            first.commit();
            second.commit();
        }
    }

    private static void write(Path file, Grid grid, GdalMetadata metadata) throws IOException {
        Lattice lattice = grid.lattice();
        GeoKeys crs = GeoKeys.EMPTY
                .with(GeoKeys.MODEL_TYPE, GeoKeys.MODEL_GEOGRAPHIC)
                .with(GeoKeys.GEOGRAPHIC_CRS, GDA2020_2D)
                .with(GeoKeys.VERTICAL_CRS, GDA2020_3D);
        List<TiffField> fields = new ArrayList<>(new Placement(
                        lattice.west(), lattice.north(), lattice.longitudeStep(), 0, 0, -lattice.latitudeStep(), true)
                .toFields(crs));
        fields.add(metadata.toField());
        CellSource cells = (window, nodes) -> {
            for (int i = 0; i < window.size(); i++) {
                nodes[i] = grid.node(window.x() + i % window.width(), window.y() + i / window.width());
            }
        };
        new TiffWriter(SampleType.FLOAT32, Compression.DEFLATE, NODATA, fields, 1)
                .write(file, new TiffWriter.Image(lattice.columns(), lattice.rows(), cells));
    }
}
