/** Files of any format, reached through {@link org.ausheight.format.HeightFiles}. Each format is a package below. */
@NullMarked
package org.ausheight.format;

import org.jspecify.annotations.NullMarked;
