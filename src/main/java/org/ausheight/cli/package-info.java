/** The {@code ausheight} command. None of it is in the plugin jar, and none of its classes is for programs to use. */
@Internal
@NullMarked
package org.ausheight.cli;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
