/** Serves DEM layers as terrain for web globes, under {@code heights/terrain}. */
@Internal
@NullMarked
package org.ausheight.geoserver.globe;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
