package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.referencing.Points.apply;
import static org.ausheight.referencing.Points.between;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.testing.TestGrids;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.Matrix;
import org.geotools.data.DataUtilities;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.GeneralBounds;
import org.geotools.geometry.GeneralPosition;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

class TransformTest {
    private static final List<String> KINDS = List.of(
            "EPSG:7843",
            "EPSG:4939",
            "EPSG:4979",
            "EPSG:9462",
            "EPSG:9463",
            "EPSG:9464",
            "EPSG:4326+5711",
            "AUSH:7855_ELLIPSOIDAL",
            "AUSH:28355_AVWS",
            "AUSH:32755_ELLIPSOIDAL",
            "AUSH:3577_AHD");

    @BeforeAll
    static void install(@TempDir Path folder) {
        TestGrids.use(TestGrids.writeAll(folder));
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    private static double[] scatter(CoordinateReferenceSystem crs, int count) throws Exception {
        Random random = new Random(3);
        double[] points = IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        random.nextDouble(-39, -29), random.nextDouble(144, 150), random.nextDouble(-50, 2200)))
                .toArray();
        return apply(CRS.findMathTransform(CRS.decode("EPSG:7843"), crs), points);
    }

    /** Within 0.2 mm, in degrees or metres. */
    private static void assertSamePoints(double[] expected, double[] found, String what) {
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], found[i], i % 3 < 2 && Math.abs(expected[i]) < 360 ? 2e-9 : 2e-4, what);
        }
    }

    @Test
    void everyPairHasAnInverseWktAndASerialForm() throws Exception {
        for (String from : KINDS) {
            for (String to : KINDS) {
                CoordinateReferenceSystem source = CRS.decode(from, to.hashCode() % 2 == 0);
                MathTransform forward = CRS.findMathTransform(source, CRS.decode(to, from.hashCode() % 2 == 0));
                double[] before = scatter(source, 5);
                double[] after = apply(forward, before);
                assertThat(DoubleStream.of(after)).allMatch(Double::isFinite);
                for (MathTransform same : copies(forward)) {
                    assertSamePoints(after, apply(same, before), from + " " + to);
                }
                for (MathTransform back : copies(forward.inverse())) {
                    assertSamePoints(before, apply(back, after), to + " back to " + from);
                }
            }
        }
    }

    private static List<MathTransform> copies(MathTransform transform) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(transform);
        }
        MathTransform read =
                (MathTransform) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        return List.of(
                transform,
                read,
                ReferencingFactoryFinder.getMathTransformFactory(null).createFromWKT(transform.toWKT()));
    }

    @Test
    void a2DEndHasNoHeight() throws Exception {
        for (MathTransform drop : copies(between("EPSG:9463", "EPSG:7844"))) {
            assertArrayEquals(new double[] {-34, 147}, apply(drop, -34, 147, 5));
            assertArrayEquals(new double[] {-34, 147, Double.NaN}, apply(drop.inverse(), -34, 147));
        }
        assertThat(Points.transform("EPSG:7855", "EPSG:9463", 500_000, 6_200_000)[2])
                .isNaN();
    }

    @Test
    void theDerivativeHasTheSurfacesSlope() throws Exception {
        Matrix derivative = between("EPSG:7843", "EPSG:9462").derivative(new GeneralPosition(-34.01, 147.01, 100));
        double[][] expected = {{1, 0, 0}, {0, 1, 0}, {-2, -1.5, 1}};
        for (int i = 0; i < 9; i++) {
            assertEquals(expected[i / 3][i % 3], derivative.getElement(i / 3, i % 3), 1e-4);
        }
        // On the central meridian, a metre of easting is 1 / 0.9996 m on the ground.
        double perMetre = between("AUSH:7855_AVWS", "EPSG:7843")
                .derivative(new GeneralPosition(500_000, 6_237_844, 0))
                .getElement(2, 0);
        assertEquals(1.5 / 92_385 / 0.9996, perMetre, 2e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:9463, 0",
        "EPSG:9463, 4",
        "AUSH:7855_AHD, 0",
        "AUSH:7855_AHD, 3",
        "AUSH:7855_AHD, -3",
        "EPSG:7855, 0"
    })
    void worksInPlaceAndOverlapping(String target, int move) throws Exception {
        MathTransform transform = between("EPSG:7843", target);
        double[] points = scatter(CRS.decode("EPSG:7843"), 700);
        double[] expected = apply(transform, points);
        double[] shared = new double[points.length + 20];
        System.arraycopy(points, 0, shared, 10, points.length);
        transform.transform(shared, 10, shared, 10 + move, 700);
        assertArrayEquals(expected, Arrays.copyOfRange(shared, 10 + move, 10 + move + expected.length));
    }

    @Test
    void transformsFloatsAndLeavesUnboundedHeightsUnbounded() throws Exception {
        float[] point = {-34, 147, 100};
        between("EPSG:7843", "EPSG:9462").transform(point, 0, point, 0, 1);
        assertArrayEquals(new float[] {-34, 147, 85}, point, 1e-5f);
        assertEquals(-Double.MAX_VALUE, Points.transform("EPSG:4939", "EPSG:9462", 0, 0, -Double.MAX_VALUE)[2]);
    }

    @Test
    void geometriesAndFeatureCollectionsKeepTheirMeasures() throws Exception {
        Geometry line = new WKTReader().read("LINESTRING ZM (147 -34 100 7, 148 -34 100 8)");
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("lines");
        type.add("geometry", Geometry.class, CRS.decode("EPSG:7843", true));
        SimpleFeature feature = SimpleFeatureBuilder.build(type.buildFeatureType(), List.of(line), "1");
        CoordinateReferenceSystem avws = CRS.decode("EPSG:9462", true);
        Geometry direct = JTS.transform(line, CRS.findMathTransform(CRS.decode("EPSG:7843", true), avws));
        Geometry collected = (Geometry)
                DataUtilities.first(new ReprojectingFeatureCollection(DataUtilities.collection(feature), avws))
                        .getDefaultGeometry();
        for (Geometry result : List.of(direct, collected)) {
            Coordinate end = result.getCoordinates()[1];
            assertArrayEquals(
                    new double[] {148, -34, 83.5, 8}, new double[] {end.x, end.y, end.getZ(), end.getM()}, 1e-5);
        }
    }

    @Test
    void envelopesTransformThoughACornerIsAtSea() throws Exception {
        CoordinateReferenceSystem ellipsoidal = CRS.decode("EPSG:7843", true);
        CoordinateReferenceSystem avws = CRS.decode("EPSG:9462", true);
        GeneralBounds inside = CRS.transform(new ReferencedEnvelope3D(147, 148, -34, -33, 0, 100, ellipsoidal), avws);
        assertArrayEquals(
                new double[] {147, -34, -18.5}, inside.getLowerCorner().getCoordinate(), 1e-5);
        assertArrayEquals(new double[] {148, -33, 85}, inside.getUpperCorner().getCoordinate(), 1e-5);
        ReferencedEnvelope3D partly = new ReferencedEnvelope3D(130, 148, -34, -33, 0, 100, ellipsoidal);
        assertEquals(130, CRS.transform(partly, avws).getMinimum(0), 1e-9);
        ReferencedEnvelope flat =
                new ReferencedEnvelope3D(130, 148, -34, -33, 0, 100, avws).transform(DefaultGeographicCRS.WGS84, true);
        assertArrayEquals(new double[] {130, 148}, new double[] {flat.getMinX(), flat.getMaxX()}, 1e-6);
        assertEquals(
                148,
                new ReferencedEnvelope(130, 148, -34, -33, DefaultGeographicCRS.WGS84)
                        .transform(avws, true)
                        .getMaxX(),
                1e-6);
    }

    @Test
    void reachesAVerticalCrsAlone() throws Exception {
        assertArrayEquals(new double[] {85}, Points.transform("EPSG:7843", "EPSG:9458", -34, 147, 100), 1e-5);
    }

    @Test
    void anOperationsAreaIsItsGrids() throws Exception {
        CoordinateOperation operation = CRS.getCoordinateOperationFactory(false)
                .createOperation(CRS.decode("EPSG:9463"), CRS.decode("EPSG:9462"));
        GeographicBoundingBox area = (GeographicBoundingBox) operation
                .getDomainOfValidity()
                .getGeographicElements()
                .iterator()
                .next();
        assertArrayEquals(
                new double[] {140, -40},
                new double[] {area.getWestBoundLongitude(), area.getSouthBoundLatitude()},
                1e-9);
    }

    @Test
    void allocatesNothingForEachPoint() throws Exception {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        MathTransform transform = between("EPSG:7843", "EPSG:9463");
        double[] points = scatter(CRS.decode("EPSG:7843"), 200_000);
        double[] results = apply(transform, points);
        long before = threads.getCurrentThreadAllocatedBytes();
        transform.transform(points, 0, results, 0, 200_000);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000);
    }
}
