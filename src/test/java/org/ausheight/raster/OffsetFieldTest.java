package org.ausheight.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.geom.AffineTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Window;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sparse evaluation against the point transform at every cell, on rough grids with holes. */
class OffsetFieldTest {
    private static final Lattice NODES = new Lattice(146, -33, 1 / 60.0, 1 / 60.0, 121, 121);

    @Test
    void staysWithinItsToleranceAndAgreesOnNodata(@TempDir Path root) throws Exception {
        Random random = new Random(5);
        long interpolated = 0;
        long absent = 0;
        for (int round = 0; round < 120; round++) {
            Path folder = Files.createDirectory(root.resolve("r" + round));
            double roughness = Math.pow(10, random.nextDouble(-4, 0));
            double holes = round % 3 == 0 ? 0.02 : 0;
            for (String name : List.of("AGQG.tif", "AUSGeoid2020.tif")) {
                double apart = name.equals("AGQG.tif") ? 0 : 0.4;
                TestGrids.write(
                        folder.resolve(name),
                        NODES,
                        (x, y) -> random.nextDouble() < holes
                                ? Double.NaN
                                : TestGrids.agqg(x, y) + apart + roughness * random.nextGaussian());
            }
            String code = List.of("7855", "28355", "7844", "3857", "3577").get(round % 5);
            HeightCrs source = Declaration.parse(
                            "AUSH:" + code + (round % 4 == 0 ? "_AHD" : "_ELLIPSOIDAL"), "", Settings::current)
                    .over(HorizontalCrs.geographic(Frame.GDA2020));
            Conversion conversion = new Conversion(
                    source,
                    source.withDatum(HeightDatum.AVWS),
                    TestGrids.settings(folder, "interpolation", random.nextBoolean() ? "bicubic" : "bilinear"));
            // Some windows hang over the grid's edge.
            double[] origin = {random.nextDouble(145.98, 148), random.nextDouble(-35, -32.98)};
            HeightCrs.of(HorizontalCrs.geographic(source.frame()), HeightDatum.AHD)
                    .stepTo(source)
                    .apply(origin, 1);
            double cell = Math.pow(10, random.nextDouble(-0.7, 3)) / (code.equals("7844") ? 111_000 : 1);
            AffineTransform centres = new AffineTransform(cell, 0, 0, -cell, origin[0], origin[1]);
            centres.rotate(round % 2 == 0 ? 0 : random.nextDouble(7));
            Window window = new Window(
                    random.nextInt(-50, 50), random.nextInt(-50, 50), random.nextInt(1, 300), random.nextInt(1, 200));

            double[] offsets = new double[window.size()];
            new OffsetField(conversion.shift(), conversion.locator(), centres).addTo(window, offsets, 1);
            double[] points = new double[3 * offsets.length];
            for (int i = 0; i < offsets.length; i++) {
                centres.transform(
                        new double[] {window.x() + i % window.width(), window.y() + i / window.width()},
                        0,
                        points,
                        3 * i,
                        1);
            }
            new PointPath(conversion.shift(), 1, 1, conversion.locator(), PointPath.KEEP, false)
                    .convert(points, 0, points, 0, offsets.length);
            for (int i = 0; i < offsets.length; i++) {
                assertEquals(points[3 * i + 2], offsets[i], OffsetField.TOLERANCE, "round " + round);
                interpolated += Math.abs(points[3 * i + 2] - offsets[i]) > 1e-6 ? 1 : 0;
                absent += Double.isNaN(offsets[i]) ? 1 : 0;
            }
        }
        assertThat(interpolated).as("cells that took the sparse path").isGreaterThan(100_000);
        assertThat(absent).as("cells over nodata").isGreaterThan(10_000);
    }
}
