/** Plain HTTP routes under GeoServer's root. A route knows no servlet, so it can be tested without a server. */
@Internal
@NullMarked
package org.ausheight.geoserver.web;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
