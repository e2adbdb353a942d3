package org.ausheight.geoserver.globe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.testing.TerrainTile.MESH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Globes;
import org.ausheight.testing.LocalSite;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real clients read the tiles, from another origin. */
class GlobeClientsTest extends TerrainFixture {
    /** In metres. Terrain-RGB is allowed half of its step more. */
    private static final double PROMISED = 0.05;

    private static Globes globes;

    private final LocalSite site = new LocalSite().at(TerrainEndpoint.PATHS, endpoint);
    private final URI address = site.url("heights/terrain/au:dem/");

    @BeforeAll
    static void openBrowser() {
        globes = new Globes();
    }

    @AfterAll
    static void closeBrowser() {
        if (globes != null) {
            globes.close();
        }
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    /** The centres of some cells, by PROJ. They are where a DEM has its creases, and so where a mesh is farthest from it. */
    private static double[] cellCentres(Path dem, int count, String pipeline) throws IOException {
        GdalRaster cells = GdalRaster.read(dem);
        Random random = new Random(3);
        double[] points = new double[3 * count];
        for (int i = 0; i < count; i++) {
            int column = random.nextInt(1, cells.width() - 1);
            int row = random.nextInt(1, cells.height() - 1);
            points[3 * i] = cells.geoTransform()[0] + (column + 0.5) * cells.geoTransform()[1];
            points[3 * i + 1] = cells.geoTransform()[3] + (row + 0.5) * cells.geoTransform()[5];
            points[3 * i + 2] = cells.values()[row * cells.width() + column];
        }
        return Proj.cct(pipeline, points);
    }

    private void assertReadBack(String dem, double[] points, int level) {
        double[] few = Arrays.copyOf(points, 3 * 12);
        assertWithin(dem + ", Cesium", PROMISED, points, globes.cesium(address, Globes.places(points)));
        assertWithin(
                dem + ", MapLibre, Terrarium",
                PROMISED,
                few,
                globes.mapLibre(address, "terrarium", level, Globes.places(few)));
        assertWithin(
                dem + ", MapLibre, Terrain-RGB",
                PROMISED + 0.05,
                few,
                globes.mapLibre(address, "terrain-rgb", level, Globes.places(few)));
    }

    private static void assertWithin(String what, double tolerance, double[] points, double[] found) {
        double[] expected = Globes.heights(points);
        double worst = IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                .max()
                .orElseThrow();
        System.out.printf("%s: %d places, at worst %.1f mm from PROJ%n", what, expected.length, 1000 * worst);
        assertArrayEquals(expected, found, tolerance, what);
    }

    private double[] sample(int count, String step) throws IOException {
        Path dem = TestGrids.writeDem(
                folder.resolve("hills.tif"),
                7855,
                5711,
                CANBERRA,
                200,
                200,
                (column, row) -> 700 + 40 * Math.sin(column / 19) * Math.cos(row / 23));
        publish(dem);
        return cellCentres(dem, count, "+step +inv +proj=utm +zone=55 +south +ellps=GRS80" + step);
    }

    private String toEllipsoid() {
        return " +step +proj=vgridshift +multiplier=1 +grids=" + grids.resolve("au_ga_AUSGeoid2020_20180201.tif");
    }

    @Test
    void hillsAtTheirOwnResolution() throws IOException {
        // At level 14 a pixel is 7.8 m, and a cell is 10 m.
        assertReadBack("Hills", sample(100, toEllipsoid()), 14);
    }

    @Test
    void lidarOnARealGrid() throws IOException {
        Path dem = External.data("dem/elvis_1m_mga56.tif");
        Path real = External.data("ausgeoid98");
        TestGrids.use(real, "model", "AUSGeoid98");
        publish(dem, "height_datum=AHD");
        String pipeline =
                "+step +inv +proj=utm +zone=56 +south +ellps=GRS80 +step +proj=vgridshift +multiplier=1 +grids="
                        + real.resolve("au_ga_AUSGeoid98.tif") + " +step +proj=cart +ellps=GRS80 +step "
                        + GDA94_TO_GDA2020
                        + " +step +inv +proj=cart +ellps=GRS80";
        assertReadBack("Lidar", cellCentres(dem, 200, pipeline), 21);
    }

    @Test
    void cesiumKeepsTheDatumOfItsAddress() throws IOException {
        double[] points = sample(5, "");
        assertWithin("AHD, Cesium", PROMISED, points, globes.cesium(address + "?datum=AHD", Globes.places(points)));
    }

    @Test
    void cesiumHasTheSeaAroundTheDemAndTheEllipsoidFarAway() throws IOException {
        sample(1, "");
        double[] points = {
            149.0885,
            -35.28,
            TestGrids.ausgeoid2020(149.0885, -35.28),
            145,
            -39,
            TestGrids.ausgeoid2020(145, -39),
            0.5,
            51,
            0
        };
        assertArrayEquals(Globes.heights(points), globes.cesium(address, Globes.places(points)), PROMISED);
    }

    @Test
    void cesiumDrawsTheGlobeDownToTheGround() throws IOException {
        double[] point = sample(1, toEllipsoid());
        assertEquals(point[2], globes.drawnByCesium(address, Globes.places(point)[0], point[2] + 20), PROMISED);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 9, 15})
    void anotherDecoderFindsAWholeMeshWithinItsBounds(int level) throws IOException {
        publish(ramp(7855, 5711));
        TerrainTile tile = TerrainTile.at(MESH, level, LONGITUDE, LATITUDE);
        JsonNode mesh = globes.call("decodeMesh", address + tile.path());
        double[] uvh = Globes.numbers(mesh.get("vertexData"));
        int count = uvh.length / 3;
        int[] corners = Arrays.stream(Globes.numbers(mesh.get("triangleIndices")))
                .mapToInt(index -> (int) index)
                .toArray();
        double area = 0;
        for (int at = 0; at < corners.length; at += 3) {
            int a = corners[at];
            int b = corners[at + 1];
            int c = corners[at + 2];
            double twice = (uvh[b] - uvh[a]) * (uvh[count + c] - uvh[count + a])
                    - (uvh[c] - uvh[a]) * (uvh[count + b] - uvh[count + a]);
            assertThat(twice).as("anticlockwise").isPositive();
            area += twice / 2;
        }
        assertEquals(32_767.0 * 32_767, area);
        List<String> edges = List.of("west", "south", "east", "north");
        for (int edge = 0; edge < 4; edge++) {
            int first = edge % 2 * count;
            int value = edge / 2 * 32_767;
            assertThat(Globes.numbers(mesh.get(edges.get(edge) + "Indices")))
                    .containsExactlyInAnyOrder(IntStream.range(0, count)
                            .filter(i -> uvh[first + i] == value)
                            .asDoubleStream()
                            .toArray());
        }

        JsonNode header = mesh.get("header");
        List<double[]> vertices = posts(tile, "").stream()
                .map(post -> new double[] {post.longitude(), post.latitude(), post.height()})
                .toList();
        JsonNode bounds = globes.call("boundMesh", vector(header, "boundingSphereCenter"), vertices);
        double radius = bounds.get("radius").doubleValue();
        assertThat(header.get("boundingSphereRadius").doubleValue()).isBetween(radius, 1.001 * radius);
        assertArrayEquals(
                Globes.numbers(bounds.get("horizon")),
                vector(header, "horizonOcclusionPoint"),
                1e-5 * radius / 6.4e6 + 1e-8);
    }

    private static double[] vector(JsonNode header, String name) {
        return Stream.of("X", "Y", "Z")
                .mapToDouble(axis -> header.get(name + axis).doubleValue())
                .toArray();
    }
}
