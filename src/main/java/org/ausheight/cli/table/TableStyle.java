package org.ausheight.cli.table;

import org.ausheight.grid.Internal;

/** How an output table is written. It is always UTF-8, with line feeds. */
@Internal
public record TableStyle(char delimiter, char decimalMark, boolean byteOrderMark) {
    /** Commas and decimal points. */
    public static final TableStyle CSV = new TableStyle(',', '.', false);
}
