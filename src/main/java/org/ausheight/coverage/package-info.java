/**
 * DEMs: the lazily shifted image, resampling, GeoTIFF vertical keys and the two stores. {@link
 * org.ausheight.coverage.HeightCoverages} is the entry point.
 */
@NullMarked
package org.ausheight.coverage;

import org.jspecify.annotations.NullMarked;
