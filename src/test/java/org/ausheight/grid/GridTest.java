package org.ausheight.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.grid.Interpolation.BICUBIC;
import static org.ausheight.grid.Interpolation.BILINEAR;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ausheight.io.Window;
import org.junit.jupiter.api.Test;

class GridTest {
    private static final Lattice NODES = new Lattice(100, 0, 0.1, 0.1, 600, 520);

    /** Catmull-Rom reproduces any quadratic, and bilinear interpolation any twisted plane. */
    @Test
    void reproducesPolynomialsEverywhereIncludingBlockEdges() {
        DoubleBinaryOperator twisted = (x, y) -> 0.1 * (x - 130) - 0.2 * (y + 25) + 0.01 * (x - 130) * (y + 25);
        DoubleBinaryOperator quadratic =
                (x, y) -> twisted.applyAsDouble(x, y) + 0.02 * (x - 130) * (x - 130) - 0.03 * (y + 25) * (y + 25);
        Grid curved = Grid.of(NODES, quadratic);
        Grid flat = Grid.of(NODES, twisted);
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            double x = random.nextDouble(100.1, 159.8);
            double y = random.nextDouble(-51.8, -0.1);
            // Nodes are float32; bilinear interpolation of the quadratic would be out by 7e-5.
            assertEquals(quadratic.applyAsDouble(x, y), curved.value(x, y, BICUBIC), 4e-6);
            assertEquals(twisted.applyAsDouble(x, y), flat.value(x, y, BILINEAR), 4e-6);
        }
    }

    @Test
    void repeatsEdgeNodesAndHasNoValueBeyondThem() {
        Grid ramp = Grid.of(new Lattice(0, 3, 1, 1, 4, 4), (x, y) -> x);
        // Nodes 0, 0, 1, 2 with weights -1/16, 9/16, 9/16, -1/16.
        assertEquals(7 / 16.0, ramp.value(0.5, 1.5, BICUBIC), 1e-12);
        assertEquals(3, ramp.value(3, 0, BICUBIC), 1e-12);
        for (double[] outside :
                new double[][] {{3.001, 1}, {-0.001, 1}, {1, 3.001}, {1, -0.001}, {Double.NaN, 1}, {1e300, 1}}) {
            assertThat(ramp.value(outside[0], outside[1], BICUBIC)).isNaN();
        }
    }

    @Test
    void dropsToBilinearBesideNodataAndHasNoValueOverIt() {
        Grid grid = Grid.of(new Lattice(0, 7, 1, 1, 8, 8), (x, y) -> x == 5 ? Double.NaN : x * x);
        assertEquals(2.5 * 2.5, grid.value(2.5, 3.5, BICUBIC), 1e-12);
        assertEquals((9 + 16) / 2.0, grid.value(3.5, 3.5, BICUBIC), 1e-12);
        assertThat(grid.value(4.01, 3.5, BICUBIC)).isNaN();
    }

    @Test
    void onePointLoadsOneBlockOnce() {
        List<Window> reads = new ArrayList<>();
        Grid grid = new Grid(NODES, (window, nodes) -> reads.add(window));
        grid.value(130, -30, BICUBIC);
        grid.value(131, -31, BICUBIC);
        assertThat(reads).containsExactly(new Window(256, 256, 256, 256));
    }

    @Test
    void threadsThatLoadTogetherAgree() {
        Grid grid = Grid.of(NODES, (x, y) -> x - y);
        assertThat(IntStream.range(0, 50_000)
                        .parallel()
                        .mapToDouble(i -> {
                            double x = 100 + i % 599 / 10.0;
                            double y = -(i % 511) / 10.0;
                            return Math.abs(grid.value(x, y, BILINEAR) - (x - y));
                        })
                        .max()
                        .orElseThrow())
                .isLessThan(1e-5);
    }
}
