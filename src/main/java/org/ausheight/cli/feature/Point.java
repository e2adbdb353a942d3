package org.ausheight.cli.feature;

/** A position on its way through a {@link PointOperation}. One is reused for many points, by one thread. */
final class Point {
    /** East first, whatever the CRS's own axis order. */
    double x;

    double y;

    /** NaN where there is no height. */
    double z;

    /** Where the point was, in degrees in the source's frame. */
    double longitude;

    double latitude;

    /** Whether the height was a stand-in for none, such as -9999. */
    boolean wasMarker;

    /** Working space for a transform. */
    final double[] ordinates = new double[2];

    void set(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }
}
