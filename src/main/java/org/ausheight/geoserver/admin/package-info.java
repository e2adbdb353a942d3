/** What an administrator sees of the plugin, and the checks on what they save. */
@Internal
@NullMarked
package org.ausheight.geoserver.admin;

import org.ausheight.io.Internal;
import org.jspecify.annotations.NullMarked;
