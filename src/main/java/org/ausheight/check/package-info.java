/** Sets a file's heights against control marks, to find which datum they support and how accurate they are. */
@NullMarked
package org.ausheight.check;

import org.jspecify.annotations.NullMarked;
