package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rule 6, and the indifference to jar order, each in a JVM of its own. */
class DoNoHarmTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRestOfGeoToolsIsUnchangedAndHeightsWorkInEitherOrder(boolean forceXy, @TempDir Path grids) {
        List<String> options = List.of(
                "-Dorg.geotools.referencing.forceXY=" + forceXy, "-Dausheight.grids=" + TestGrids.writeAll(grids));
        List<String> stock =
                Jvm.run(Jvm.withoutPlugin(), options, StockProbe.class).lines().toList();
        assertThat(stock.get(0)).isEqualTo("no heights");
        assertThat(stock.stream().filter(line -> !line.contains("Exception"))).hasSizeGreaterThan(200);
        for (String classPath : List.of(
                Jvm.plugin() + File.pathSeparator + Jvm.withoutPlugin(),
                Jvm.withoutPlugin() + File.pathSeparator + Jvm.plugin())) {
            List<String> with =
                    Jvm.run(classPath, options, StockProbe.class).lines().toList();
            assertThat(with.get(0)).isEqualTo("point 85.000 cell 85.000 AUSH:7855_AHD");
            assertThat(with.subList(1, with.size())).containsExactlyElementsOf(stock.subList(1, stock.size()));
        }
    }
}
