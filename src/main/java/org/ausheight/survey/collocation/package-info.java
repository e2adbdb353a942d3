/** Fits a surface to marks by least-squares collocation. Serves the command line, and is not in the plugin jar. */
@Internal
@NullMarked
package org.ausheight.survey.collocation;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
