/** Corrects, checks and adjusts levelling. Serves the command line, and is not in the plugin jar. */
@NullMarked
package org.ausheight.survey.levelling;

import org.jspecify.annotations.NullMarked;
