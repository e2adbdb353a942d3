/** The flags that the command line and the Spark job share. Not in the plugin jar. */
@Internal
@NullMarked
package org.ausheight.flags;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
