package org.ausheight.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.geotools.api.data.DataSourceException;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.util.factory.Hints;

/** The store "Australian height grids". */
public final class GridStoreFormat extends StoreFormat {
    public static final String NAME = "Australian height grids";

    public GridStoreFormat() {
        super(
                NAME,
                "The AUSGeoid, AGQG and site datum grids in a folder, with their uncertainties and deflections",
                List.of(READ_GRIDGEOMETRY2D));
    }

    /** Only a folder of the settings: any other may be a mosaic whose tiles are named after a model. */
    @Override
    boolean claims(Path path) {
        try {
            return Files.isDirectory(path)
                    && Settings.current().grids().contains(path.toAbsolutePath().normalize())
                    && !new GridLayers(path).names().isEmpty();
        } catch (HeightException wrongSettings) {
            return false;
        }
    }

    @Override
    AbstractGridCoverage2DReader open(Path path, Hints hints) throws DataSourceException {
        // A file chooser may offer only files.
        Path folder = Files.isRegularFile(path) ? path.toAbsolutePath().resolveSibling("") : path;
        return new GridStoreReader(folder, hints);
    }

    @Override
    public AbstractGridFormat createFormat() {
        return new GridStoreFormat();
    }
}
