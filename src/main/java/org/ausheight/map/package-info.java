/** Draws a surface over longitude and latitude as a PNG, with a legend. It needs no display. */
@Internal
@NullMarked
package org.ausheight.map;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
