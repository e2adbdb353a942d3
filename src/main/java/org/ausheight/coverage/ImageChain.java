package org.ausheight.coverage;

import java.awt.image.RenderedImage;
import java.lang.reflect.Method;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.util.logging.Logging;

/**
 * Lets a host close a DEM's file through a coverage derived from it. GeoTools wraps a {@link CellImage} in an adapter that
 * has no sources, so disposal would stop there, and each request would leave a file open until it was collected.
 */
final class ImageChain {
    private static final Logger LOGGER = Logging.getLogger(ImageChain.class);

    private ImageChain() {}

    /** The adapter is JAI's or ImageN's, depending on the version of GeoTools, so this is done by reflection. */
    static GridCoverage2D link(GridCoverage2D derived, GridCoverage2D source) {
        RenderedImage adapter = derived.getRenderedImage();
        try {
            Method addSource = adapter.getClass().getSuperclass().getDeclaredMethod("addSource", Object.class);
            addSource.setAccessible(true);
            addSource.invoke(adapter, source.getRenderedImage());
        } catch (ReflectiveOperationException | RuntimeException e) {
            LOGGER.log(Level.FINE, "The source of a converted coverage will be closed only when it is collected", e);
        }
        return derived;
    }
}
