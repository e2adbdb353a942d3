package org.ausheight.format.table;

/**
 * How one file writes its cells.
 *
 * @param source the file's name, for messages
 * @param delimiter a space stands for any run of spaces and tabs
 * @param decimalMark a point or a comma
 * @param markStated whether the user stated the mark, so that the other one surely separates thousands
 * @param packedAngles whether plain numbers in angle columns are dd.mmssss
 */
record Dialect(String source, char delimiter, char decimalMark, boolean markStated, boolean packedAngles) {}
