/** Fits a surface to marks by least-squares collocation. Serves the command line, and is not in the plugin jar. */
@NullMarked
package org.ausheight.survey.collocation;

import org.jspecify.annotations.NullMarked;
