/**
 * CRS codes, the choice of route and the {@code MathTransform}. GeoTools finds all of it through the service loader, so
 * programs use {@code CRS.decode} and {@code CRS.findMathTransform}, and no class of this package.
 */
@Internal
@NullMarked
package org.ausheight.referencing;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
