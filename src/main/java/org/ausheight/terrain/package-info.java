/** Tiles for web globes, from a DEM of known heights. It knows no server. */
@Internal
@NullMarked
package org.ausheight.terrain;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
