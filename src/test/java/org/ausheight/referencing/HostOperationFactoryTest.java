package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.CoordinateOperationFactory;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.operation.DefaultCoordinateOperationFactory;
import org.geotools.referencing.operation.DefaultOperation;
import org.geotools.referencing.operation.DefaultOperationMethod;
import org.geotools.referencing.operation.matrix.GeneralMatrix;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host's factory of the highest priority, as GeoServer has from GeoTools 33.4, in a JVM of its own. */
class HostOperationFactoryTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void heightsAreOursAndTheRestIsTheHosts(boolean hostFirst, @TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(CoordinateOperationFactory.class.getName()), Host.class.getName());
        String own = System.getProperty("java.class.path");
        String classPath = hostFirst ? folder + File.pathSeparator + own : own + File.pathSeparator + folder;

        String output = Jvm.run(classPath, List.of("-Dausheight.grids=" + TestGrids.writeAll(folder)), Probe.class);

        // AGQG is 15 m here. The host adds 7 to the last ordinate, for the administrator and for a pair without
        // heights.
        assertThat(output.lines()).hasSize(4).containsOnly("85.000 107.000 154.000");
    }

    @Test
    void isOutOfTheWayWithoutAHost() {
        assertThat(ReferencingFactoryFinder.getCoordinateOperationFactories(null))
                .hasAtLeastOneElementOfType(HeightOperationFactory.class)
                .doesNotHaveAnyElementsOfTypes(HostOperationFactory.class);
    }

    /** Has an answer of its own for 7843 to 9462 too, as the real one has from the EPSG database for some of our pairs. */
    public static class Host extends DefaultCoordinateOperationFactory {
        public Host() {
            this(null);
        }

        public Host(Hints hints) {
            super(hints, MAXIMUM_PRIORITY);
        }

        protected Properties getDefinitions() {
            Properties definitions = new Properties();
            definitions.setProperty("EPSG:7843,EPSG:4939", "up 7");
            return definitions;
        }

        @Override
        public Set<CoordinateOperation> findFromDatabase(
                CoordinateReferenceSystem source, CoordinateReferenceSystem target, int limit) {
            int dimension = source.getCoordinateSystem().getDimension();
            if (dimension == 2 && Datums.epsgCode(source) != 4202) {
                return Set.of();
            }
            GeneralMatrix matrix = new GeneralMatrix(dimension + 1);
            matrix.setElement(dimension - 1, dimension, 7);
            var transform = ProjectiveTransform.create(matrix);
            return Set.of(new DefaultOperation(
                    Map.of("name", "up 7"), source, target, transform, new DefaultOperationMethod(transform)));
        }
    }

    static final class Probe {
        public static void main(String[] arguments) throws Exception {
            for (CoordinateOperationFactory factory : List.of(
                    ReferencingFactoryFinder.getCoordinateOperationFactory(null),
                    ReferencingFactoryFinder.getCoordinateOperationFactory(new Hints(Hints.LENIENT_DATUM_SHIFT, true)),
                    CRS.getCoordinateOperationFactory(false),
                    CRS.getCoordinateOperationFactory(true))) {
                System.out.printf(
                        Locale.ROOT,
                        "%.3f %.3f %.3f%n",
                        last(factory, 7843, 9462, -34, 147, 100),
                        last(factory, 4939, 7843, -34, 147, 100),
                        last(factory, 4202, 4326, -34, 147));
            }
        }

        private static double last(CoordinateOperationFactory factory, int from, int to, double... point)
                throws Exception {
            factory.createOperation(decode(from), decode(to)).getMathTransform().transform(point, 0, point, 0, 1);
            return point[point.length - 1];
        }

        private static CoordinateReferenceSystem decode(int code) throws FactoryException {
            return CRS.decode("EPSG:" + code);
        }
    }
}
