/** Describes the installed grids, and checks them against what is published, without the network. */
@Internal
@NullMarked
package org.ausheight.inspect;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
