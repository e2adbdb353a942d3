package org.ausheight.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.junit.jupiter.api.Test;

/** Real DEMs and the real AUSGeoid98, with marks that GDAL and PROJ make from them. */
class CheckRealDataTest extends CheckTestBase {
    /** GDAL resamples the DEM to a lattice that is not its own, and PROJ lifts those heights to the ellipsoid. */
    private Path marksOn(Path dem, String crs, String window) throws IOException {
        Path coarse = folder.resolve("coarse.tif");
        External.run(Stream.of(
                        Stream.of("gdalwarp", "-q", "-overwrite", "-r", "bilinear", "-ot", "Float64", "-et", "0"),
                        Stream.of(
                                "-wo",
                                "XSCALE=1",
                                "-wo",
                                "YSCALE=1",
                                "-s_srs",
                                crs,
                                "-t_srs",
                                "EPSG:4283",
                                "-ts",
                                "5",
                                "5",
                                "-te"),
                        Stream.of(window.split(" ")),
                        Stream.of(dem, coarse))
                .flatMap(words -> words)
                .toArray());
        double[] points = Proj.cct(
                "+step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=vgridshift +multiplier=1 +grids="
                        + External.data("ausgeoid98/au_ga_AUSGeoid98.tif")
                        + " +step +proj=unitconvert +xy_in=rad +xy_out=deg",
                GdalRaster.read(coarse).points(1));
        return table(
                "marks.csv",
                "lon,lat,height",
                IntStream.range(0, 25)
                        .mapToObj(i -> points[3 * i] + "," + points[3 * i + 1] + "," + points[3 * i + 2])
                        .toList());
    }

    private JsonNode checkOnAusgeoid98(Path file, Path marks, String... flags) throws IOException {
        return check(
                file,
                marks,
                Stream.concat(
                                Stream.of(
                                        "--marks-from",
                                        "EPSG:4939",
                                        "--model",
                                        "AUSGeoid98",
                                        "--grids",
                                        External.data("ausgeoid98")),
                                Stream.of(flags))
                        .toArray());
    }

    @Test
    void aLidarDemAgreesWithGdalAndProjAsARasterScaledAndAsACloud() throws IOException {
        Path dem = External.data("dem/elvis_1m_mga56.tif");
        Path marks = marksOn(dem, "EPSG:28356", "150.3148 -33.6644 150.3165 -33.6630");
        JsonNode report = checkOnAusgeoid98(dem, marks);
        assertThat(candidate(report, "AHD").get("count").asInt()).isEqualTo(25);
        assertThat(candidate(report, "AHD").get("rmse_with_outliers").asDouble())
                .isLessThan(0.001);
        assertThat(texts(report.get("possible"))).containsExactly("AHD");

        Path scaled = folder.resolve("scaled.tif");
        External.run(
                "gdal_translate",
                "-q",
                "-ot",
                "Int16",
                "-scale",
                900,
                1000,
                0,
                10_000,
                "-a_scale",
                0.01,
                "-a_offset",
                900,
                "-mo",
                "AREA_OR_POINT=Point",
                dem,
                scaled);
        assertThat(candidate(checkOnAusgeoid98(scaled, marks), "AHD")
                        .get("rmse_with_outliers")
                        .asDouble())
                .isLessThan(0.005);

        Path cloud = folder.resolve("cloud.xyz");
        External.run("gdal_translate", "-q", "-of", "XYZ", dem, cloud);
        assertThat(candidate(checkOnAusgeoid98(cloud, marks, "--from", "EPSG:28356"), "AHD")
                        .get("rmse")
                        .asDouble())
                .isLessThan(0.02);

        Path lifted = folder.resolve("lifted.tif");
        Cli.ok(
                "convert",
                dem,
                lifted,
                "--from",
                "AHD",
                "--to",
                "ellipsoidal",
                "--model",
                "AUSGeoid98",
                "--grids",
                External.data("ausgeoid98"));
        JsonNode converted = checkOnAusgeoid98(lifted, marks);
        assertThat(fits(converted)).isEqualTo("ellipsoidal");
        assertThat(converted.get("agrees_with_label").asBoolean()).isTrue();
    }

    @Test
    void aCoarseDemInDegreesAgreesToo() throws IOException {
        Path dem = External.data("dem/sydney_3sec_int16.tif");
        Path marks = marksOn(dem, "EPSG:4283", "150.9131 -34.2263 150.9457 -34.1742");
        JsonNode ahd = candidate(checkOnAusgeoid98(dem, marks, "--from", "EPSG:4283", "--trust-from"), "AHD");
        assertThat(ahd.get("count").asInt()).isGreaterThan(20);
        assertThat(ahd.get("rmse_with_outliers").asDouble()).isLessThan(0.001);
    }

    @Test
    void dynAdjustsStationsAgreeOnAusgeoid09() throws IOException {
        Path stations = External.data("points/victoria_ausgeoid09.csv");
        JsonNode report = check(
                stations,
                stations,
                "--from",
                "EPSG:9464",
                "--marks-from",
                "EPSG:4939",
                "--grids",
                External.data("ausgeoid09-victoria"));
        assertThat(candidate(report, "AHD").get("rmse_with_outliers").asDouble())
                .isLessThan(0.0002);
        assertThat(report.get("agrees_with_label").asBoolean()).isTrue();
    }
}
