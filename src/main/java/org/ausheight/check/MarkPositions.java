package org.ausheight.check;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Settlement;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.survey.Place;
import org.jspecify.annotations.Nullable;

/** The marks' positions in a file's own coordinates, so that none of its points need be transformed. */
final class MarkPositions {
    /** In metres: how far from a mark a point may be and still bear on it. */
    static final double REACH = 50;

    private final double[] x;
    private final double[] y;
    /** Metres on the ground for a unit of each coordinate. */
    private final double[] perX;

    private final double[] perY;
    private final Map<Long, List<Integer>> byCell = new HashMap<>();
    private double cell;

    /** What must be said where the file or the marks are in a world-wide frame with no epoch. */
    final List<String> warnings;

    /** {@code through} is the frame that a file in plain WGS 84 is supposed to be on; else null. */
    MarkPositions(List<ControlMark> marks, HeightCrs file, @Nullable Frame through, Settings settings) {
        x = new double[marks.size()];
        y = new double[x.length];
        perX = new double[x.length];
        perY = new double[x.length];
        Map<Settlement, Conversion> moves = new HashMap<>();
        HeightCrs goal = through == null ? file : degrees(through);
        Conversion projection = new Conversion(through == null ? file : degrees(Frame.WGS84), file, settings);
        PointPath.Step locator = file.place().locator();
        double step = file.place().isProjected() ? 1 : 1e-5;
        for (int i = 0; i < x.length; i++) {
            ControlMark mark = marks.get(i);
            PointPath.Point at = new PointPath.Point().set(mark.x(), mark.y(), 0);
            moves.computeIfAbsent(
                            mark.meaning(),
                            own -> new Conversion(Suppose.anyDatum(own).source(), goal, settings))
                    .apply(at);
            projection.apply(at);
            double[] probes = {at.x, at.y, at.x + step, at.y, at.x, at.y + step};
            locator.apply(probes, 3);
            Place here = new Place(probes[1], probes[0]);
            perX[i] = here.distance(new Place(probes[3], probes[2])) / step;
            perY[i] = here.distance(new Place(probes[5], probes[4])) / step;
            // Far from its zone, a projection gives coordinates that do not lead back.
            boolean isPlaced = here.distance(mark.place()) < 1000 && Math.min(perX[i], perY[i]) * step > 1e-4;
            x[i] = isPlaced ? at.x : Double.NaN;
            y[i] = isPlaced ? at.y : Double.NaN;
            cell = isPlaced ? Math.max(cell, REACH / Math.min(perX[i], perY[i])) : cell;
        }
        warnings = moves.values().stream()
                .flatMap(move -> move.warnings().stream())
                .distinct()
                .toList();
        for (int i = 0; i < x.length; i++) {
            for (int around = 0; around < 9 && !Double.isNaN(x[i]); around++) {
                byCell.computeIfAbsent(key(x[i], y[i], around % 3 - 1, around / 3 - 1), key -> new ArrayList<>())
                        .add(i);
            }
        }
    }

    private static HeightCrs degrees(Frame frame) {
        return HeightCrs.of(HorizontalCrs.geographic(frame), HeightDatum.AHD);
    }

    private long key(double atX, double atY, int across, int up) {
        return ((long) Math.floor(atX / cell) + across) * 1_000_000_007L + (long) Math.floor(atY / cell) + up;
    }

    /** The marks that may be within reach of a position. */
    List<Integer> near(double atX, double atY) {
        return byCell.getOrDefault(key(atX, atY, 0, 0), List.of());
    }

    /** NaN if the file's CRS has no place for it. */
    Point2D of(int mark) {
        return new Point2D.Double(x[mark], y[mark]);
    }

    /** A point as seen from a mark. */
    Neighbour from(int mark, double atX, double atY, double height) {
        return new Neighbour((atX - x[mark]) * perX[mark], (atY - y[mark]) * perY[mark], height);
    }
}
