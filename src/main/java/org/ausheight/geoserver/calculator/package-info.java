/** The calculator page at {@code heights/}, and the routes that it calls. */
@Internal
@NullMarked
package org.ausheight.geoserver.calculator;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
