/** The features of a GeoPackage, converted in a copy of the whole file. */
@Internal
@NullMarked
package org.ausheight.format.geopackage;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
