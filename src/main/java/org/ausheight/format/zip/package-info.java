/** Zip archives, whose members pass through the other formats. */
@Internal
@NullMarked
package org.ausheight.format.zip;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
