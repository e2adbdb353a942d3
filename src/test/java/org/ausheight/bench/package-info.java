/** Benchmarks beside PROJ and GDAL. {@code bench/run} starts them, and docs/performance.md has the results. */
package org.ausheight.bench;
