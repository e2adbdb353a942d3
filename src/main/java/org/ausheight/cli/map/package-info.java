/** Draws a surface over longitude and latitude as a PNG, with a legend. It needs no display. */
@NullMarked
package org.ausheight.cli.map;

import org.jspecify.annotations.NullMarked;
