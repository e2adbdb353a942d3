/** An immutable lattice of values, its interpolation, and one reader per file format. */
@NullMarked
package org.ausheight.grid;

import org.jspecify.annotations.NullMarked;
