package org.ausheight.format.las.laz;

/**
 * A run of points that is compressed on its own.
 *
 * @param start the position in the file of its first byte
 * @param length in bytes
 * @param count its number of points
 */
public record Chunk(long start, long length, long count) {}
