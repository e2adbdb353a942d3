package org.ausheight.coverage;

import java.awt.Color;
import java.awt.image.RenderedImage;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.logging.Level;
import javax.measure.Unit;
import org.ausheight.io.CellSource;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.util.NumberRange;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;

/**
 * The one floating-point band of a coverage whose cells are computed as they are read.
 *
 * @param dataType a {@link DataBuffer} type
 */
record Band(CharSequence name, @Nullable Unit<?> unit, int dataType, double nodata) {
    /** {@code source} is the coverage that the cells come from, if any. */
    GridCoverage2D coverage(
            CharSequence title,
            GridGeometry2D geometry,
            CellSource cells,
            @Nullable GridCoverage2D source,
            Map<String, Object> properties) {
        RenderedImage under = source == null ? null : source.getRenderedImage();
        RenderedImage image = new CellImage(Rasters.window(geometry.getGridRange2D()), cells, dataType, nodata, under);
        CoverageUtilities.setNoDataProperty(properties, nodata);
        // A band reports its nodata values only if some category is quantitative.
        Category absent = new Category(
                Category.NODATA.getName(),
                new Color[] {new Color(0, 0, 0, 0)},
                NumberRange.create(nodata, nodata),
                !Double.isNaN(nodata));
        GridSampleDimension[] bands = {new GridSampleDimension(name, new Category[] {absent}, unit)};
        GridCoverage[] sources = source == null ? null : new GridCoverage[] {source};
        GridCoverage2D coverage = new GridCoverageFactory().create(title, image, geometry, bands, sources, properties);
        if (under != null) {
            link(coverage.getRenderedImage(), under);
        }
        return coverage;
    }

    /**
     * Lets a host close a DEM's file through a coverage derived from it. GeoTools wraps our image in an adapter that has
     * no sources, so disposal would stop there. The adapter is JAI's or ImageN's, so this is done by reflection.
     */
    private static void link(RenderedImage adapter, RenderedImage source) {
        try {
            Method addSource = adapter.getClass().getSuperclass().getDeclaredMethod("addSource", Object.class);
            addSource.setAccessible(true);
            addSource.invoke(adapter, source);
        } catch (ReflectiveOperationException | RuntimeException e) {
            Logging.getLogger(Band.class).log(Level.FINE, "A DEM's file will be closed only when it is collected", e);
        }
    }
}
