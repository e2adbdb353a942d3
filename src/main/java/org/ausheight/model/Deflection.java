package org.ausheight.model;

/**
 * The deflection of the vertical: astronomic less geodetic direction, in arc-seconds.
 *
 * @param xi the north-south component
 * @param eta the east-west component
 */
public record Deflection(double xi, double eta) {}
