/** Marks, levelling and gravity: from their tables, through the mathematics, to reports and files. */
@Internal
@NullMarked
package org.ausheight.fieldwork;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
