package org.ausheight.survey.levelling;

/**
 * The normal-orthometric correction of the AHD (Rapp 1961) on GRS80. The symbols are those of Filmer (2010), whose
 * printed form halves t3 and drops the sign of epsilon.
 */
final class RappCorrection {
    private static final double A = 6378137;
    private static final double FLATTENING = 1 / 298.257222101;
    private static final double CENTRIFUGAL = Math.pow(7.292115e-5, 2) * A * A * A / 3.986005e14;
    private static final double BETA = 0.0053024;
    private static final double EPSILON = -0.0000059;
    private static final double ALPHA = BETA / (2 + BETA + 2 * EPSILON);
    private static final double KAPPA = -2 * EPSILON / (2 + BETA + 2 * EPSILON);
    private static final double T2 = 2 * (1 + FLATTENING + CENTRIFUGAL) / (A * (1 + BETA / 2 + EPSILON));
    private static final double T4 = (3 * FLATTENING - 2.5 * CENTRIFUGAL) / 2;
    private static final double T3 = 1 - T4;

    private RappCorrection() {}

    /** In metres, for latitudes in degrees and the section's mean height. Positive towards the equator. */
    static double between(double fromLatitude, double toLatitude, double height) {
        double twiceMean = Math.toRadians(fromLatitude + toLatitude);
        double c = Math.cos(twiceMean);
        double shared = T3 + T4 / (2 * ALPHA) - c * 2 * KAPPA * T3 / ALPHA;
        double linear = 1 + c * (ALPHA - 2 * KAPPA / ALPHA) - 3 * KAPPA * c * c;
        double square = T2 * (shared + c * (1.5 * T4 + 2 * ALPHA * T3));
        double cube = T2 * T2 * T3 * (shared + c * 2 * T4);
        double series = height * (linear + height * (square + height * cube));
        return -2 * Math.sin(twiceMean) * ALPHA * series * Math.toRadians(toLatitude - fromLatitude);
    }
}
