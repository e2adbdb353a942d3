package org.ausheight.format;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Voids;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.model.PointPath.Point;

/** What a layer declares, and its first few heights. The rest of a DEM or a point cloud is not read. */
final class FirstHeights implements HeightSink {
    private static final int ENOUGH = 500;

    /** For each layer after a file's first, since a zip may have very many. */
    private static final int FEWER = 50;

    final List<Point> points = new ArrayList<>();

    private final Layer layer;
    private final int wanted;
    private final boolean isTile;

    /** Ends the reading. */
    private static final class EnoughException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private FirstHeights(Layer layer, int wanted, boolean isTile) {
        this.layer = layer;
        this.wanted = wanted;
        this.isTile = isTile;
    }

    /** Those of each layer of a file, of which there is at least one. */
    static List<FirstHeights> of(HeightFiles files, Format format, Path file) throws IOException {
        List<FirstHeights> made = new ArrayList<>();
        try {
            files.read(
                    file,
                    layer -> {
                        FirstHeights sink = new FirstHeights(
                                layer,
                                made.isEmpty() ? ENOUGH : FEWER,
                                format.isTile() || !layer.mosaic().isEmpty());
                        made.add(sink);
                        return sink;
                    },
                    note -> {});
        } catch (IOException | RuntimeException e) {
            if (!hadEnough(e)) {
                throw e;
            }
        }
        if (made.isEmpty()) {
            throw new NoHeightsException(file + " has no layer with heights.");
        }
        return made;
    }

    /** Whether a reading failed only because one of these ended it. A format may have put its own words around that. */
    static boolean hadEnough(Exception failure) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(EnoughException.class::isInstance);
    }

    @Override
    public Layer layer() {
        return layer;
    }

    @Override
    public void add(Settlement own, Spot spot) {
        add(spot.x(), spot.y(), spot.z());
    }

    private void add(double x, double y, double z) {
        if (points.size() < wanted
                && !Double.isNaN(z)
                && !Voids.isVoid(z, layer.settlement().metresPerUnit())) {
            points.add(new Point().set(x, y, z));
        }
        if (isTile && points.size() == wanted) {
            throw new EnoughException();
        }
    }

    @Override
    public void miss(String reason, String kind, long number) {
        // What has no height says nothing of how the rest were converted.
    }

    @Override
    public void addCells(CellSource.Image dem, AffineTransform centres, DoubleConsumer progress) throws IOException {
        double[] cells = new double[dem.width()];
        for (int row = 0; row < dem.height(); row++) {
            dem.cells().read(new Window(0, row, cells.length, 1), cells);
            for (int column = 0; column < cells.length; column++) {
                Point2D centre = centres.transform(new Point2D.Double(column, row), null);
                add(centre.getX(), centre.getY(), cells[column]);
            }
        }
    }
}
