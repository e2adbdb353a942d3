/** Cells in, shifted or resampled cells out. It knows no file and no store. */
@Internal
@NullMarked
package org.ausheight.raster;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
