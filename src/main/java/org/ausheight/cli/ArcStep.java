package org.ausheight.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the step of a grid, such as 1m, 30s or 0.02d, as degrees. A bare number could be any of the three. */
final class ArcStep implements ITypeConverter<Double> {
    static final String DESCRIPTION = "Between nodes, in minutes, seconds or degrees: 1m, 30s, 0.02d.";

    private static final Pattern FORM = Pattern.compile(
            "(?i)(\\d{1,4}(?:\\.\\d*)?|\\.\\d+) ?(?:(m|min|['\u2032])|(s|sec|[\"\u2033])|d|deg|\u00B0)");

    @Override
    public Double convert(String text) {
        Matcher step = FORM.matcher(text.strip());
        if (!step.matches()) {
            throw new TypeConversionException(Text.quote(text)
                    + " is not a step. Give minutes, seconds or degrees of arc, as in 1m, 30s or 0.02d.");
        }
        double degrees =
                Double.parseDouble(step.group(1)) / (step.group(2) != null ? 60 : step.group(3) != null ? 3600 : 1);
        if (!Lattice.isUsualStep(degrees)) {
            throw new TypeConversionException(
                    Text.quote(text) + " is not from 1 second to 5 degrees. Here m is minutes of arc, not metres.");
        }
        return degrees;
    }
}
