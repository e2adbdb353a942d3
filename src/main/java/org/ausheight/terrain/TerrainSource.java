package org.ausheight.terrain;

import java.io.IOException;
import java.util.Optional;
import org.ausheight.referencing.HeightCrs;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;

/**
 * A DEM to make tiles of.
 *
 * @param reader says where it lies and how fine it is. Cells are not read from it.
 * @param heights what it holds, over the reader's CRS
 */
public record TerrainSource(String name, GridCoverage2DReader reader, HeightCrs heights, Areas areas) {
    /** Reads parts of a DEM. */
    @FunctionalInterface
    public interface Areas {
        /** At least that area, at about that resolution, with its heights declared. Empty where the DEM has nothing. */
        Optional<GridCoverage2D> read(GridGeometry2D area) throws IOException;
    }
}
