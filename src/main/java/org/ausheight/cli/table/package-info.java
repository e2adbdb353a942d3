/** Delimited text as people save it: finding its encoding, delimiter, header and columns, and reading its cells. */
@NullMarked
package org.ausheight.cli.table;

import org.jspecify.annotations.NullMarked;
