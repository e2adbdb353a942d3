package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every pair of CRS kinds on the full-size stand-in grids, against PROJ. */
class ProjComparisonTest {
    private static final String GDA94_TO_GDA2020 =
            "+proj=helmert +x=0.06155 +y=-0.01087 +z=-0.04019 +rx=-0.0394924 +ry=-0.0327221 +rz=-0.0328979 +s=-0.009994 +convention=coordinate_frame";

    private record Kind(Frame frame, boolean projected, HeightDatum datum) {
        int horizontal() {
            return projected
                    ? Map.of(Frame.GDA2020, 7855, Frame.GDA94, 28355, Frame.WGS84, 32755)
                            .get(frame)
                    : Datums.geographic2D(frame);
        }

        String code() {
            return "AUSH:" + horizontal() + "_" + datum.name();
        }

        String projection() {
            return projected
                    ? "+proj=utm +zone=55 +south +ellps=" + (frame == Frame.WGS84 ? "WGS84" : "GRS80")
                    : "+proj=unitconvert +xy_in=rad +xy_out=deg";
        }

        boolean isGda94() {
            return frame == Frame.GDA94;
        }
    }

    private static Path grids;

    @BeforeEach
    void install() {
        grids = External.standInGrids();
        TestGrids.use(grids, "interpolation", "bilinear");
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    private static double[] scatter(String code, boolean longitudeFirst) throws Exception {
        Random random = new Random(11);
        double[] points = IntStream.range(0, 25)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        random.nextDouble(-38, -20), random.nextDouble(144, 149), random.nextDouble(0, 2200)))
                .toArray();
        return Points.apply(CRS.findMathTransform(CRS.decode("EPSG:7843"), CRS.decode(code, longitudeFirst)), points);
    }

    private static void assertWithinAMillimetre(double[] expected, double[] found, boolean positions, String what) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(expected[i]).isFinite();
            if (i % 3 == 2 || positions) {
                assertEquals(expected[i], found[i], i % 3 < 2 && Math.abs(expected[i]) < 360 ? 9e-9 : 0.001, what);
            }
        }
    }

    /** PROJ left to choose, on the pairs where it chooses as the design does. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:7843, EPSG:9463",
        "EPSG:7843, EPSG:9462",
        "EPSG:4939, EPSG:9464",
        "EPSG:9463, EPSG:9462",
        "EPSG:4939, EPSG:7843",
        "EPSG:7843, EPSG:7855+5711",
        "EPSG:7855+5711, EPSG:7855+9458",
        "EPSG:4939, EPSG:28355+5711",
        "EPSG:4979, EPSG:9462"
    })
    void matchesTheRouteThatProjChooses(String a, String b) throws Exception {
        for (String[] pair : new String[][] {{a, b}, {b, a}}) {
            double[] points = scatter(pair[0], false);
            assertWithinAMillimetre(
                    Proj.cs2cs(grids, pair[0], pair[1], points),
                    Points.transform(pair[0], pair[1], points),
                    true,
                    String.join(" ", pair));
        }
    }

    /** PROJ told the design's route, on all 18 by 18 kinds. */
    @Test
    void matchesProjOnEveryPair() throws Exception {
        List<Kind> kinds = new ArrayList<>();
        for (Frame frame : Frame.values()) {
            for (HeightDatum datum : List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS)) {
                kinds.addAll(List.of(new Kind(frame, false, datum), new Kind(frame, true, datum)));
            }
        }
        for (Kind from : kinds) {
            double[] points = scatter(from.code(), true);
            for (Kind to : kinds) {
                double[] found = Points.apply(
                        CRS.findMathTransform(CRS.decode(from.code(), true), CRS.decode(to.code(), true)), points);
                assertWithinAMillimetre(Proj.cct(pipeline(from, to), points), found, true, from + " to " + to);
            }
        }
    }

    private static String pipeline(Kind from, Kind to) {
        List<String> steps = new ArrayList<>(List.of("+inv " + from.projection(), "+proj=push +v_1 +v_2"));
        boolean on94 = from.isGda94();
        if (!from.datum.equals(to.datum) || from.datum.isEllipsoidal()) {
            on94 = applyModel(steps, on94, from, to, 1);
            applyModel(steps, on94, to, from, -1);
        }
        steps.add("+proj=pop +v_1 +v_2");
        // Horizontally, EPSG takes WGS 84 as equal to either Australian datum.
        if (from.frame != Frame.WGS84 && to.frame != Frame.WGS84) {
            changeFrame(steps, from.isGda94(), to.isGda94(), true);
        }
        steps.add(to.projection());
        return "+step " + String.join(" +step ", steps);
    }

    /** Moves to the frame of this end's model, and adds or subtracts the model. Returns whether that frame is GDA94. */
    private static boolean applyModel(List<String> steps, boolean on94, Kind end, Kind other, int sign) {
        boolean old = end.datum.equals(HeightDatum.AHD) && other.datum.isEllipsoidal() && other.isGda94();
        boolean model94 = end.datum.isEllipsoidal() ? end.isGda94() : old;
        changeFrame(steps, on94, model94, sign > 0);
        if (!end.datum.isEllipsoidal()) {
            String file = end.datum.equals(HeightDatum.AVWS)
                    ? "au_ga_AGQG_20201120.tif"
                    : old ? "au_ga_AUSGeoid09_V1.01.tif" : "au_ga_AUSGeoid2020_20180201.tif";
            steps.add("+proj=vgridshift +multiplier=" + sign + " +grids=" + grids.resolve(file));
        }
        return model94;
    }

    private static void changeFrame(List<String> steps, boolean from94, boolean to94, boolean keepHeight) {
        if (from94 != to94) {
            steps.addAll(List.of(
                    keepHeight ? "+proj=push +v_3" : "+proj=noop",
                    "+proj=cart +ellps=GRS80",
                    (to94 ? "+inv " : "") + GDA94_TO_GDA2020,
                    "+inv +proj=cart +ellps=GRS80",
                    keepHeight ? "+proj=pop +v_3" : "+proj=noop"));
        }
    }
}
