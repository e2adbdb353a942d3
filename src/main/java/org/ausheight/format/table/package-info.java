/** Delimited text as people save it: finding its encoding, delimiter, header and columns, and reading its cells. */
@Internal
@NullMarked
package org.ausheight.format.table;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
