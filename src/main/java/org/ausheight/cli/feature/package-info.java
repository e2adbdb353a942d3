/** Converts the heights in tables of points, GeoJSON and GeoPackage, and keeps everything else in them. */
@NullMarked
package org.ausheight.cli.feature;

import org.jspecify.annotations.NullMarked;
