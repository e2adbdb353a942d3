/**
 * LAZ, the lossless coding of LAS point records. {@code README.md} in this folder describes it.
 *
 * <p>The format originates in LASzip (Martin Isenburg, rapidlasso; Apache-2.0).
 */
@Internal
@NullMarked
package org.ausheight.format.las.laz;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
