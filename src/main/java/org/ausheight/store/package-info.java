/** The two coverage stores: a folder of grids, and a DEM in several datums. */
@Internal
@NullMarked
package org.ausheight.store;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
