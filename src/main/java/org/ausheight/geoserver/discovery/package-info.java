/** Tells clients which heights a layer holds, and which they may ask for. */
@Internal
@NullMarked
package org.ausheight.geoserver.discovery;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
