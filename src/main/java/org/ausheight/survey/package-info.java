/** Gravity, levelling and collocation: plain mathematics, with no GeoTools. */
@NullMarked
package org.ausheight.survey;

import org.jspecify.annotations.NullMarked;
