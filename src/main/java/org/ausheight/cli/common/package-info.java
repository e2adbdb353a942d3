/** What the commands share: the settings flags, and the rules for output files and error messages. */
@NullMarked
package org.ausheight.cli.common;

import org.jspecify.annotations.NullMarked;
