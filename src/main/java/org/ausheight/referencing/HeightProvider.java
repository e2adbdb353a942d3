package org.ausheight.referencing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.Transformation;
import org.geotools.parameter.DefaultParameterDescriptor;
import org.geotools.parameter.DefaultParameterDescriptorGroup;
import org.geotools.referencing.operation.MathTransformProvider;
import org.geotools.referencing.wkt.Formatter;
import org.geotools.referencing.wkt.Symbols;

/**
 * Writes our transforms as WKT parameters, and builds them again. WKT 1 cannot pass a trailing height round a 2D
 * transform, so the 2D transforms are text parameters, with apostrophes for their quotes.
 */
public final class HeightProvider extends MathTransformProvider {
    private static final long serialVersionUID = 1L;
    private static final String TWO_D = "2D";
    private static final String THREE_D = "3D";
    private static final List<String> CHOICES = List.of("model", "interpolation", "outside", "approximate");

    static final ParameterDescriptorGroup PARAMETERS = new DefaultParameterDescriptorGroup(
            Compounds.AUSH,
            "Australian_height",
            Stream.concat(
                            Stream.of("source", "source_unit", "target", "target_unit", "locate", "horizontal"),
                            CHOICES.stream())
                    .map(HeightProvider::optional)
                    .toArray(ParameterDescriptor<?>[]::new));

    public HeightProvider() {
        super(3, 3, PARAMETERS);
    }

    private static ParameterDescriptor<?> optional(String name) {
        Class<?> type = name.endsWith("_unit") ? Double.class : String.class;
        return new DefaultParameterDescriptor<>(Compounds.AUSH, name, type, null, null, null, null, null, false);
    }

    @Override
    public Class<Transformation> getOperationType() {
        return Transformation.class;
    }

    static ParameterValueGroup describe(HeightDefinition definition) {
        ParameterValueGroup values = describe(definition.source(), definition.target(), definition.horizontal());
        values.parameter("source_unit").setValue(definition.sourceUnit());
        values.parameter("target_unit").setValue(definition.targetUnit());
        values.parameter("locate").setValue(nested(definition.locate()));
        definition.choices().forEach((name, value) -> values.parameter(name).setValue(value));
        return values;
    }

    static ParameterValueGroup heightless(MathTransform horizontal, int sourceDimensions) {
        return sourceDimensions == 2 ? describe(TWO_D, THREE_D, horizontal) : describe(THREE_D, TWO_D, horizontal);
    }

    private static ParameterValueGroup describe(String source, String target, MathTransform horizontal) {
        ParameterValueGroup values = PARAMETERS.createValue();
        values.parameter("source").setValue(source);
        values.parameter("target").setValue(target);
        values.parameter("horizontal").setValue(nested(horizontal));
        return values;
    }

    /** Not {@code toWKT()}, which shares one formatter with the enclosing call. */
    private static String nested(MathTransform transform) {
        Formatter formatter = new Formatter(Symbols.DEFAULT, 0);
        formatter.append(transform);
        return formatter.toString().replace('"', '\'');
    }

    @Override
    protected MathTransform createMathTransform(ParameterValueGroup values) throws FactoryException {
        try {
            String source = values.parameter("source").stringValue();
            if (values.parameter("horizontal").getValue() == null) {
                // Release 1.0.0 wrote only the source of EPSG:8048.
                return values.parameter("target").getValue() instanceof String target
                        ? new HelmertTransform(DatedFrame.named(source), DatedFrame.named(target))
                        : new HelmertTransform(Frame.valueOf(source));
            }
            MathTransform horizontal = parseNested(values, "horizontal");
            if (source.equals(TWO_D) || source.equals(THREE_D)) {
                return new HeightlessTransform(horizontal, source.equals(TWO_D) ? 2 : 3);
            }
            Map<String, String> choices = new TreeMap<>();
            for (String name : CHOICES) {
                if (values.parameter(name).getValue() instanceof String value) {
                    choices.put(name, value);
                }
            }
            HeightDefinition definition = new HeightDefinition(
                    source,
                    values.parameter("source_unit").doubleValue(),
                    values.parameter("target").stringValue(),
                    values.parameter("target_unit").doubleValue(),
                    parseNested(values, "locate"),
                    horizontal,
                    choices);
            return new HeightTransform(
                    definition, definition.open(Settings.current().grids()));
        } catch (HeightException | IllegalArgumentException | IllegalStateException e) {
            throw new FactoryException(e.getMessage(), e);
        }
    }

    /** With a parser of its own, because the factory's is in the middle of the enclosing text. */
    private static MathTransform parseNested(ParameterValueGroup values, String name) throws FactoryException {
        try {
            return new org.geotools.referencing.wkt.MathTransformParser()
                    .parseMathTransform(values.parameter(name).stringValue().replace('\'', '"'));
        } catch (java.text.ParseException e) {
            throw new FactoryException("The parameter " + name + " is not a transform's WKT: " + e.getMessage(), e);
        }
    }
}
