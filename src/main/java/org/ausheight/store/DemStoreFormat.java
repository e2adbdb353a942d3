package org.ausheight.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.util.factory.Hints;

/** The store "Height-corrected DEM". */
public final class DemStoreFormat extends StoreFormat {
    public static final String NAME = "Height-corrected DEM";

    public DemStoreFormat() {
        this(List.of(READ_GRIDGEOMETRY2D, OVERVIEW_POLICY));
    }

    /** @param parameters those of a read, which for an open store are those of the DEM's own format */
    DemStoreFormat(List<GeneralParameterDescriptor> parameters) {
        super(
                NAME,
                "A DEM in ellipsoidal, AHD, AVWS and site heights, described by a file named *"
                        + DemDescriptor.EXTENSION,
                parameters);
    }

    @Override
    boolean claims(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).endsWith(DemDescriptor.EXTENSION)
                && Files.isRegularFile(path)
                && !WrappedDem.isBeingOpened();
    }

    @Override
    AbstractGridCoverage2DReader open(Path path, Hints hints) throws DataSourceException {
        DemDescriptor descriptor = DemDescriptor.read(path);
        WrappedDem dem = WrappedDem.open(descriptor, hints);
        try {
            return new DemStoreReader(descriptor, dem, hints);
        } catch (DataSourceException | RuntimeException e) {
            dem.reader().dispose();
            throw e;
        }
    }

    @Override
    public AbstractGridFormat createFormat() {
        return new DemStoreFormat();
    }
}
