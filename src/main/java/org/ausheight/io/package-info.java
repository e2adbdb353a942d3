/** What every other package reads and writes with: text, whole files, and windows of cells. */
@Internal
@NullMarked
package org.ausheight.io;

import org.jspecify.annotations.NullMarked;
