/**
 * Makes GeoServer's WFS, WCS and WMS convert heights. GeoServer is left to work in two dimensions, where it is sound:
 * the vertical part is taken out of a request before it runs, and the heights are converted as data passes in or out.
 * Everything used of GeoServer and Spring is listed in {@code Member} and reached by reflection.
 */
@NullMarked
package org.ausheight.geoserver;

import org.jspecify.annotations.NullMarked;
