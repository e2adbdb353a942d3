/** ESRI ASCII grids, with their {@code .prj}. */
@Internal
@NullMarked
package org.ausheight.format.ascii;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
