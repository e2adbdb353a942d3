package org.ausheight.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.grid.Lattice;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The squares against the conversion of each point, on rough grids with holes. */
class ScatteredPointsTest {
    private static final Lattice NODES = new Lattice(146, -33, 1 / 60.0, 1 / 60.0, 31, 31);

    @Test
    void staysWithinItsToleranceAndAgreesOnWhatHasNoValue(@TempDir Path root) throws IOException {
        Random random = new Random(6);
        long approximated = 0;
        long absent = 0;
        for (int round = 0; round < 60; round++) {
            Path folder = Files.createDirectory(root.resolve("r" + round));
            double roughness = Math.pow(10, random.nextDouble(-4, 0));
            double holes = round % 3 == 0 ? 0.02 : 0;
            TestGrids.write(
                    folder.resolve("AGQG.tif"),
                    NODES,
                    (x, y) -> random.nextDouble() < holes
                            ? Double.NaN
                            : TestGrids.agqg(x, y) + roughness * random.nextGaussian());
            List<String> codes = List.of("7855", "28355", "7844", "3857", "3577");
            HeightCrs source = crs(codes.get(round % 5) + "_ELLIPSOIDAL");
            HeightCrs target = crs(codes.get(round % 2 == 0 ? round % 5 : random.nextInt(5)) + "_AVWS")
                    .withUnit(round % 4 == 0 ? 0.3048 : 1);
            Conversion conversion = new Conversion(
                    source,
                    target,
                    TestGrids.settings(folder, "interpolation", random.nextBoolean() ? "bicubic" : "bilinear"));
            ScatteredPoints squares = new ScatteredPoints(conversion);
            double[] positions = new double[4000];
            // Some lie beyond the grid's western edge.
            Arrays.setAll(
                    positions, i -> i % 2 == 0 ? random.nextDouble(145.99, 146.05) : random.nextDouble(-33.2, -33.19));
            HeightCrs.of(HorizontalCrs.geographic(source.frame()), HeightDatum.AHD)
                    .stepTo(source)
                    .apply(positions, 2000);
            for (int i = 0; i < positions.length; i += 2) {
                Point exact = new Point().set(positions[i], positions[i + 1], random.nextDouble(900));
                Point quick = new Point().set(exact.x, exact.y, exact.z);

                assertThat(squares.apply(quick)).isEqualTo(conversion.apply(exact));
                assertThat(quick.z * target.metresPerUnit())
                        .isCloseTo(exact.z * target.metresPerUnit(), within(ScatteredPoints.TOLERANCE));
                assertThat(Math.hypot(quick.x - exact.x, quick.y - exact.y)
                                * (target.place().isProjected() ? 1 : 111_000))
                        .isLessThan(ScatteredPoints.TOLERANCE);
                approximated += Math.abs(quick.z - exact.z) > 1e-10 ? 1 : 0;
                absent += Double.isNaN(exact.z) ? 1 : 0;
            }
        }
        assertThat(approximated).isGreaterThan(30_000);
        assertThat(absent).isGreaterThan(10_000);
    }

    private static HeightCrs crs(String code) {
        return Declaration.parse("AUSH:" + code, "", Settings::current).over(HorizontalCrs.geographic(Frame.GDA2020));
    }
}
