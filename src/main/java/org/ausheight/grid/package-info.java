/** An immutable lattice of values, its interpolation, and each file format's reader and writer. */
@Internal
@NullMarked
package org.ausheight.grid;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
