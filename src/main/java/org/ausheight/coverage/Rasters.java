package org.ausheight.coverage;

import java.awt.Rectangle;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.function.BiConsumer;
import org.ausheight.io.Window;
import org.jspecify.annotations.Nullable;

/** Moves cells in and out of Java's rasters, through their arrays where that is possible. */
final class Rasters {
    private Rasters() {}

    static Window window(Rectangle area) {
        return new Window(area.x, area.y, area.width, area.height);
    }

    static Window bounds(RenderedImage image) {
        return new Window(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    }

    /** Visits each tile under a window that lies in the image, with the part of the window that it holds. */
    static void forEachTile(RenderedImage image, Window window, BiConsumer<Raster, Window> visitor) {
        if (window.size() == 0) {
            return;
        }
        int top = Math.floorDiv(window.y() - image.getTileGridYOffset(), image.getTileHeight());
        int bottom = Math.floorDiv(window.bottom() - 1 - image.getTileGridYOffset(), image.getTileHeight());
        int left = Math.floorDiv(window.x() - image.getTileGridXOffset(), image.getTileWidth());
        int right = Math.floorDiv(window.right() - 1 - image.getTileGridXOffset(), image.getTileWidth());
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) {
                Raster tile = image.getTile(column, row);
                visitor.accept(tile, window(tile.getBounds()).intersect(window));
            }
        }
    }

    /** Reads the first band of a window into the start of {@code cells}. Cells outside the image are left alone. */
    static void read(RenderedImage image, Window window, double[] cells) {
        double[] row = new double[window.width()];
        forEachTile(image, window.intersect(bounds(image)), (tile, part) -> {
            float[] floats = floats(tile);
            for (int y = part.y(); y < part.bottom(); y++) {
                int to = (y - window.y()) * window.width() + part.x() - window.x();
                if (floats == null) {
                    System.arraycopy(tile.getSamples(part.x(), y, part.width(), 1, 0, row), 0, cells, to, part.width());
                } else {
                    int from = index(tile, part.x(), y);
                    for (int x = 0; x < part.width(); x++) {
                        cells[to + x] = floats[from + x];
                    }
                }
            }
        });
    }

    static void copy(Raster from, WritableRaster to, Window part) {
        float[] source = floats(from);
        float[] target = floats(to);
        for (int y = part.y(); y < part.bottom(); y++) {
            if (source != null && target != null) {
                System.arraycopy(source, index(from, part.x(), y), target, index(to, part.x(), y), part.width());
            } else {
                to.setSamples(
                        part.x(), y, part.width(), 1, 0, from.getSamples(part.x(), y, part.width(), 1, 0, (double[])
                                null));
            }
        }
    }

    /** The array behind one of the JDK's floating-point buffers. */
    static Object array(DataBuffer buffer) {
        return buffer instanceof DataBufferFloat floats ? floats.getData() : ((DataBufferDouble) buffer).getData();
    }

    private static float @Nullable [] floats(Raster raster) {
        return raster.getDataBuffer() instanceof DataBufferFloat buffer
                        && buffer.getNumBanks() == 1
                        && raster.getSampleModel() instanceof ComponentSampleModel model
                        && model.getPixelStride() == 1
                ? buffer.getData()
                : null;
    }

    private static int index(Raster raster, int x, int y) {
        return raster.getDataBuffer().getOffset()
                + ((ComponentSampleModel) raster.getSampleModel())
                        .getOffset(x - raster.getSampleModelTranslateX(), y - raster.getSampleModelTranslateY());
    }
}
