package org.ausheight.coverage;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Vector;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.geotools.coverage.util.CoverageUtilities;
import org.jspecify.annotations.Nullable;

/** A one-band floating-point image whose tiles are computed when asked for. Thread-safe if its source is. */
final class CellImage implements RenderedImage {
    private static final int TILE = 256;

    private final Window bounds;
    private final CellSource cells;
    private final double nodata;
    private final Map<String, Object> properties = new HashMap<>();
    private final SampleModel tileModel;
    private final ColorModel colors;
    private final Watch watch = Watch.current().deferring();
    private final @Nullable RenderedImage source;

    /** About two rows of tiles, so that a writer of strips computes each tile once. Least recently used first. */
    private final Map<Point, SoftReference<Raster>> recent = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * @param dataType {@link DataBuffer#TYPE_FLOAT} or {@link DataBuffer#TYPE_DOUBLE}
     * @param nodata what NaN cells appear as
     * @param source the image that the cells come from, if any, for hosts that dispose of a chain of images
     */
    CellImage(Window bounds, CellSource cells, int dataType, double nodata, @Nullable RenderedImage source) {
        this.bounds = bounds;
        this.cells = cells;
        this.nodata = nodata;
        this.source = source;
        int width = Math.min(TILE, bounds.width());
        tileModel = new PixelInterleavedSampleModel(
                dataType, width, Math.min(TILE, bounds.height()), 1, width, new int[] {0});
        colors = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, dataType);
        CoverageUtilities.setNoDataProperty(properties, nodata);
    }

    @Override
    public Raster getTile(int column, int row) {
        Point key = new Point(column, row);
        synchronized (recent) {
            SoftReference<Raster> kept = recent.get(key);
            Raster tile = kept == null ? null : kept.get();
            if (tile != null) {
                return tile;
            }
        }
        Raster tile = compute(bounds.x() + column * getTileWidth(), bounds.y() + row * getTileHeight());
        synchronized (recent) {
            recent.put(key, new SoftReference<>(tile));
            if (recent.size() > 2 * getNumXTiles() + 16) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return tile;
    }

    private Raster compute(int x, int y) {
        WritableRaster tile = Raster.createWritableRaster(tileModel, new Point(x, y));
        Window window = new Window(x, y, getTileWidth(), getTileHeight()).intersect(bounds);
        double[] values = new double[window.size()];
        try {
            if (values.length > 0) {
                cells.read(window, values);
            }
        } catch (IOException e) {
            throw watch.failed(new UncheckedIOException(e));
        } catch (HeightException | UncheckedIOException e) {
            throw watch.failed(e);
        }
        Object data = Rasters.array(tile.getDataBuffer());
        for (int row = 0; row < window.height(); row++) {
            int from = row * window.width();
            int to = row * getTileWidth();
            for (int column = 0; column < window.width(); column++) {
                double value = Double.isNaN(values[from + column]) ? nodata : values[from + column];
                if (data instanceof float[] floats) {
                    floats[to + column] = (float) value;
                } else {
                    ((double[]) data)[to + column] = value;
                }
            }
        }
        return tile;
    }

    @Override
    public Raster getData() {
        return copyData(null);
    }

    @Override
    public Raster getData(Rectangle area) {
        return copyData(Raster.createWritableRaster(
                tileModel.createCompatibleSampleModel(area.width, area.height), area.getLocation()));
    }

    @Override
    public WritableRaster copyData(@Nullable WritableRaster into) {
        if (into == null) {
            return (WritableRaster) getData(new Rectangle(bounds.x(), bounds.y(), bounds.width(), bounds.height()));
        }
        Window wanted = Rasters.window(into.getBounds()).intersect(bounds);
        Rasters.forEachTile(this, wanted, (tile, part) -> Rasters.copy(tile, into, part));
        return into;
    }

    @Override
    @SuppressWarnings("JdkObsolete")
    public @Nullable Vector<RenderedImage> getSources() {
        return source == null ? null : new Vector<>(List.of(source));
    }

    @Override
    public Object getProperty(String name) {
        return properties.getOrDefault(name.toUpperCase(Locale.ROOT), java.awt.Image.UndefinedProperty);
    }

    @Override
    public String[] getPropertyNames() {
        return properties.keySet().toArray(String[]::new);
    }

    @Override
    public ColorModel getColorModel() {
        return colors;
    }

    @Override
    public SampleModel getSampleModel() {
        return tileModel;
    }

    @Override
    public int getWidth() {
        return bounds.width();
    }

    @Override
    public int getHeight() {
        return bounds.height();
    }

    @Override
    public int getMinX() {
        return bounds.x();
    }

    @Override
    public int getMinY() {
        return bounds.y();
    }

    @Override
    public int getNumXTiles() {
        return (getWidth() - 1) / getTileWidth() + 1;
    }

    @Override
    public int getNumYTiles() {
        return (getHeight() - 1) / getTileHeight() + 1;
    }

    @Override
    public int getMinTileX() {
        return 0;
    }

    @Override
    public int getMinTileY() {
        return 0;
    }

    @Override
    public int getTileWidth() {
        return tileModel.getWidth();
    }

    @Override
    public int getTileHeight() {
        return tileModel.getHeight();
    }

    @Override
    public int getTileGridXOffset() {
        return bounds.x();
    }

    @Override
    public int getTileGridYOffset() {
        return bounds.y();
    }
}
