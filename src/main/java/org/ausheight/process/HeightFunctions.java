package org.ausheight.process;

import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.filter.FunctionFactory;
import org.jspecify.annotations.Nullable;

/** Registers the filter functions. Their names match in any letter case, as those of GeoTools' own do. */
public final class HeightFunctions implements FunctionFactory {
    @Override
    public List<FunctionName> getFunctionNames() {
        return Stream.of(Quantity.values()).map(Quantity::signature).toList();
    }

    @Override
    public @Nullable Function function(String name, List<Expression> arguments, @Nullable Literal fallback) {
        for (Quantity quantity : Quantity.values()) {
            if (quantity.functionName().equalsIgnoreCase(name)) {
                return new HeightFunction(quantity, arguments, fallback);
            }
        }
        return null;
    }

    @Override
    public @Nullable Function function(Name name, List<Expression> arguments, @Nullable Literal fallback) {
        return name.getNamespaceURI() == null ? function(name.getLocalPart(), arguments, fallback) : null;
    }
}
