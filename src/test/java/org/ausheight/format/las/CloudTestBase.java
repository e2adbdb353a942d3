package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import org.ausheight.format.FileDescription;
import org.ausheight.format.HeightFiles;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.Cloud.Maker;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.TestGrids;

abstract class CloudTestBase extends ConversionTestBase {
    static final String TO_AHD = "--from AUSH:7855_ELLIPSOIDAL --to AHD";
    static final String DEGREES_TO_AHD = "--from EPSG:7843 --to AHD";

    private int made;

    /** Points near 147 E, 34 S, where the planes give the expected heights with no projection. */
    static Maker inDegrees(int minor, int format) {
        Maker maker = new Maker(minor, format);
        maker.scale = new double[] {1e-7, 1e-7, 0.001};
        maker.offset = new double[] {147, -34, 0};
        maker.points = i -> new double[] {
            147 + maker.random.nextDouble(0.01), -34 + maker.random.nextDouble(0.01), maker.random.nextDouble(100, 200)
        };
        return maker;
    }

    /** The same, but every tenth point is east of the grids. */
    static Maker partlyOutside(int minor, int format) {
        Maker maker = inDegrees(minor, format);
        IntFunction<double[]> inside = maker.points;
        maker.points = i -> i % 10 == 3 ? new double[] {155, -34, 50} : inside.apply(i);
        return maker;
    }

    static double ahd(Cloud cloud, int point) {
        return cloud.value(point, 2) - TestGrids.ausgeoid2020(cloud.value(point, 0), cloud.value(point, 1));
    }

    Path save(Cloud cloud) throws IOException {
        return cloud.write(folder.resolve("in" + made++ + ".las"));
    }

    /** A conversion that must succeed, to a new file whose name has an ending. */
    Path converted(Path in, String ending, String flags) {
        Path out = folder.resolve("out" + made++ + ending);
        Cli run = convert(in, out, flags);
        assertThat(run.status()).as(run.err()).isZero();
        return out;
    }

    Cloud converted(Cloud in, String flags) throws IOException {
        return Cloud.read(converted(save(in), ".las", flags));
    }

    /** The message of a conversion that must fail, and leave nothing. */
    String refusal(Path in, String ending, String flags) throws IOException {
        Path apart = Files.createDirectory(folder.resolve("refused" + made++));
        Cli run = convert(in, apart.resolve("out" + ending), flags);
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(apart).isEmptyDirectory();
        return run.err();
    }

    FileDescription describe(Path file) throws IOException {
        return HeightFiles.using(TestGrids.settings(grids)).describe(file).get(0);
    }

    static void assertTrueBounds(Cloud cloud, int axis) {
        DoubleSummaryStatistics range = Arrays.stream(cloud.values(axis)).summaryStatistics();
        assertThat(cloud.bounds(axis)).containsExactly(range.getMin(), range.getMax());
    }
}
