package org.ausheight.survey.levelling;

import org.ausheight.grid.Internal;

/**
 * Where a mark is, in degrees.
 *
 * @param gravity observed there, in m/s²; NaN if it was not
 */
@Internal
public record Location(double latitude, double longitude, double gravity) {}
