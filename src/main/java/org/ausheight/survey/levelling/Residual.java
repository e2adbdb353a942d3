package org.ausheight.survey.levelling;

/**
 * How one observation fared in an adjustment (Baarda 1968), in metres.
 *
 * @param value the observation less its adjusted value
 * @param sigma the standard deviation that weighted it
 * @param redundancy the share of an error in it that would show in its residual, from 0 to 1
 */
record Residual(double value, double sigma, double redundancy) {
    /** Two-sided, at a significance of 0.001. */
    public static final double W_LIMIT = 3.2905;

    /** For that significance and a power of 0.80. */
    private static final double DETECTABLE = 4.1321;

    /** False on a spur, where nothing checks the observation. */
    public boolean isTestable() {
        return redundancy > 1e-7;
    }

    /** The residual in its own standard deviations; NaN if untestable. */
    public double w() {
        return isTestable() ? value / (sigma * Math.sqrt(redundancy)) : Double.NaN;
    }

    public boolean isOutlier() {
        return Math.abs(w()) > W_LIMIT;
    }

    /** The smallest blunder that the w-test would find four times in five; NaN if untestable. */
    public double detectableBias() {
        return isTestable() ? DETECTABLE * sigma / Math.sqrt(redundancy) : Double.NaN;
    }

    /** The blunder that would explain the residual. */
    public double blunder() {
        return value / redundancy;
    }
}
