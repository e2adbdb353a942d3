/** The commands that install, list, check and draw grids. */
@NullMarked
package org.ausheight.cli.grids;

import org.jspecify.annotations.NullMarked;
