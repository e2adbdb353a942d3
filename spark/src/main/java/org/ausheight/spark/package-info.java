/** Heights on Apache Spark: {@link HeightSql} for tables of points, and {@link ConvertTiles} for DEM tiles. */
@NullMarked
package org.ausheight.spark;

import org.jspecify.annotations.NullMarked;
