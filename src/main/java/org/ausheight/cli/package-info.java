/** The {@code ausheight} command. None of it is in the plugin jar, and none of its classes is for programs to use. */
@NullMarked
package org.ausheight.cli;

import org.jspecify.annotations.NullMarked;
