/** WMS: maps and feature info, from layers that are converted as they are read. */
@Internal
@NullMarked
package org.ausheight.geoserver.wms;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
