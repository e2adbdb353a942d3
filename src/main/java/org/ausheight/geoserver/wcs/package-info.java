/** WCS: GetCoverage, and its GeoTIFF. */
@Internal
@NullMarked
package org.ausheight.geoserver.wcs;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
