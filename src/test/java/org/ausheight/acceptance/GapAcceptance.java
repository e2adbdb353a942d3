package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that GeoServer makes up, between a mosaic's tiles or around a DEM, and what a mosaic's tiles declare. */
class GapAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String TO_AHD = "outputCrs=AUSH:7855_AHD";

    private String gapped(String layer, String type, boolean nodata) throws IOException {
        return rasters.mosaic(layer, rasters.tiles(rasters.file(MGA, type, nodata), 40, MGA, MGA), "ellipsoidal");
    }

    private Raster expected(String type, boolean nodata, Surface from, Surface to) throws IOException {
        return moved(Raster.read(rasters.file(MGA, type, nodata)), MGA, from, to);
    }

    @ParameterizedTest
    @CsvSource({"Float32, true", "Float32, false", "Int16, true", "Int16, false", "UInt16, false", "Byte, false"})
    void aMosaicsGapIsNodata(String type, boolean nodata) throws IOException {
        String layer = gapped("gap_" + type + nodata, type, nodata);
        Raster expected = expected(type, nodata, ELLIPSOID, AHD);
        for (int row = 0; row < 100; row++) {
            Arrays.fill(expected.cells(), 120 * row + 40, 120 * row + 80, Float.NaN);
        }
        raster(getCoverage(layer, TO_AHD)).matches(expected);
        raster(getCoverage1(
                        layer, "crs=AUSH:7855_AHD", "bbox=410000,5897000,416000,5902000", "width=120", "height=100"))
                .matches(expected);

        assertThat(raster(getCoverage(layer, TO_AHD, "subset=E(412900,413100)", "subset=N(5899000,5899200)"))
                        .cells())
                .containsOnly(Float.NaN);
        assertThat(raster(getCoverage1(
                                layer,
                                "crs=AUSH:7855_AHD",
                                "bbox=412900,5899000,413100,5899200",
                                "width=4",
                                "height=4"))
                        .cells())
                .containsOnly(Float.NaN);
        assertThat(featureInfo(
                                "1.3.0",
                                layer,
                                "AUSH:7855_AHD",
                                around(new double[] {413_000, 5_899_100}, false),
                                "application/json",
                                "exclude_nodata_result=true")
                        .ok()
                        .text())
                .matches("(?s).*(\"features\":\\[]|GRAY_INDEX\":(null|-9999|-32768|\"?NaN)).*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Float32", "Int16"})
    void marginsAndCornersAreNodata(String type) throws IOException {
        String layer = rasters.geoTiff("whole_" + type, MGA, type, false, "ellipsoidal");
        for (Reply reply : List.of(
                getCoverage(layer, TO_AHD, "subset=E(408000,413500)"),
                getCoverage(layer, "outputCrs=AUSH:3577_AHD"),
                getCoverage1(
                        layer, "crs=AUSH:7855_AHD", "bbox=408000,5897000,414000,5902000", "width=120", "height=100"),
                getCoverage1(layer, "crs=EPSG:9463", "bbox=145.9,-37.1,146.1,-37", "width=120", "height=100"))) {
            float[] cells = raster(reply).cells();
            double lowest = RasterLayers.height(0, 0) - workspace.reference.separation(AHD, 146.02, -37.04) - 2;
            assertThat(IntStream.range(0, cells.length)
                            .mapToDouble(i -> cells[i])
                            .filter(Double::isFinite)
                            .min()
                            .orElseThrow())
                    .as(reply.request())
                    .isGreaterThan(lowest);
        }
    }

    /** GeoServer's own bicubic is metres out on integers. Both types hold the same whole numbers. */
    @Test
    void integersAreInterpolatedAsFloatsAre() throws IOException {
        Path floats = workspace.folder().resolve("floats.tif");
        External.run("gdal_translate", "-ot", "Float32", rasters.file(MGA, "Int16", false), floats);
        String[] finer = {
            "crs=AUSH:7855_AHD", "bbox=411000,5898000,412000,5899000", "width=47", "height=47", "interpolation=bicubic"
        };
        Raster integers =
                raster(getCoverage1(rasters.geoTiff("whole_Int16", MGA, "Int16", false, "ellipsoidal"), finer));
        integers.matches(raster(getCoverage1(rasters.publish("whole_numbers", floats, "ellipsoidal"), finer)));
        // The middle is at column 29.5 and row 69.5 of a ramp that was rounded to metres.
        assertThat((double) moved(integers, MGA, AHD, ELLIPSOID).cells()[23 * 47 + 23])
                .isCloseTo(200 + 29.5 + 69.5 / 4, within(0.6));
    }

    @Test
    void tilesThatAgreeNeedNoKeyword() throws IOException {
        Path tiles = rasters.tiles(rasters.file(MGA, "Float32", true), 60, "EPSG:7855+5711", "EPSG:7855+5711");
        raster(getCoverage(rasters.mosaic("tiles_ahd", tiles, ""), "outputCrs=AUSH:7855_AVWS"))
                .matches(expected("Float32", true, AHD, AVWS));
    }

    @ParameterizedTest
    @CsvSource({"mixed_keyword, EPSG:7855+9458, AHD", "mixed, EPSG:7855+9458, ''", "half_silent, EPSG:7855, ''"})
    void aMixedMosaicIsRefused(String layer, String eastern, String keyword) throws IOException {
        rasters.mosaic(
                layer, rasters.tiles(rasters.file(MGA, "Float32", true), 60, "EPSG:7855+5711", eastern), keyword);
        getCoverage(layer, "outputCrs=AUSH:7855_ELLIPSOIDAL").refused("west.tif", "east.tif");
        getCoverage(layer, "outputCrs=AUSH:7855_ELLIPSOIDAL", "subset=E(414000,415000)")
                .refused("differ");
        featureInfo("1.3.0", layer, "AUSH:7855_AHD", around(new double[] {415_000, 5_899_100}, false))
                .refused("differ");
        getCoverage(layer).ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "cubic"})
    void nodataOfNanIsNotBlendedIntoHeights(String method) throws IOException {
        Path holed = workspace.folder().resolve("nan.tif");
        External.run("gdalwarp", "-q", "-dstnodata", "nan", rasters.file(MGA, "Float32", true), holed);
        for (String layer : List.of(
                rasters.publish("nan_" + method, holed, "ellipsoidal"), gapped("silent_" + method, "Float32", false))) {
            float[] cells = raster(getCoverage(
                            layer,
                            "outputCrs=EPSG:7843",
                            "interpolation=http://www.opengis.net/def/interpolation/OGC/1/" + method))
                    .cells();
            assertThat(cells).contains(Float.NaN);
            assertThat(IntStream.range(0, cells.length)
                            .mapToDouble(i -> cells[i])
                            .filter(cell -> !Double.isNaN(cell)))
                    .isNotEmpty()
                    .allMatch(cell -> cell > 150 && cell < 400);
        }
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        Path whole = rasters.file(MGA, "Float32", true);
        String layer = rasters.publish("cut", whole, "ellipsoidal");
        String file = "rest/resource/data/" + workspace.name + "/cut/cut.geotiff";
        workspace.server.get(file).ok();
        workspace
                .server
                .send("PUT", file, "image/tiff", Arrays.copyOf(Files.readAllBytes(whole), 20_000))
                .ok();
        getCoverage(layer, TO_AHD).refused("truncated");
    }

    @Test
    void aTileThatHasGoneIsAGap() throws IOException {
        String layer = gapped("lost_tile", "Float32", true);
        workspace
                .server
                .delete("rest/resource/data/" + workspace.name + "/lost_tile/east.tif")
                .ok();
        Raster expected = expected("Float32", true, ELLIPSOID, AHD);
        for (int row = 0; row < 100; row++) {
            Arrays.fill(expected.cells(), 120 * row + 40, 120 * row + 120, Float.NaN);
        }
        raster(getCoverage(layer, TO_AHD)).matches(expected);
    }
}
