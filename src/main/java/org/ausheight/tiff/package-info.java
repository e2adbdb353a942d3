/**
 * Windowed reading and tiled writing of single-band GeoTIFFs. It needs neither an imaging library nor the EPSG
 * database, which is what lets one point be answered at once and a DEM of any size pass through a small heap.
 */
@Internal
@NullMarked
package org.ausheight.tiff;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
