/** Shapefiles, which are patched where their numbers stand. */
@Internal
@NullMarked
package org.ausheight.format.shapefile;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
