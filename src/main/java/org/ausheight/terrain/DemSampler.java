package org.ausheight.terrain;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.IntStream;
import org.ausheight.coverage.Dems;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.raster.Patch;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.image.util.ImageUtilities;
import org.geotools.util.logging.Logging;

/**
 * A DEM's own heights at one tile's posts. What a mosaic gives for a place depends on the area that it is asked for, so the
 * DEM is divided into fixed blocks, and a post always has its height from the read of its own block. Neighbouring tiles
 * then agree.
 */
final class DemSampler {
    /** In cells, as they are read. */
    private static final int BLOCK = 512;

    /** The same. It holds the cells around a post that is at the block's edge. */
    private static final int MARGIN = 3;

    private final TerrainSource source;
    private final Settings settings;
    private final Box envelope;
    private final double cellWidth;
    private final double cellHeight;
    private final double[] places;

    DemSampler(TerrainSource source, DemOutline outline, Posts posts, Settings settings) {
        this.source = source;
        this.settings = settings;
        envelope = outline.envelope();
        cellWidth = Math.scalb(outline.cellWidth(), outline.doublings(posts));
        cellHeight = Math.scalb(outline.cellHeight(), outline.doublings(posts));
        places = outline.locate(posts);
    }

    /** In metres, or NaN where it has none. */
    double[] heights() throws IOException {
        double[] heights = new double[places.length / 2];
        Arrays.fill(heights, Double.NaN);
        Map<Point, IntStream.Builder> blocks = postsByBlock();
        GridCoverage2D whole = null;
        List<GridCoverage2D> opened = new ArrayList<>();
        try {
            for (Map.Entry<Point, IntStream.Builder> block : blocks.entrySet()) {
                GridCoverage2D cells = whole != null
                        ? whole
                        : source.areas().read(area(block.getKey())).orElse(null);
                if (cells != null) {
                    if (whole == null) {
                        opened.add(cells);
                        // A single file's reader gives all of it, to be decoded as needed, whatever is asked for.
                        whole = isWhole(cells) ? cells : null;
                    }
                    interpolate(cells, block.getValue().build().toArray(), heights);
                }
            }
        } finally {
            opened.forEach(DemSampler::close);
        }
        return heights;
    }

    private Map<Point, IntStream.Builder> postsByBlock() {
        Map<Point, IntStream.Builder> blocks = new LinkedHashMap<>();
        Point current = new Point(-1, -1);
        IntStream.Builder posts = IntStream.builder();
        for (int at = 0; at < places.length; at += 2) {
            if (envelope.contains(places[at], places[at + 1])) {
                int column = (int) ((places[at] - envelope.west()) / (BLOCK * cellWidth));
                int row = (int) ((envelope.north() - places[at + 1]) / (BLOCK * cellHeight));
                if (column != current.x || row != current.y) {
                    current = new Point(column, row);
                    posts = blocks.computeIfAbsent(current, block -> IntStream.builder());
                }
                posts.accept(at / 2);
            }
        }
        return blocks;
    }

    private GridGeometry2D area(Point block) {
        int side = BLOCK + 2 * MARGIN;
        double west = envelope.west() + ((double) block.x * BLOCK - MARGIN) * cellWidth;
        double north = envelope.north() - ((double) block.y * BLOCK - MARGIN) * cellHeight;
        var bounds = new ReferencedEnvelope(
                west,
                west + side * cellWidth,
                north - side * cellHeight,
                north,
                source.heights().horizontal());
        // Readers round the ratio of resolutions down. One cell fewer keeps it clear of a whole number.
        return new GridGeometry2D(new GridEnvelope2D(0, 0, side - 1, side - 1), bounds);
    }

    /** Whether it is the whole DEM, and not merely because one block holds that. */
    private boolean isWhole(GridCoverage2D cells) {
        ReferencedEnvelope read = cells.getEnvelope2D();
        return read.getWidth() > envelope.east() - envelope.west() - cellWidth / 2
                && read.getHeight() > envelope.north() - envelope.south() - cellHeight / 2
                && Math.max(read.getWidth() / cellWidth, read.getHeight() / cellHeight) > BLOCK + 4 * MARGIN;
    }

    private void interpolate(GridCoverage2D cells, int[] posts, double[] heights) throws IOException {
        double[] positions = new double[2 * posts.length];
        for (int i = 0; i < posts.length; i++) {
            positions[2 * i] = places[2 * posts[i]];
            positions[2 * i + 1] = places[2 * posts[i] + 1];
        }
        try {
            Dems.centres(cells).createInverse().transform(positions, 0, positions, 0, posts.length);
        } catch (NoninvertibleTransformException e) {
            throw new IOException("its cells have no size", e);
        }
        Rectangle range = cells.getGridGeometry().getGridRange2D();
        Patch patch = Patch.under(
                        positions,
                        new Window(range.x, range.y, range.width, range.height),
                        Dems.cells(cells, source.heights(), settings))
                .orElseThrow(
                        () -> new HeightException(
                                "The store of " + Text.quote(source.name())
                                        + " gives its cells only at full resolution, which is too many for this tile. An administrator can add overviews."));
        for (int i = 0; i < posts.length; i++) {
            heights[posts[i]] = patch.height(positions[2 * i], positions[2 * i + 1]);
        }
    }

    /** Closes its files. GeoTools' method for that takes a type of JAI's or ImageN's, so it is called by reflection. */
    private static void close(GridCoverage2D cells) {
        RenderedImage image = cells.getRenderedImage();
        for (Method method : ImageUtilities.class.getMethods()) {
            if (method.getName().equals("disposePlanarImageChain") && method.getParameterCount() == 1) {
                try {
                    method.invoke(null, image);
                } catch (ReflectiveOperationException | IllegalArgumentException e) {
                    Logging.getLogger(DemSampler.class)
                            .log(Level.FINE, "A DEM's file will be closed only when it is collected", e);
                }
            }
        }
        cells.dispose(true);
    }
}
