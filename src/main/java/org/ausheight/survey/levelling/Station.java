package org.ausheight.survey.levelling;

/**
 * What the height corrections need to know of a mark.
 *
 * @param latitude in degrees
 * @param height in metres
 * @param gravity on the ground, in m/s²
 */
record Station(double latitude, double height, double gravity) {}
