/**
 * Which models exist, where their files are, the settings, and the conversion of one height with its uncertainty.
 * {@link org.ausheight.model.HeightConverter} is the entry point.
 */
@NullMarked
package org.ausheight.model;

import org.jspecify.annotations.NullMarked;
