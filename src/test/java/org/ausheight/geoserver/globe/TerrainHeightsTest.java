package org.ausheight.geoserver.globe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.testing.TerrainTile.MESH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.geoserver.globe.TerrainLayer.Audience;
import org.ausheight.testing.External;
import org.ausheight.testing.Globes;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TerrainTile.Post;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tiles hold. */
class TerrainHeightsTest extends TerrainFixture {
    /** Metres, beyond a format's own rounding: for float32 cells, and interpolated places and offsets. */
    private static final double TOLERANCE = 0.001;

    private static final String TO_MGA = "+step +proj=utm +zone=55 +south +ellps=GRS80";

    private static final String TO_GDA94 =
            "+step +proj=cart +ellps=GRS80 +step +inv " + GDA94_TO_GDA2020 + " +step +inv +proj=cart +ellps=GRS80 ";

    private static double zeroOf(String datum, double longitude, double latitude) {
        return switch (datum) {
            case "AHD" -> TestGrids.ausgeoid2020(longitude, latitude);
            case "AVWS" -> TestGrids.agqg(longitude, latitude);
            default -> 0;
        };
    }

    private static void assertSurface(List<Post> posts, DoubleBinaryOperator surface) {
        assertThat(posts).isNotEmpty();
        for (Post post : posts) {
            assertEquals(
                    surface.applyAsDouble(post.longitude(), post.latitude()),
                    post.height(),
                    post.rounding() + TOLERANCE,
                    post::toString);
        }
    }

    private void assertRamp(TerrainTile tile, String pipeline, String from, String to) {
        List<Post> all = posts(tile, to.isEmpty() ? "" : "?datum=" + to);
        List<Post> posts = IntStream.range(0, all.size())
                .filter(i -> i % 13 == 0)
                .mapToObj(all::get)
                .toList();
        double[] grid = Proj.cct(pipeline, TerrainTile.triples(posts));
        for (int i = 0; i < posts.size(); i++) {
            Post post = posts.get(i);
            double lift =
                    from.equals("ellipsoidal") ? -grid[3 * i + 2] : zeroOf(from, post.longitude(), post.latitude());
            double expected =
                    rampAt(grid[3 * i], grid[3 * i + 1]) + lift - zeroOf(to, post.longitude(), post.latitude());
            assertEquals(expected, post.height(), post.rounding() + TOLERANCE, () -> tile + " " + post);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "7855, AHD, ''",
        "7855, AVWS, ellipsoidal",
        "7855, ellipsoidal, ''",
        "7855, AHD, AVWS",
        "7855, AHD, AHD",
        "7855, ellipsoidal, AHD",
        "28355, AHD, ''",
        "28355, ellipsoidal, ''"
    })
    void eachPostIsWhereProjPutsItInTheDatumAskedFor(int epsg, String from, String to) throws IOException {
        publish(ramp(epsg, 0), "height_datum=" + from);
        for (String kind : TerrainTile.KINDS) {
            TerrainTile tile = TerrainTile.at(kind, kind.equals(MESH) ? 15 : 14, LONGITUDE, LATITUDE);
            assertRamp(tile, (epsg == 7855 ? "" : TO_GDA94) + TO_MGA, from, to);
        }
    }

    @ParameterizedTest
    @CsvSource({"ellipsoidal, false", "AHD, false", "EGM2008, false", "ellipsoidal, true", "AHD, true"})
    void aDemAtAnEpochIsMovedToGda2020(String datum, boolean inStore) throws IOException {
        TestGrids.writeEgm2008(grids);
        Path dem = ramp(32_755, 0);
        String[] lines = {"height_datum=" + datum, "coordinate_epoch=2026.9"};
        var descriptor = Files.writeString(
                        folder.resolve("hill.ausheight"),
                        "descriptor_format = 1\nsource = ramp.tif\n" + String.join("\n", lines))
                .toFile();
        if (inStore) {
            publish(GridFormatFinder.findFormat(descriptor).getReader(descriptor), Audience.EVERYONE, Duration.ZERO);
        } else {
            publish(dem, lines);
        }
        Post post = posts(TerrainTile.at(MESH, 15, LONGITUDE, LATITUDE), "").get(100);
        double[] there = Proj.atEpoch("EPSG:7843", "EPSG:9989", 2026.9, post.latitude(), post.longitude(), 0);
        double[] utm = Proj.atEpoch("EPSG:4326", "EPSG:32755", 2026.9, there);
        double lift = datum.equals("AHD")
                ? zeroOf(datum, post.longitude(), post.latitude())
                : (datum.equals("EGM2008") ? TestGrids.egm2008(there[1], there[0]) : 0) - there[2];
        assertEquals(rampAt(utm[0], utm[1]) + lift, post.height(), post.rounding() + TOLERANCE);
    }

    @Test
    void aGeoTiffsOwnKeysWillDo() throws IOException {
        publish(ramp(7855, 9458));
        assertRamp(TerrainTile.at(MESH, 15, LONGITUDE, LATITUDE), TO_MGA, "AVWS", "");
    }

    @Test
    void soWillTheDemStore() throws IOException {
        ramp(7855, 0);
        var descriptor = Files.writeString(
                        folder.resolve("hill.ausheight"),
                        "descriptor_format = 1\nsource = ramp.tif\nheight_datum = AHD\n")
                .toFile();
        publish(GridFormatFinder.findFormat(descriptor).getReader(descriptor), Audience.EVERYONE, Duration.ZERO);
        assertRamp(TerrainTile.at(MESH, 15, LONGITUDE, LATITUDE), TO_MGA, "AHD", "");
    }

    @Test
    void aDemInFeetGivesMetres() throws IOException {
        Path feet = folder.resolve("feet.tif");
        External.run("gdal_translate", "-q", "-scale", 0, 0.3048, 0, 1, ramp(7855, 0), feet);
        External.run("gdal_edit.py", "-units", "ft", feet);
        publish(feet, "height_datum=AHD");
        assertRamp(TerrainTile.at(MESH, 15, LONGITUDE, LATITUDE), TO_MGA, "AHD", "");
    }

    @Test
    void overviewsServeTheCoarseLevelsAlone() throws IOException {
        Path file = ramp(7855, 5711);
        External.run("gdaladdo", "-q", "-r", "average", file, 2, 4);
        publish(file);
        assertRamp(TerrainTile.at(MESH, 13, LONGITUDE, LATITUDE), TO_MGA, "AHD", "");

        // Averaging makes these stripes a level 5.
        Path stripes = TestGrids.writeDem(
                folder.resolve("stripes.tif"), 7855, 5711, CANBERRA, 700, 600, (column, row) -> column % 2 * 10);
        External.run("gdaladdo", "-q", "-r", "average", stripes, 2, 4);
        publish(stripes);
        assertSurface(posts(TerrainTile.at(MESH, 13, LONGITUDE, LATITUDE), "?datum=AHD"), (x, y) -> 5);
        assertThat(posts(TerrainTile.at(MESH, 14, LONGITUDE, LATITUDE), "?datum=AHD"))
                .anyMatch(post -> post.height() > 9.5);
    }

    @ParameterizedTest
    @CsvSource({"AHD, AHD, ''", "AVWS, AVWS, ''", "ellipsoidal, AHD, ''", "AHD, AHD, AVWS", "ellipsoidal, AVWS, AVWS"})
    void seaAndGapsTakeTheDatumsZero(String datum, String sea, String to) throws IOException {
        // Nodata, a void that is not declared, and then the DEM's eastern edge.
        publish(
                TestGrids.writeDem(
                        folder.resolve("sea.tif"),
                        7855,
                        0,
                        CANBERRA,
                        400,
                        600,
                        (column, row) -> column % 7 < 3 ? Double.NaN : -9999),
                "height_datum=" + datum);
        for (String kind : TerrainTile.KINDS) {
            assertSurface(
                    posts(TerrainTile.at(kind, 11, LONGITUDE, LATITUDE), to.isEmpty() ? "" : "?datum=" + to),
                    (x, y) -> zeroOf(sea, x, y) - zeroOf(to, x, y));
        }
    }

    @Test
    void noHeightIsBlendedWithAGap() throws IOException {
        Random random = new Random(1);
        publish(TestGrids.writeDem(
                folder.resolve("holes.tif"),
                7855,
                5711,
                CANBERRA,
                700,
                600,
                (column, row) -> random.nextInt(3) == 0 ? Double.NaN : 600));
        assertThat(posts(TerrainTile.at("terrarium", 16, LONGITUDE, LATITUDE), "?datum=AHD").stream()
                        .map(Post::height)
                        .distinct())
                .containsExactlyInAnyOrder(0.0, 600.0);
    }

    @Test
    void beyondItsGridTheSeaIsAvwsThenEgm96ThenTheEllipsoid() throws IOException {
        TestGrids.write(
                grids.resolve("au_ga_AUSGeoid2020_20180201.tif"),
                TestGrids.SOUTH_EAST,
                (x, y) -> x > 151 ? Double.NaN : TestGrids.ausgeoid2020(x, y));
        publish(ramp(7855, 5711));
        assertSurface(posts(TerrainTile.at(MESH, 9, 152.5, -36), ""), TestGrids::agqg);
        assertSurface(posts(TerrainTile.at(MESH, 0, -90, 0), ""), (x, y) -> 0);
        assertSurface(posts(TerrainTile.at(MESH, 9, 115, -33), "?datum=AVWS"), (x, y) -> 0);

        List<Post> offPerth = posts(TerrainTile.at(MESH, 9, 115, -33), "");
        double[] egm96 =
                Proj.cct("+step +proj=vgridshift +multiplier=1 +grids=egm96_15.gtx", TerrainTile.triples(offPerth));
        assertArrayEquals(
                Globes.heights(egm96),
                offPerth.stream().mapToDouble(Post::height).toArray(),
                TOLERANCE);
    }

    @Test
    void cellsBeyondTheGridFollowTheOutsideSetting() throws IOException {
        publish(TestGrids.writeDem(
                folder.resolve("wide.tif"),
                7844,
                5711,
                new Placement(153, -30, 0.01, 0, 0, -0.01, false),
                200,
                100,
                (column, row) -> 600));
        TerrainTile inside = TerrainTile.at(MESH, 10, 153.5, -30.5);
        TerrainTile outside = TerrainTile.at(MESH, 10, 154.5, -30.5);
        assertSurface(posts(inside, ""), (x, y) -> 600 + TestGrids.ausgeoid2020(x, y));
        assertThat(posts(outside, "")).allMatch(post -> post.height() > 20 && post.height() < 45);

        TestGrids.use(grids, "outside", "fail");
        assertThat(text(get(outside.path()))).contains("outside AUSGeoid2020");
        assertEquals(200, get(inside.path()).status());
        assertEquals(200, get(TerrainTile.at(MESH, 10, 160, -30.5).path()).status());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neighboursShareTheirEdges(boolean asMosaic) throws IOException {
        Random random = new Random(2);
        Path rough = TestGrids.writeDem(
                folder.resolve("rough.tif"),
                7855,
                5711,
                new Placement(690_000, 6_095_000, 2, 0, 0, -2, false),
                1500,
                1300,
                (column, row) -> random.nextInt(20) == 0 ? Double.NaN : 50 * random.nextDouble());
        publish(asMosaic ? dependingOnTheArea(rough) : open(rough), Audience.EVERYONE, Duration.ZERO);
        for (int level = 1; level <= 20; level++) {
            TerrainTile tile = TerrainTile.at(
                    MESH, level, 149.09 + 0.03 * random.nextDouble(), -35.27 - 0.023 * random.nextDouble());
            for (TerrainTile next : List.of(tile.plus(-1, 0), tile.plus(0, 1))) {
                tile.assertMeets(body(tile.path()), next, body(next.path()));
            }
        }
    }

    /** Below its full resolution it is like a mosaic: it gives only the area asked for, and cells that differ with that. */
    private static GeoTiffReader dependingOnTheArea(Path file) throws IOException {
        return new GeoTiffReader(file.toFile()) {
            @Override
            public GridCoverage2D read(GeneralParameterValue[] parameters) throws IOException {
                GridGeometry2D area = Stream.of(parameters)
                        .map(parameter -> ((ParameterValue<?>) parameter).getValue())
                        .filter(GridGeometry2D.class::isInstance)
                        .map(GridGeometry2D.class::cast)
                        .findFirst()
                        .orElseThrow();
                if (area.getEnvelope2D().getWidth() / area.getGridRange2D().width < 2 * getResolutionLevels()[0][0]) {
                    return super.read(parameters);
                }
                Random random = new Random(Double.hashCode(area.getEnvelope2D().getMinX()));
                float[][] cells = new float[area.getGridRange2D().height][area.getGridRange2D().width];
                for (float[] row : cells) {
                    IntStream.range(0, row.length).forEach(column -> row[column] = random.nextFloat(50));
                }
                return new GridCoverageFactory().create("mosaic", cells, area.getEnvelope2D());
            }
        };
    }
}
