/** Point clouds in LAS, LAZ and COPC files. */
@Internal
@NullMarked
package org.ausheight.format.las;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
