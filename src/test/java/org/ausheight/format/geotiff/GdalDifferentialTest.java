package org.ausheight.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.model.HeightException;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.ausheight.testing.Stores;
import org.ausheight.testing.TestGrids;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * We read what GDAL reads, or refuse with the cause. GDAL gives each cell's value, unit, place and datum, and the grids
 * are planes. For a long run, give {@code -Ddifferential.count} and {@code -Ddifferential.first}.
 */
class GdalDifferentialTest extends ConversionTestBase {
    private static final double TOLERANCE = 0.0006;
    private static final Map<String, Double> UNITS = Map.of(
            "",
            1.0,
            "metre",
            1.0,
            "Meter",
            1.0,
            "metres above sea level",
            1.0,
            "ft",
            0.3048,
            "US survey foot",
            1200.0 / 3937,
            "cm",
            0.01);

    /** A DEM's cells as GDAL has them. */
    private record Truth(GdalRaster raster, double[] points, boolean gda94, String datum, boolean declared) {
        static Truth of(RandomDem dem) throws IOException {
            GdalRaster raster = GdalRaster.read(dem.file);
            String crs = dem.prj != null ? dem.prj : raster.wkt();
            String projection = External.run("gdalsrsinfo", "-o", "proj4", crs)
                    .strip()
                    .replaceAll(" \\+(towgs84|geoidgrids|geoid_crs|vunits|nadgrids|wktext|no_defs)\\S*", "");
            double[] points =
                    raster.points(UNITS.get(raster.info().at("/bands/0/unit").asText()));
            String named = crs.matches("(?s).*(AVWS|\\+9458).*")
                    ? "AVWS"
                    : crs.matches("(?s).*(AHD|\\+5711).*") ? "AHD" : null;
            return new Truth(
                    raster,
                    projection.contains("longlat") ? points : Proj.cct("+step +inv " + projection, points),
                    crs.matches("(?s).*(GDA94|GDA_1994|Australia 1994).*|EPSG:(28355|4283|3577).*"),
                    named != null ? named : dem.datum,
                    named != null);
        }

        double[] heights(String to) {
            double[] heights = new double[raster.values().length];
            Arrays.setAll(
                    heights,
                    i -> Double.isNaN(raster.values()[i])
                            ? Double.NaN
                            : points[3 * i + 2] + separation(datum, i) - separation(to, i));
            return heights;
        }

        private double separation(String of, int cell) {
            double longitude = points[3 * cell];
            double latitude = points[3 * cell + 1];
            return switch (of) {
                case "AVWS" -> TestGrids.agqg(longitude, latitude);
                case "AHD" ->
                    gda94 ? TestGrids.ausgeoid09(longitude, latitude) : TestGrids.ausgeoid2020(longitude, latitude);
                default -> 0;
            };
        }

        /** Undeclared voids have their own rule, and their own test. */
        void assertCells(String what, double[] expected, double[] found) {
            assertEquals(expected.length, found.length, what);
            for (int i = 0; i < expected.length; i++) {
                if (!(Math.abs(raster.values()[i]) >= 9000)) {
                    assertEquals(expected[i], found[i], TOLERANCE, what + ", cell " + i);
                }
            }
        }
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    @TestFactory
    Stream<DynamicTest> randomDems() {
        TestGrids.use(grids);
        int first = Integer.getInteger("differential.first", 0);
        return IntStream.range(first, first + Integer.getInteger("differential.count", 30))
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    RandomDem dem = new RandomDem(
                            Files.createDirectory(folder.resolve("seed" + seed)),
                            new Random(new SplittableRandom(seed).nextLong()));
                    try {
                        check(dem);
                    } catch (AssertionError | Exception e) {
                        throw new AssertionError("Seed " + seed + ": " + e.getMessage() + "\n" + dem.recipe, e);
                    }
                }));
    }

    private void check(RandomDem dem) throws Exception {
        Truth truth = Truth.of(dem);
        String to = truth.gda94 ? "ellipsoidal" : dem.pick("ellipsoidal", truth.datum.equals("AHD") ? "AVWS" : "AHD");
        Path out = dem.file.resolveSibling("out.tif");
        Cli run = convert(dem.file, out, "--to " + to + (truth.declared ? "" : " --from " + truth.datum));
        if (dem.scaledTwice || (dem.mayLoseScale && run.err().contains("GDAL would take them as they are"))) {
            assertThat(run.err()).contains("say which with gdal_translate -a_scale");
            assertThat(out).doesNotExist();
            return;
        }
        assertEquals(0, run.status(), run.err());
        GdalRaster result = GdalRaster.read(out);
        assertArrayEquals(truth.raster.geoTransform(), result.geoTransform(), 1e-8);
        truth.assertCells("convert", truth.heights(to), result.values());
        for (String item : List.of("TIFFTAG_DATETIME", "REMARK", "offset", "SCALE")) {
            assertThat(result.metadata(item)).isNotEmpty().isEqualTo(truth.raster.metadata(item));
        }
        checkAfterGdal(dem, truth, out);
        checkStore(dem, truth);
    }

    /** Our output still says what it is once GDAL has copied it. */
    private void checkAfterGdal(RandomDem dem, Truth truth, Path out) throws IOException {
        Path copy = out.resolveSibling("copy.tif");
        double[] g = truth.raster.geoTransform();
        String warp = g[2] == 0 && g[5] < 0 ? "gdalwarp -q" : "gdal_translate -q";
        String command = dem.pick("gdal_translate -q", "gdal_translate -q -of COG", warp);
        External.run(Stream.concat(Stream.of(command.split(" ")), Stream.of(out, copy))
                .toArray());
        Path back = out.resolveSibling("back.tif");
        Cli run = convert(copy, back, "--to " + truth.datum);
        assertEquals(0, run.status(), command + ": " + run.err());
        truth.assertCells(
                command, truth.heights(truth.datum), GdalRaster.read(back).values());
    }

    /** A store reads through GeoTools, which knows fewer forms. It may refuse those, and must not misread them. */
    private void checkStore(RandomDem dem, Truth truth) throws IOException {
        Path descriptor = Files.writeString(
                dem.file.resolveSibling("dem.ausheight"),
                "descriptor_format = 1\nsource = in.tif\n" + (truth.declared ? "" : "height_datum = " + truth.datum));
        AbstractGridCoverage2DReader store;
        try {
            store = Stores.open(Stores.DEM, descriptor.toFile());
        } catch (HeightException refusal) {
            assertThat(refusal).hasMessageContainingAll("GeoTools does not read", "gdal_translate");
            return;
        }
        try {
            GridCoverage2D served = store.read("dem_ELLIPSOIDAL", null);
            double[] cells = served.getRenderedImage()
                    .getData()
                    .getSamples(0, 0, truth.raster.width(), truth.raster.height(), 0, (double[]) null);
            double[] expected = truth.heights("ellipsoidal");
            if (dem.recipe.toString().contains("<NoDataValue>")) {
                // GeoTools goes on heeding the value that the sidecar has replaced.
                Arrays.setAll(expected, i -> cells[i] == -9999 ? Double.NaN : expected[i]);
            }
            truth.assertCells(
                    "store",
                    expected,
                    DoubleStream.of(cells)
                            .map(cell -> cell == -9999 ? Double.NaN : cell)
                            .toArray());
            served.dispose(true);
        } catch (IOException | RuntimeException unreadable) {
            assertThat(unreadable).hasMessageMatching("(?s).*not (yet )?supported.*");
        } finally {
            store.dispose();
        }
    }
}
