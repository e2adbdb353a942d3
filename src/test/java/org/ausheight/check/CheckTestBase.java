package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;

/**
 * A hilly site of 400 m near 147 E, 34 S, in GDA2020 degrees. Its AHD heights are {@link #ground}, and the other datums
 * follow from the planes of {@link TestGrids}: AVWS is 0.4 m higher, and ellipsoidal 15.4 m.
 */
abstract class CheckTestBase extends ConversionTestBase {
    static final double WEST = 147;
    static final double NORTH = -34;
    static final double STEP = 2e-5;
    static final int SIZE = 200;

    static final DoubleBinaryOperator AHD = CheckTestBase::ground;
    static final DoubleBinaryOperator ELLIPSOIDAL = (x, y) -> ground(x, y) + TestGrids.ausgeoid2020(x, y);
    static final DoubleBinaryOperator AVWS = (x, y) -> ELLIPSOIDAL.applyAsDouble(x, y) - TestGrids.agqg(x, y);

    final Random random = new Random(13);

    static double ground(double longitude, double latitude) {
        return 200 + 12 * Math.sin((longitude - WEST) * 2100) * Math.cos((latitude - NORTH) * 1700);
    }

    /** The same places on every call. */
    static List<double[]> places(int count) {
        Random random = new Random(5);
        return Stream.generate(() -> new double[] {
                    WEST + STEP * random.nextDouble(10, SIZE - 10), NORTH - STEP * random.nextDouble(10, SIZE - 10)
                })
                .limit(count)
                .toList();
    }

    /** Rows of name, latitude, longitude and height. */
    List<String> rows(int count, DoubleBinaryOperator heights, double noise) {
        List<String> rows = new ArrayList<>();
        for (double[] at : places(count)) {
            double height = heights.applyAsDouble(at[0], at[1]) + noise * random.nextGaussian();
            rows.add(String.format(Locale.ROOT, "PM%d,%.9f,%.9f,%.4f", rows.size() + 1, at[1], at[0], height));
        }
        return rows;
    }

    Path table(String name, String header, List<String> rows) throws IOException {
        return file(name, header + "\n" + String.join("\n", rows) + "\n");
    }

    Path marks(int count, double noise) throws IOException {
        return table("marks.csv", "id,lat,lon,height", rows(count, ELLIPSOIDAL, noise));
    }

    Path dem(DoubleBinaryOperator heights) {
        return dem(heights, 0, false);
    }

    Path dem(DoubleBinaryOperator heights, int vertical, boolean pixelIsPoint) {
        double half = pixelIsPoint ? 0 : 0.5;
        return TestGrids.writeDem(
                folder.resolve("dem.tif"),
                7844,
                vertical,
                new Placement(WEST, NORTH, STEP, 0, 0, -STEP, pixelIsPoint),
                SIZE,
                SIZE,
                (column, row) -> heights.applyAsDouble(WEST + (column + half) * STEP, NORTH - (row + half) * STEP));
    }

    /** The marks are GDA2020 ellipsoidal, and the grids the usual ones, unless the flags say otherwise. */
    Cli run(Path file, Path marks, Object... flags) {
        List<Object> words = new ArrayList<>(List.of("check", file, "--marks", marks));
        words.addAll(List.of(flags));
        words.addAll(words.contains("--marks-from") ? List.of() : List.of("--marks-from", "EPSG:7843"));
        words.addAll(words.contains("--grids") ? List.of() : List.of("--grids", grids));
        return Cli.run(words.toArray());
    }

    JsonNode check(Path file, Path marks, Object... flags) throws IOException {
        Cli run = run(
                file,
                marks,
                Stream.concat(Stream.of(flags), Stream.of("--json")).toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    static String fits(JsonNode report) {
        return report.get("fits").asText();
    }

    static List<String> texts(JsonNode array) {
        return new ObjectMapper().convertValue(array, new TypeReference<>() {});
    }

    /** The first of that datum. */
    static JsonNode candidate(JsonNode report, String datum) {
        return StreamSupport.stream(report.get("candidates").spliterator(), false)
                .filter(each -> each.get("datum").asText().equals(datum))
                .findFirst()
                .orElseThrow();
    }
}
