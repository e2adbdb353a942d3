/** What data declares of itself, how declarations are settled, and the conversion that follows. */
@Internal
@NullMarked
package org.ausheight.conversion;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
