/**
 * Checks a running GeoServer over HTTP, against values that GDAL computes. Nothing here calls the plugin's own code.
 * docs/geoserver.md says how to run it.
 */
package org.ausheight.acceptance;
