package org.ausheight.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.ausheight.coverage.ServedBand;
import org.ausheight.grid.Lattice;
import org.ausheight.io.FileStamp;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Settings;
import org.geotools.api.coverage.grid.Format;
import org.geotools.api.coverage.grid.GridEnvelope;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.geometry.GeneralBounds;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** Serves a folder of grids. It looks at the folder on every call, so it follows added and replaced files. Thread-safe. */
@SuppressWarnings("Overrides") // read() takes an array in one supertype, and varargs in another.
final class GridStoreReader extends StoreReader {
    private final Path folder;

    GridStoreReader(Path folder, Hints hints) throws DataSourceException {
        super(folder, hints, new GridLayers(folder).first());
        this.folder = folder;
    }

    private GridLayer layer(String coverage) {
        return new GridLayers(folder).get(coverage);
    }

    @Override
    public Format getFormat() {
        return new GridStoreFormat();
    }

    @Override
    public String[] getGridCoverageNames() {
        return new GridLayers(folder).names().toArray(String[]::new);
    }

    @Override
    public @Nullable GridCoverage2D read(String coverage, GeneralParameterValue @Nullable [] parameters) {
        // Refuses while a setting is wrong: the layers are then described under the defaults.
        Settings.current();
        return layer(coverage)
                .read(coverage, (GridGeometry2D) valueOf(AbstractGridFormat.READ_GRIDGEOMETRY2D, parameters));
    }

    @Override
    public @Nullable String getMetadataValue(String coverage, String name) {
        if (name.equals(ServedBand.SOURCE_METADATA)) {
            return new GridCatalog(Settings.exactly(List.of(folder), Map.of()))
                    .installed().stream()
                            .filter(grid -> !grid.model().datum().isSite()
                                    || coverage.toUpperCase(Locale.ROOT)
                                            .contains(grid.model().datum().name()))
                            .map(grid -> FileStamp.ofContent(grid.file()))
                            .collect(Collectors.joining(" "));
        }
        return name.equals(ServedBand.METADATA) ? layer(coverage).band().name() : null;
    }

    @Override
    public CoordinateReferenceSystem getCoordinateReferenceSystem(String coverage) {
        return layer(coverage).crs();
    }

    @Override
    public GeneralBounds getOriginalEnvelope(String coverage) {
        return new GeneralBounds(layer(coverage).geometry().getEnvelope());
    }

    @Override
    public GridEnvelope getOriginalGridRange(String coverage) {
        return layer(coverage).geometry().getGridRange2D();
    }

    @Override
    public MathTransform getOriginalGridToWorld(String coverage, PixelInCell anchor) {
        return layer(coverage).geometry().getGridToCRS(anchor);
    }

    @Override
    public double[][] getResolutionLevels(String coverage) {
        return new double[][] {getHighestRes(coverage)};
    }

    @Override
    public double[] getReadingResolutions(String coverage, OverviewPolicy policy, double[] requested) {
        return getHighestRes(coverage);
    }

    @Override
    protected double[] getHighestRes(String coverage) {
        Lattice nodes = layer(coverage).lattice();
        return new double[] {nodes.longitudeStep(), nodes.latitudeStep()};
    }
}
