package org.ausheight.process;

import static org.geotools.filter.capability.FunctionNameImpl.parameter;

import java.util.List;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.parameter.Parameter;
import org.geotools.filter.capability.FunctionNameImpl;
import org.locationtech.jts.geom.Geometry;

/** What a filter function gives. */
enum Quantity {
    HEIGHT("ausHeight"),
    SEPARATION("ausSeparation"),
    UNCERTAINTY("ausUncertainty"),
    MODEL("ausModel");

    private final String functionName;

    Quantity(String functionName) {
        this.functionName = functionName;
    }

    String functionName() {
        return functionName;
    }

    FunctionName signature() {
        Parameter<?> geometry = parameter("geometry", Geometry.class);
        Parameter<?> from = parameter("from", String.class);
        Parameter<?> to = parameter("to", String.class);
        List<Parameter<?>> arguments =
                switch (this) {
                    case HEIGHT -> List.of(geometry, from, to, parameter("height", Double.class, 0, 1));
                    case SEPARATION -> List.of(geometry, parameter("datum", String.class));
                    case UNCERTAINTY, MODEL -> List.of(geometry, from, to);
                };
        Parameter<?> result = this == MODEL ? parameter("models", String.class) : parameter("metres", Double.class);
        return new FunctionNameImpl(functionName, result, arguments);
    }
}
