package org.ausheight.bench;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.Random;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** EPSG:7843 to EPSG:9463 on one thread: our bicubic MathTransform, and PROJ's bilinear through its C interface. */
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@OperationsPerInvocation(PointBenchmark.BATCH)
public class PointBenchmark {
    static final int BATCH = 1000;

    /** Enough that scattered points miss the processor's caches, as new ones would. */
    private static final int POINTS = 2_000_000;

    /** Latitudes, longitudes and heights, taken a batch at a time. */
    @State(Scope.Thread)
    public static class Points {
        @Param({"clustered", "scattered"})
        public String spread;

        final double[] all = new double[3 * POINTS];
        final double[] result = new double[3 * BATCH];
        private int at;

        @Setup
        public void scatter() {
            Random random = new Random(1);
            boolean clustered = spread.equals("clustered");
            for (int i = 0; i < all.length; i += 3) {
                all[i] = clustered ? random.nextDouble(-35.4, -35.3) : random.nextDouble(-31, -20);
                all[i + 1] = clustered ? random.nextDouble(149, 149.1) : random.nextDouble(119, 148);
                all[i + 2] = random.nextDouble(1000);
            }
        }

        int next() {
            at = (at + 3 * BATCH) % all.length;
            return at;
        }
    }

    @State(Scope.Thread)
    public static class Ours {
        MathTransform transform;

        @Setup
        public void create() throws FactoryException {
            transform = CRS.findMathTransform(CRS.decode("EPSG:7843"), CRS.decode("EPSG:9463"));
        }
    }

    @State(Scope.Thread)
    public static class Peer {
        private static final long STRIDE = 3L * Double.BYTES;

        @Param({"gtx", "tif"})
        public String format;

        private final Memory buffer = new Memory(STRIDE * BATCH);
        private LibProj proj;
        private Pointer operation;

        /** The pipeline is the one that PROJ chooses for this pair. It must agree with ours, or the race is void. */
        @Setup
        public void create(Points points, Ours ours) throws TransformException {
            proj = LibProj.load();
            operation = proj.proj_create(
                    null,
                    "+proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad"
                            + " +step +inv +proj=vgridshift +multiplier=1 +grids=\""
                            + System.getProperty("bench." + format)
                            + "\" +step +proj=unitconvert +xy_in=rad +xy_out=deg +step +proj=axisswap +order=2,1");
            double[] expected = new double[3 * BATCH];
            ours.transform.transform(points.all, 0, expected, 0, BATCH);
            convert(points, 0);
            for (int i = 2; i < expected.length; i += 3) {
                Compare.requireAgreement(expected[i], points.result[i]);
            }
        }

        void convert(Points points, int from) {
            buffer.write(0, points.all, from, 3 * BATCH);
            proj.proj_trans_generic(
                    operation,
                    LibProj.FORWARD,
                    buffer,
                    STRIDE,
                    BATCH,
                    buffer.share(Double.BYTES),
                    STRIDE,
                    BATCH,
                    buffer.share(2L * Double.BYTES),
                    STRIDE,
                    BATCH,
                    null,
                    0,
                    0);
            buffer.read(0, points.result, 0, 3 * BATCH);
        }
    }

    @Benchmark
    public double[] ours(Points points, Ours ours) throws TransformException {
        ours.transform.transform(points.all, points.next(), points.result, 0, BATCH);
        return points.result;
    }

    @Benchmark
    public double[] proj(Points points, Peer peer) {
        peer.convert(points, points.next());
        return points.result;
    }
}
