/** Downloads a file over HTTP, whole and checked or not at all. Nothing else in the project uses the network. */
@NullMarked
package org.ausheight.cli.fetch;

import org.jspecify.annotations.NullMarked;
