/** Corrects, checks and adjusts levelling. Serves the command line, and is not in the plugin jar. */
@Internal
@NullMarked
package org.ausheight.survey.levelling;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
