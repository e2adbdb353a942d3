/** GeoJSON, of which all but the converted ordinates is kept digit for digit. */
@Internal
@NullMarked
package org.ausheight.format.geojson;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
