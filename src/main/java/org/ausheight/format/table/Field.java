package org.ausheight.format.table;

/**
 * A column as found in one table.
 *
 * @param index its place, from 0
 * @param meaning what messages call it
 * @param heading its heading in the file
 * @param unit the unit in its heading or in a row of units: "m", "feet", "mgal" and so on, or ""
 * @param metresPerUnit 1 unless that is another unit of length
 */
public record Field(int index, String meaning, String heading, String unit, double metresPerUnit) {}
