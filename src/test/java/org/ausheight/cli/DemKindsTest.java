package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of DEM is made by GDAL, and every cell of the result is read by GDAL and checked against PROJ. */
class DemKindsTest {
    private static final String MGA55 = "+step +inv +proj=utm +zone=55 +south +ellps=GRS80";
    private static final String DEGREES = "+step +proj=unitconvert +xy_in=deg +xy_out=rad";
    private static final String AUSGEOID2020 = "au_ga_AUSGeoid2020_20180201.tif";
    private static final Placement MGA = new Placement(600_000, 6_100_000, 10, 0, 0, -10, false);

    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void name() {
        input = folder.resolve("in.tif");
        output = folder.resolve("out.tif");
    }

    private void make(Placement placement, String options) {
        Random noise = new Random(2);
        Path seed = TestGrids.writeDem(
                folder.resolve("seed.tif"),
                Math.abs(placement.x()) < 360 ? 7844 : 7855,
                0,
                placement,
                150,
                70,
                (x, y) -> (x + 2 * y) % 37 == 0 ? Double.NaN : 600 + x - y + (y < 50 ? noise.nextDouble() : 0));
        List<Object> command = new ArrayList<>(List.of("gdal_translate", "-q", seed, input));
        command.addAll(List.of(options.split(" ")));
        External.run(command.toArray());
    }

    /** GDAL's own way of changing the value that marks nodata. */
    private void remark(String nodata, String type) {
        make(MGA, "-q");
        External.run(
                "gdalwarp", "-q", "-overwrite", "-ot", type, "-dstnodata", nodata, folder.resolve("seed.tif"), input);
    }

    private Cli convert(Object... flags) {
        return Cli.ok(Stream.concat(
                        Stream.of(
                                "convert",
                                input,
                                output,
                                "--to",
                                "ellipsoidal",
                                "--interpolation",
                                "bilinear",
                                "--grids",
                                External.standInGrids()),
                        Stream.of(flags))
                .toArray());
    }

    private GdalRaster assertMatchesProj(String unproject, String grid, double metresPerUnit) throws IOException {
        return assertMatchesProj(
                GdalRaster.read(input),
                unproject + " +step +proj=vgridshift +multiplier=1 +grids="
                        + External.standInGrids().resolve(grid),
                metresPerUnit);
    }

    private GdalRaster assertMatchesProj(GdalRaster before, String pipeline, double metresPerUnit) throws IOException {
        GdalRaster after = GdalRaster.read(output);
        assertArrayEquals(before.geoTransform(), after.geoTransform(), 0);
        assertEquals(before.values().length, after.values().length);
        double[] expected = Proj.cct(pipeline, before.points(metresPerUnit));
        for (int i = 0; i < before.values().length; i++) {
            assertEquals(
                    Double.isNaN(before.values()[i]) ? Double.NaN : expected[3 * i + 2],
                    after.values()[i],
                    0.0005,
                    "cell " + i);
        }
        assertThat(DoubleStream.of(after.values()).filter(Double::isFinite).count())
                .isGreaterThan(1000);
        return after;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ot Int16",
                "-ot Int32 -co ENDIANNESS=BIG",
                "-ot Float64",
                "-ot Int16 -scale 500 501 0 100 -a_scale 0.01 -a_offset 500",
                "-mo AREA_OR_POINT=Point",
                "-co BLOCKYSIZE=70",
                "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=48",
                "-co BIGTIFF=YES -co ENDIANNESS=BIG",
                "-co COMPRESS=LZW -co BLOCKYSIZE=70",
                "-co COMPRESS=LZW -co PREDICTOR=3",
                "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
                "-co COMPRESS=DEFLATE -co PREDICTOR=2",
                "-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES",
                "-co COMPRESS=ZSTD -co PREDICTOR=3",
                "-ot Int16 -co COMPRESS=ZSTD -co PREDICTOR=2",
                "-co COMPRESS=PACKBITS",
                "-of COG -co BLOCKSIZE=64",
                "-outsize 3000 4",
                "-srcwin -64 0 214 70 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32 -co SPARSE_OK=YES",
                "-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES",
                "-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO",
                "-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES -scale_2 0 255 0 65535 -scale_1 0 1 0 1 -co COMPRESS=LZW -co PREDICTOR=2",
                "-co PROFILE=BASELINE",
                "-co PROFILE=GeoTIFF -ot Int16 -a_scale 0.5 -a_offset 3",
                "-a_ullr 600000 6099300 601500 6100000"
            })
    void encodings(String options) throws IOException {
        make(MGA, options);
        convert("--from", "AHD");
        GdalRaster result = assertMatchesProj(MGA55, AUSGEOID2020, 1);
        assertThat(result.wkt()).contains("GDA2020 / MGA zone 55", "ellipsoidal height");
        assertThat(result.info().at("/bands/0/type").asText())
                .isEqualTo(options.contains("Float64") ? "Float64" : "Float32");
        assertThat(result.metadata("AREA_OR_POINT")).isEqualTo(options.contains("Point") ? "Point" : "Area");
    }

    @ParameterizedTest
    @CsvSource({
        "nan, Float32",
        "0, Float32",
        "-9999, Float32",
        "-3.4e38, Float32",
        "-3.4028234663852886e38, Float32",
        "-3.4e38, Float64",
        "65535, UInt16",
        "0, UInt32"
    })
    void nodata(String value, String type) throws IOException {
        remark(value, type);
        assertThat(convert("--from", "AHD").err()).doesNotContain("voids");
        assertMatchesProj(MGA55, AUSGEOID2020, 1);
    }

    @Test
    void undeclaredVoidsAreLeftAloneUntilNamed() throws IOException {
        remark("-10000", "Float32");
        GdalRaster declared = GdalRaster.read(input);
        External.run("gdal_edit.py", "-unsetnodata", input);
        assertThat(convert("--from", "AHD").err()).contains("left unshifted", "--nodata -10000 ");
        assertEquals(-10_000, GdalRaster.read(output).values()[0]);
        convert("--from", "AHD", "--nodata", -10_000, "--overwrite");
        assertMatchesProj(
                declared,
                MGA55 + " +step +proj=vgridshift +multiplier=1 +grids="
                        + External.standInGrids().resolve(AUSGEOID2020),
                1);
    }

    @Test
    void feetByTheBandsUnitOrByTheCrs() throws IOException {
        make(MGA, "-q");
        External.run("gdal_edit.py", "-units", "ft", input);
        convert("--from", "AHD");
        assertMatchesProj(MGA55, AUSGEOID2020, 0.3048);
        String horizontal = External.run("gdalsrsinfo", "--single-line", "-o", "wkt1", "EPSG:7855")
                .strip();
        Path wkt = Files.writeString(
                folder.resolve("feet.wkt"),
                "COMPD_CS[\"x\"," + horizontal
                        + ",VERT_CS[\"AHD (ftUS)\",VERT_DATUM[\"Australian Height Datum\",2005,AUTHORITY[\"EPSG\",\"5111\"]],UNIT[\"US survey foot\",0.304800609601219,AUTHORITY[\"EPSG\",\"9003\"]],AXIS[\"Up\",UP]]]");
        make(MGA, "-a_srs " + wkt);
        convert("--overwrite");
        assertMatchesProj(MGA55, AUSGEOID2020, 1200.0 / 3937);
    }

    @Test
    void rotated() throws IOException {
        make(new Placement(600_000, 6_100_000, 80, 60, 60, -80, false), "-q");
        convert("--from", "AHD");
        assertMatchesProj(MGA55, AUSGEOID2020, 1);
    }

    @Test
    void crsOnlyInAnEsriPrjBesideAWorldFile() throws IOException {
        make(MGA, "-co PROFILE=GeoTIFF -a_srs EPSG:28355+5711 -a_nodata -32768");
        GdalRaster before = GdalRaster.read(input);
        make(MGA, "-co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO");
        Files.deleteIfExists(folder.resolve("in.tif.aux.xml"));
        Files.writeString(
                folder.resolve("in.prj"),
                External.run("gdalsrsinfo", "-o", "wkt_esri", "EPSG:28355+5711"),
                StandardCharsets.UTF_16);
        convert("--nodata", -32768);
        GdalRaster result = assertMatchesProj(
                before,
                MGA55 + " +step +proj=vgridshift +multiplier=1 +grids="
                        + External.standInGrids().resolve("au_ga_AUSGeoid09_V1.01.tif"),
                1);
        assertThat(result.wkt()).contains("GDA94 / MGA zone 55");
    }

    @Test
    void wgs84UtmAndAProjectionSpeltOutInKeys() throws IOException {
        make(MGA, "-a_srs EPSG:32755+5711");
        assertThat(convert().err()).contains("taken as GDA2020");
        assertMatchesProj(MGA55.replace("GRS80", "WGS84"), AUSGEOID2020, 1);
        make(new Placement(147, -35, 0.001, 0, 0, -0.001, false), "-a_srs EPSG:4326");
        convert("--from", "AHD", "--overwrite");
        assertThat(assertMatchesProj(DEGREES, AUSGEOID2020, 1).wkt()).contains("4979");
        String local = "+proj=tmerc +lon_0=146.5 +k=1 +x_0=550000 +y_0=10000000 +datum=WGS84";
        make(MGA, "-q");
        External.run("gdal_edit.py", "-a_srs", local, input);
        convert("--from", "AHD", "--overwrite");
        assertThat(assertMatchesProj("+step +inv " + local, AUSGEOID2020, 1).wkt())
                .contains("146.5");
    }

    @Test
    void noCellOverTheGridsNodataKeepsItsOldDatum() throws IOException {
        make(new Placement(155.2, -26.5, 0.01, 0, 0, -0.01, false), "-q");
        assertThat(convert("--from", "AHD").err()).contains("cells became nodata", "AUSGeoid2020 has no value there");
        GdalRaster before = GdalRaster.read(input);
        double[] found = GdalRaster.read(output).values();
        double[] proj = Proj.cct(
                DEGREES + " +step +proj=vgridshift +multiplier=1 +grids="
                        + External.standInGrids().resolve(AUSGEOID2020),
                before.points(1));
        // PROJ also answers from fewer than four nodes, so it has values in one more strip of cells than we do.
        for (int i = 0; i < found.length; i++) {
            if (!Double.isNaN(found[i]) || (i % 150 < 70 && !Double.isNaN(before.values()[i]))) {
                assertEquals(proj[3 * i + 2], found[i], 0.0005);
            }
        }
        assertThat(found[149]).isNaN();
    }

    @Test
    void aPictureIsRefused() {
        make(MGA, "-ot Byte -a_nodata none -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB");
        Cli run = Cli.run("convert", input, output, "--from", "AHD", "--to", "AVWS", "--approximate");
        assertThat(run.err()).contains("colour image, not a DEM");
        assertThat(output).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"deflate", "zstd", "none"})
    void cloudOptimizedOutputPassesGdalsValidator(String compression) throws IOException {
        make(MGA, "-outsize 1201 33");
        convert("--from", "AHD", "--cog", "--compress", compression);
        assertThat(External.run(
                        External.gdalPython(),
                        "-m",
                        "osgeo_utils.samples.validate_cloud_optimized_geotiff",
                        "--full-check=yes",
                        output))
                .contains("is a valid")
                .doesNotContain("warnings");
        GdalRaster result = assertMatchesProj(MGA55, AUSGEOID2020, 1);
        assertThat(result.info().at("/metadata/IMAGE_STRUCTURE/LAYOUT").asText())
                .isEqualTo("COG");
        External.run("gdal_translate", "-q", "-oo", "OVERVIEW_LEVEL=0", output, input);
        double[] fine = result.values();
        assertEquals(
                (fine[100] + fine[101] + fine[1301] + fine[1302]) / 4,
                GdalRaster.read(input).values()[50],
                1e-4);
    }

    @Test
    void aRealDemOnTheRealAusGeoid98AndBack() throws IOException {
        Path grids = External.data("ausgeoid98");
        Files.copy(External.data("dem/elvis_1m_mga56.tif"), input);
        Cli.ok(
                "convert",
                input,
                output,
                "--from",
                "AHD",
                "--to",
                "ellipsoidal",
                "--grids",
                grids,
                "--model",
                "AUSGeoid98");
        GdalRaster before = GdalRaster.read(input);
        GdalRaster result = assertMatchesProj(
                before,
                MGA55.replace("55", "56") + " +step +proj=vgridshift +multiplier=1 +grids="
                        + grids.resolve("au_ga_AUSGeoid98.tif"),
                1);
        assertThat(List.of(result.metadata("AUSHEIGHT_MODEL"), result.metadata("AUSHEIGHT_INTERPOLATION")))
                .containsExactly("AUSGeoid98", "bilinear");
        Cli.ok("convert", output, folder.resolve("back.tif"), "--to", "AHD", "--grids", grids, "--model", "AUSGeoid98");
        GdalRaster back = GdalRaster.read(folder.resolve("back.tif"));
        assertThat(back.wkt()).startsWith("COMPOUNDCRS[\"GDA94 / MGA zone 56 + AHD height\"");
        assertArrayEquals(before.values(), back.values(), 0.0001);
    }
}
