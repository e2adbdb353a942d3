/** DEMs in GeoTIFF files, which mean here what they mean to GDAL. */
@Internal
@NullMarked
package org.ausheight.format.geotiff;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
