package org.ausheight.geoserver.calculator;

import java.util.List;
import org.ausheight.geoserver.Hook;

/** What this package adds to the server. */
public final class CalculatorHooks {
    private CalculatorHooks() {}

    public static List<Hook> all() {
        return List.of();
    }
}
