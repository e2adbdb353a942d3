package org.ausheight.geoserver.calculator;

import java.util.List;
import java.util.Map;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.web.Mount;
import org.ausheight.geoserver.web.ServletApi;

/** What this package adds to the server. */
public final class CalculatorHooks {
    private CalculatorHooks() {}

    public static List<Hook> all() {
        return List.of(Hook.needing("the calculator page", ServletApi.values())
                .withBeans(() -> Map.of("ausheightCalculator", Mount.at(Calculator.PATHS, Calculator.endpoint()))));
    }
}
