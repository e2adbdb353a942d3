package org.ausheight.terrain;

import java.awt.Rectangle;
import java.awt.geom.NoninvertibleTransformException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/**
 * A DEM's own heights at one tile's posts. Below its full resolution, the cells that a mosaic gives depend on the area that
 * it is asked for. So there the posts of a mesh are read by fixed blocks, and neighbouring tiles agree.
 */
final class DemSampler {
    /** In cells, as they are read. */
    private static final int BLOCK = 128;

    /** The same. It holds the cells around a post that is at an area's edge. */
    private static final int MARGIN = 3;

    /** Readers round the ratio of resolutions down, so the one asked for is kept clear of a whole number. */
    private static final double COARSER = 1.002;

    private final TerrainSource source;
    private final Settings settings;
    private final Box envelope;
    private final double cellWidth;
    private final double cellHeight;
    private final boolean inBlocks;
    private final double[] places;

    DemSampler(TerrainSource source, DemOutline outline, Posts posts, Settings settings) {
        this.source = source;
        this.settings = settings;
        int doublings = outline.doublings(posts);
        envelope = outline.envelope();
        cellWidth = COARSER * Math.scalb(outline.cellWidth(), doublings);
        cellHeight = COARSER * Math.scalb(outline.cellHeight(), doublings);
        inBlocks = posts.areShared() && doublings > 0;
        places = outline.locate(posts);
    }

    /** In metres, or NaN where it has none. */
    double[] heights() throws IOException {
        double[] heights = new double[places.length / 2];
        Arrays.fill(heights, Double.NaN);
        List<GridCoverage2D> opened = new ArrayList<>();
        try {
            GridCoverage2D whole = null;
            for (Map.Entry<Window, int[]> part : parts().entrySet()) {
                GridCoverage2D cells = whole != null
                        ? whole
                        : source.areas().read(area(part.getKey())).orElse(null);
                if (cells != null) {
                    if (whole == null) {
                        opened.add(cells);
                        // A single file's reader gives all of it, to be decoded as needed, whatever is asked for.
                        whole = isWhole(cells) ? cells : null;
                    }
                    interpolate(cells, part.getValue(), heights);
                }
            }
        } finally {
            opened.forEach(Disposal::close);
        }
        return heights;
    }

    /** The cells to read at one time, and the posts among them. */
    private Map<Window, int[]> parts() {
        int[] posts = IntStream.range(0, places.length / 2)
                .filter(post -> envelope.contains(places[2 * post], places[2 * post + 1]))
                .toArray();
        if (!inBlocks) {
            return posts.length == 0 ? Map.of() : Map.of(around(posts), posts);
        }
        Map<Window, int[]> blocks = new LinkedHashMap<>();
        IntStream.of(posts)
                .mapToObj(this::block)
                .distinct()
                .forEach(block -> blocks.put(
                        block,
                        IntStream.of(posts)
                                .filter(post -> block(post).equals(block))
                                .toArray()));
        return blocks;
    }

    private Window around(int[] posts) {
        var columns = IntStream.of(posts).map(this::column).summaryStatistics();
        var rows = IntStream.of(posts).map(this::row).summaryStatistics();
        return new Window(
                columns.getMin(),
                rows.getMin(),
                columns.getMax() - columns.getMin() + 1,
                rows.getMax() - rows.getMin() + 1);
    }

    private Window block(int post) {
        return new Window(column(post) / BLOCK * BLOCK, row(post) / BLOCK * BLOCK, BLOCK, BLOCK);
    }

    private int column(int post) {
        return (int) ((places[2 * post] - envelope.west()) / cellWidth);
    }

    private int row(int post) {
        return (int) ((envelope.north() - places[2 * post + 1]) / cellHeight);
    }

    private GridGeometry2D area(Window cells) {
        var bounds = new ReferencedEnvelope(
                envelope.west() + (cells.x() - MARGIN) * cellWidth,
                envelope.west() + (cells.right() + MARGIN) * cellWidth,
                envelope.north() - (cells.bottom() + MARGIN) * cellHeight,
                envelope.north() - (cells.y() - MARGIN) * cellHeight,
                source.heights().undated().horizontal());
        return new GridGeometry2D(
                new GridEnvelope2D(0, 0, cells.width() + 2 * MARGIN, cells.height() + 2 * MARGIN), bounds);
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
}
