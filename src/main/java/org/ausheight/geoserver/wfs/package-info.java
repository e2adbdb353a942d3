/** WFS: queries, transactions, and the labels on a response. */
@Internal
@NullMarked
package org.ausheight.geoserver.wfs;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
