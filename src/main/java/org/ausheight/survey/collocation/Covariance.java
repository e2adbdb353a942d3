package org.ausheight.survey.collocation;

import org.ausheight.survey.collocation.SiteFit.Shape;

/**
 * How alike the signal is at two places.
 *
 * @param variance of the signal, in m²
 * @param length the distance at which the covariance halves, in metres
 */
record Covariance(Shape shape, double variance, double length) {
    private static final double LN_2 = Math.log(2);
    /** The root of (1 + x) exp(-x) = 1/2. */
    private static final double MARKOV_HALF = 1.67834699;

    double between(Place a, Place b) {
        double scaled = a.distance(b) / length;
        return switch (shape) {
            case GAUSSIAN -> variance * decay(LN_2 * scaled * scaled);
            case MARKOV -> variance * (1 + MARKOV_HALF * scaled) * decay(MARKOV_HALF * scaled);
        };
    }

    /** The squared unit chord beyond which a mark has no say in a prediction. */
    double negligibleChordSquared() {
        double angle = shape.range * length / Place.EARTH_RADIUS;
        return angle * angle;
    }

    /** Far tails are cut to zero, since their products would be subnormal numbers, which are very slow. */
    private static double decay(double exponent) {
        return exponent > 60 ? 0 : Math.exp(-exponent);
    }
}
