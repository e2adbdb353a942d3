package org.ausheight.model;

/**
 * GDA94 to GDA2020, EPSG:8048, as the small displacement that it gives a point on the ellipsoid. The terms left out are
 * under a micrometre.
 */
record Helmert(double longitude, double latitude, double rise) {
    /** The change of scale, by which the rise also grows with height. */
    static final double SCALE = -9.994e-9;

    private static final double MILLIARCSECOND = Math.PI / 180 / 3_600_000;
    private static final double TX = 0.06155;
    private static final double TY = -0.01087;
    private static final double TZ = -0.04019;
    private static final double RX = -39.4924 * MILLIARCSECOND;
    private static final double RY = -32.7221 * MILLIARCSECOND;
    private static final double RZ = -32.8979 * MILLIARCSECOND;
    private static final double SEMI_MAJOR = 6_378_137;
    private static final double FLATTENING = 1 / 298.257222101;
    private static final double E2 = FLATTENING * (2 - FLATTENING);

    /** Where a position in one frame is in the other, and the GDA2020 less the GDA94 ellipsoidal height there. */
    public static Helmert from(Frame frame, double longitude, double latitude) {
        double sinLat = Math.sin(Math.toRadians(latitude));
        double cosLat = Math.cos(Math.toRadians(latitude));
        double sinLon = Math.sin(Math.toRadians(longitude));
        double cosLon = Math.cos(Math.toRadians(longitude));
        double w2 = 1 - E2 * sinLat * sinLat;
        double primeVertical = SEMI_MAJOR / Math.sqrt(w2);
        double x = primeVertical * cosLat * cosLon;
        double y = primeVertical * cosLat * sinLon;
        double z = primeVertical * (1 - E2) * sinLat;
        double dx = TX + SCALE * x + RZ * y - RY * z;
        double dy = TY - RZ * x + SCALE * y + RX * z;
        double dz = TZ + RY * x - RX * y + SCALE * z;
        double outward = cosLon * dx + sinLon * dy;
        double east = cosLon * dy - sinLon * dx;
        double north = cosLat * dz - sinLat * outward;
        double sign = frame == Frame.GDA94 ? 1 : -1;
        return new Helmert(
                longitude + sign * Math.toDegrees(east / (primeVertical * cosLat)),
                latitude + sign * Math.toDegrees(north * w2 / (primeVertical * (1 - E2))),
                cosLat * outward + sinLat * dz);
    }
}
