/** Downloads a file over HTTP, whole and checked or not at all. Nothing else in the project uses the network. */
@Internal
@NullMarked
package org.ausheight.install;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
