package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointCommandTest {
    @TempDir
    static Path grids;

    @BeforeAll
    static void install() {
        TestGrids.writeAll(grids);
    }

    private static JsonNode heights(Object... arguments) throws IOException {
        Object[] all = Stream.concat(Stream.of("point", "--json", "--grids", grids), Stream.of(arguments))
                .toArray();
        return new ObjectMapper().readTree(Cli.ok(all).out()).get("heights");
    }

    @Test
    void showsAllThreeHeights() {
        assertThat(Cli.ok("point", -34, 147, 100, "--sigma", 0.08, "--grids", grids)
                        .out()
                        .lines())
                .containsExactly(
                        "GDA2020 latitude -34.000000, longitude 147.000000",
                        "ellipsoidal   100.000 m  +/- 0.080 m    as given",
                        "AHD            84.600 m  +/- 0.128 m    AUSGeoid2020",
                        "AVWS           85.000 m  +/- 0.100 m    AGQG");
    }

    @Test
    void takesADatumOrACrs() throws IOException {
        assertEquals(
                100,
                heights(-34, 147, 85, "--from", "avws")
                        .at("/ellipsoidal/height")
                        .asDouble(),
                1e-4);
        assertEquals(
                100,
                heights(-34, 147, 85, "--from", "urn:ogc:def:crs:EPSG::9462")
                        .at("/ellipsoidal/height")
                        .asDouble(),
                1e-4);
        assertEquals(
                100,
                heights(500_000, 6_237_844, 85, "--from", "AUSH:7855_AVWS")
                        .at("/ellipsoidal/height")
                        .asDouble(),
                1e-4);
        JsonNode ahd = heights(-34, 147, 100, "--from", "EPSG:4939").get("AHD");
        assertEquals(83.6, ahd.get("height").asDouble(), 1e-4);
        assertThat(ahd.get("sigma").isNull()).isTrue();
    }

    @Test
    void aMissingModelLeavesAReasonAndNoneAtAllFails(@TempDir Path partial) {
        assertThat(Cli.run("point", -34, 147, 100, "--grids", partial).status()).isEqualTo(1);
        TestGrids.write(partial.resolve("AGQG.tif"), TestGrids.SOUTH_EAST, TestGrids::agqg);
        assertThat(Cli.ok("point", -34, 147, 100, "--grids", partial).out())
                .containsPattern("AHD +none +The AUSGeoid2020 grid is not installed")
                .contains("85.000 m  sigma unknown");
        assertThat(Cli.run("point", -34, 147, 100, "--grids", partial, "--to", "PIT1")
                        .err())
                .contains("PIT1 is not known");
    }

    @Test
    void suggestsAMissingMinusSign() {
        assertThat(Cli.run("point", 34, 147, 100, "--grids", grids).err()).contains("did you mean -34.0?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "point 147 -34 1",
                "point -34 147",
                "point -34 147 NaN",
                "point -34 147 1 --from MGA56",
                "point -34 147 1 --outside skip",
                "pont",
                "convert a b"
            })
    void wrongUsageIsTwoLinesAndStatus2(String line) {
        Cli run = Cli.run((Object[]) line.split(" "));
        assertEquals(2, run.status());
        assertThat(run.err().lines()).hasSize(2);
    }
}
