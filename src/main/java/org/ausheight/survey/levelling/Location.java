package org.ausheight.survey.levelling;

/**
 * Where a mark is, in degrees.
 *
 * @param gravity observed there, in m/s²; NaN if it was not
 */
public record Location(double latitude, double longitude, double gravity) {}
