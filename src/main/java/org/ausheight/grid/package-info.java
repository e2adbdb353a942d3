/** An immutable lattice of values, its interpolation, and one reader per file format. */
@Internal
@NullMarked
package org.ausheight.grid;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
