package org.ausheight.cli;

import java.util.Arrays;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads WEST,SOUTH,EAST,NORTH in degrees. */
final class DegreeBox implements ITypeConverter<Box> {
    @Override
    public Box convert(String text) {
        double[] sides = Arrays.stream(text.split(",", -1))
                .mapToDouble(side -> side.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                        ? Double.parseDouble(side)
                        : Double.NaN)
                .toArray();
        Box box = sides.length == 4
                ? Box.ofDegrees(sides[0], sides[1], sides[2], sides[3]).orElse(null)
                : null;
        if (box == null) {
            throw new TypeConversionException(Text.quote(text)
                    + " is not west, south, east and north in degrees, as in 140.5,-39.5,150.5,-33.5."
                    + (sides.length == 4 && sides[0] > 0 && sides[2] < 0
                            ? " Across the antimeridian, east is over 180."
                            : ""));
        }
        return box;
    }
}
