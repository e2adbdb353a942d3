/**
 * Makes GeoServer's WFS, WCS and WMS convert heights. GeoServer is left to work in two dimensions, where it is sound:
 * the vertical part is taken out of a request before it runs, and the heights are converted as data passes in or out.
 * Everything used of GeoServer and Spring is listed as a {@code Member} and reached by reflection.
 */
@Internal
@NullMarked
package org.ausheight.geoserver;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
