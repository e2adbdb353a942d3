package org.ausheight.format.las;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.conversion.Tally;
import org.ausheight.model.PointPath.Point;

/** What became of some points, and the extent and returns of those that are kept. For one thread. */
final class CloudSummary {
    final Tally tally = new Tally();

    private final double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    private final double[] most = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private final long[] returns = new long[PointLayout.RETURNS];
    private long count;
    private boolean isRefused;

    /** Takes a point before it is rounded. */
    void keep(Point point) {
        count++;
        reach(Ruler.X, point.x);
        reach(Ruler.Y, point.y);
        reach(Ruler.Z, point.z);
    }

    private void reach(int axis, double value) {
        if (value < least[axis]) {
            least[axis] = value;
        }
        if (value > most[axis]) {
            most[axis] = value;
        }
    }

    void countReturn(int number) {
        returns[number]++;
    }

    /** Notes a point that could be neither converted, nor dropped, nor withheld. */
    void refuse() {
        isRefused = true;
    }

    void add(CloudSummary later) {
        tally.add(later.tally);
        count += later.count;
        isRefused |= later.isRefused;
        Arrays.setAll(least, axis -> Math.min(least[axis], later.least[axis]));
        Arrays.setAll(most, axis -> Math.max(most[axis], later.most[axis]));
        Arrays.setAll(returns, number -> returns[number] + later.returns[number]);
    }

    boolean isRefused() {
        return isRefused;
    }

    long count() {
        return count;
    }

    long returns(int number) {
        return returns[number];
    }

    double least(int axis) {
        return least[axis];
    }

    double most(int axis) {
        return most[axis];
    }

    /** The same rulers, unless a point is beyond one. */
    List<Ruler> spannedBy(List<Ruler> rulers) {
        return IntStream.rangeClosed(Ruler.X, Ruler.Z)
                .mapToObj(axis -> rulers.get(axis).spanning(least[axis], most[axis]))
                .toList();
    }
}
