/** Keeps the tile cache from serving one datum for another, or heights that no longer hold. */
@Internal
@NullMarked
package org.ausheight.geoserver.tiles;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
