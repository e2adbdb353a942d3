/** The commands fit, level and gravity: their tables, reports and output files. */
@NullMarked
package org.ausheight.cli.survey;

import org.jspecify.annotations.NullMarked;
