/** Excel workbooks: their sheets as delimited text, and the changing of their cells with all else kept. */
@Internal
@NullMarked
package org.ausheight.format.table.workbook;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
