package org.ausheight.survey.levelling;

import org.ausheight.grid.Internal;

/**
 * What the height corrections need to know of a mark.
 *
 * @param latitude in degrees
 * @param height in metres
 * @param gravity on the ground, in m/s²
 */
@Internal
public record Station(double latitude, double height, double gravity) {}
