/**
 * Filter functions for CQL and SLD, and processes that serve WPS and rendering transformations. They are reached by name,
 * through GeoTools' factories.
 */
@Internal
@NullMarked
package org.ausheight.process;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
