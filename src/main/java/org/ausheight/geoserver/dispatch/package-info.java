/** Installs the hooks, and hands each request to the package for its service. */
@Internal
@NullMarked
package org.ausheight.geoserver.dispatch;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
