package org.ausheight.model;

import org.ausheight.io.Internal;

/**
 * The one path that points take, for {@link HeightConverter}, the {@code MathTransform}, files and functions alike: each
 * is located, its height is shifted, and it is moved. Where a grid has no value the height is NaN, or under
 * {@code outside=fail} the path throws. A NaN height stays NaN, and an unbounded one, as envelopes have, stays
 * unbounded. Immutable and thread-safe.
 */
@Internal
public final class PointPath {
    /** Points in one pass through GeoTools' transforms: enough to hide their overhead, few enough to stay in cache. */
    private static final int BATCH = 256;

    public static final Step KEEP = (positions, count) -> {};
    public static final Step SWAP = (positions, count) -> {
        for (int at = 0; at < 2 * count; at += 2) {
            double x = positions[at];
            positions[at] = positions[at + 1];
            positions[at + 1] = x;
        }
    };

    private static final double UNBOUNDED = 1e30;

    private final HeightShift shift;
    private final double gain;
    private final double perMetre;
    private final Step locate;
    private final Step move;
    /** The way back reads the grids where the way there does, so the two undo each other exactly. */
    private final boolean backwards;

    /** A change of x and y, made in place. */
    @FunctionalInterface
    public interface Step {
        void apply(double[] positions, int count);
    }

    /** One point on its way. It is reused for many, by one thread. */
    public static final class Point {
        public double x;
        public double y;
        /** NaN where there is no height. */
        public double z;
        /** Where it was, in degrees in the source's frame. */
        public double longitude;

        public double latitude;
        private final double[] position = new double[2];
        private final double[] degrees = new double[2];

        public Point set(double x, double y, double z) {
            this.x = x;
            this.y = y;
            this.z = z;
            return this;
        }
    }

    /**
     * Units are in metres, and negative for a depth.
     *
     * @param locate from the source's x and y to longitude and latitude
     * @param move to the target's x and y or, going backwards, from them
     */
    public PointPath(
            HeightShift shift, double sourceUnit, double targetUnit, Step locate, Step move, boolean backwards) {
        double forwards = shift.gain() * sourceUnit / targetUnit;
        this.shift = shift;
        this.gain = backwards ? 1 / forwards : forwards;
        this.perMetre = backwards ? 1 / targetUnit / -forwards : 1 / targetUnit;
        this.locate = locate;
        this.move = move;
        this.backwards = backwards;
    }

    public HeightShift shift() {
        return shift;
    }

    /** Converts one point in place. */
    public void convert(Point point) {
        point.position[0] = point.x;
        point.position[1] = point.y;
        place(point.position, point.degrees, 1);
        point.longitude = point.degrees[0];
        point.latitude = point.degrees[1];
        point.set(point.position[0], point.position[1], height(point.longitude, point.latitude, point.z));
    }

    /** Converts triples of x, y and height. No point's result may overwrite a later point. */
    public void convert(double[] source, int from, double[] target, int to, int count) {
        if ((locate == KEEP || locate == SWAP) && (move == KEEP || move == SWAP)) {
            convertInDegrees(source, from, target, to, count);
            return;
        }
        double[] positions = new double[2 * Math.min(BATCH, count)];
        double[] degrees = new double[positions.length];
        for (int done = 0; done < count; done += BATCH) {
            int size = Math.min(BATCH, count - done);
            for (int i = 0; i < size; i++) {
                positions[2 * i] = source[from + 3 * (done + i)];
                positions[2 * i + 1] = source[from + 3 * (done + i) + 1];
            }
            place(positions, degrees, size);
            shift.logArea(degrees[0], degrees[1]);
            for (int i = 0; i < size; i++) {
                int at = 3 * (done + i);
                target[to + at + 2] = height(degrees[2 * i], degrees[2 * i + 1], source[from + at + 2]);
                target[to + at] = positions[2 * i];
                target[to + at + 1] = positions[2 * i + 1];
            }
        }
    }

    /** Positions are already degrees, and at most change places, so nothing need be allocated. */
    private void convertInDegrees(double[] source, int from, double[] target, int to, int count) {
        int swap = move == SWAP ? 1 : 0;
        boolean latitudeFirst = (locate == SWAP) != (backwards && move == SWAP);
        // A coarse outline needs only a sample of the points.
        for (int i = from; i < from + 3 * count; i += 3 * BATCH) {
            shift.logArea(source[latitudeFirst ? i + 1 : i], source[latitudeFirst ? i : i + 1]);
        }
        for (int i = 0; i < 3 * count; i += 3) {
            double x = source[from + i];
            double y = source[from + i + 1];
            target[to + i + 2] = height(latitudeFirst ? y : x, latitudeFirst ? x : y, source[from + i + 2]);
            target[to + i + swap] = x;
            target[to + i + 1 - swap] = y;
        }
    }

    private void place(double[] positions, double[] degrees, int count) {
        (backwards ? move : KEEP).apply(positions, count);
        System.arraycopy(positions, 0, degrees, 0, 2 * count);
        locate.apply(degrees, count);
        (backwards ? KEEP : move).apply(positions, count);
    }

    private double height(double longitude, double latitude, double z) {
        if (!(Math.abs(z) < UNBOUNDED)) {
            return gain < 0 ? -z : z;
        }
        double offset = shift.offset(longitude, latitude);
        if (Double.isNaN(offset)) {
            shift.reportOutside(longitude, latitude);
        }
        return gain * z + perMetre * offset;
    }

    /** All that is known of a point that has been converted to metres, given the 1 sigma that it had before. */
    public Height describe(Point point, double sigma) {
        Deflection deflection = null;
        for (Surface surface : shift.surfaces()) {
            deflection = surface.deflection(point.longitude, point.latitude).orElse(deflection);
        }
        shift.logArea(point.longitude, point.latitude);
        return new Height(
                point.z,
                Math.hypot(sigma, shift.sigma(point.longitude, point.latitude)),
                shift,
                deflection,
                shift.areaWarning(point.longitude, point.latitude).orElse(null));
    }
}
