package org.ausheight.terrain;

import java.awt.image.RenderedImage;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.image.util.ImageUtilities;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;

/** Frees what a read of a DEM holds. The types concerned are JAI's or ImageN's, so this is done by reflection. */
final class Disposal {
    private Disposal() {}

    static void close(GridCoverage2D cells) {
        RenderedImage image = cells.getRenderedImage();
        dropTiles(image);
        call(ImageUtilities.class, null, "disposePlanarImageChain", image);
        cells.dispose(true);
    }

    /** Disposal would give cached tiles to GeoServer's recycling pool, which then grows until memory is short. */
    private static void dropTiles(RenderedImage image) {
        Object rendering = call(image.getClass(), image, "getCurrentRendering");
        Object cache = rendering == null ? null : call(rendering.getClass(), rendering, "getTileCache");
        if (rendering != null && cache != null) {
            call(cache.getClass(), cache, "removeTiles", rendering);
        }
        for (Object source : Objects.<List<?>>requireNonNullElse(image.getSources(), List.of())) {
            if (source instanceof RenderedImage under) {
                dropTiles(under);
            }
        }
    }

    /** Null if there is no such method. */
    private static @Nullable Object call(Class<?> type, @Nullable Object target, String name, Object... arguments) {
        for (Method method : type.getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                try {
                    return method.invoke(target, arguments);
                } catch (ReflectiveOperationException | IllegalArgumentException e) {
                    Logging.getLogger(Disposal.class).log(Level.FINE, "Part of a DEM is left to the collector", e);
                }
            }
        }
        return null;
    }
}
