/** Writes a change of height as a geoid file for other programs, through {@link org.ausheight.export.GridExport}. */
@NullMarked
package org.ausheight.export;

import org.jspecify.annotations.NullMarked;
